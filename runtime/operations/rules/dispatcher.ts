import type { ExpandedName } from "../../xml/expanded-name.js";
import type { AttributeNode, DocumentNode, ElementNode } from "../../xpath/core/model.js";
import type { Node } from "../../xpath/evaluation/nodes.js";
import type { PatternDescriptor, RuleDescriptor } from "./descriptors.js";
import { type Alternative, isMatch } from "./match-patterns.js";
import { errorFinding, type Finding, type Fire, type RuleObserver, standInFor } from "./rule.js";
import { Activation, type RuleSession } from "./session.js";

/** One way in which a rule's context can match. */
export interface Candidate {
  readonly pattern: PatternDescriptor;
  readonly rule: RuleDescriptor;
  readonly alternative: Alternative;
  readonly fire: () => Fire;
}

/** The candidates for the nodes of one kind, each list in the order of the rules. */
class Shortlists {
  /** For a name that no context mentions. */
  readonly unnamed: Candidate[] = [];
  readonly byName = new Map<string, Candidate[]>();
  /** The tokenizer gives one object for each spelling of a name. */
  readonly #bySpelling = new WeakMap<ExpandedName, readonly Candidate[]>();

  constructor(candidates: readonly Candidate[], kind: Alternative["kind"]) {
    for (const candidate of candidates) {
      const { kind: own = kind, key } = candidate.alternative;
      if (own !== kind) continue;
      if (key === undefined) for (const list of [this.unnamed, ...this.byName.values()]) list.push(candidate);
      else if (this.byName.has(key)) this.byName.get(key)!.push(candidate);
      else this.byName.set(key, [...this.unnamed, candidate]);
    }
  }

  for(node: ElementNode | AttributeNode, session: RuleSession): readonly Candidate[] {
    let list = this.#bySpelling.get(node.name);
    if (!list) {
      const run = new Activation(session, node);
      list = (this.byName.get(node.name.key) ?? this.unnamed).filter(
        ({ alternative: { admitsName } }) => !admitsName || isMatch(admitsName, node, run),
      );
      this.#bySpelling.set(node.name, list);
    }
    return list;
  }

  get isEmpty(): boolean {
    return !this.unnamed.length && !this.byName.size;
  }
}

function apply(candidates: readonly Candidate[], node: Node, session: RuleSession, observer: RuleObserver): void {
  if (candidates.length === 0) return;
  const parentKey = node.parent?.kind === "element" ? node.parent.name.key : undefined;
  let run: Activation | undefined;
  let served: PatternDescriptor | undefined;
  for (let index = 0; index < candidates.length; index++) {
    const { pattern, rule, alternative, fire } = candidates[index]!;
    if (pattern === served || (alternative.parentKey !== undefined && alternative.parentKey !== parentKey)) continue;
    let failure: Finding | undefined;
    try {
      if (!isMatch(alternative.matches, node, (run ??= new Activation(session, node)))) continue;
    } catch (error) {
      failure = errorFinding(error, standInFor(rule), node);
    }
    served = pattern;
    observer.fired?.(pattern, rule);
    if (failure) observer.found(failure);
    else fire()(node, session, observer);
  }
}

/** Goes through a document once for all patterns, and tries on each node only the rules that its name allows. */
export class Dispatcher {
  readonly #document: readonly Candidate[];
  readonly #elements: Shortlists;
  readonly #attributes: Shortlists;
  readonly #others: readonly Candidate[];

  /** @param candidates In the order of the patterns, and of the rules within each. */
  constructor(candidates: readonly Candidate[]) {
    this.#document = new Shortlists(candidates, "document").unnamed;
    this.#elements = new Shortlists(candidates, "element");
    this.#attributes = new Shortlists(candidates, "attribute");
    this.#others = new Shortlists(candidates, undefined).unnamed;
  }

  run(document: DocumentNode, session: RuleSession, observer: RuleObserver): void {
    const [elements, attributes, others] = [this.#elements, this.#attributes, this.#others];
    apply(this.#document, document, session, observer);
    for (const element of document.elements) {
      apply(elements.for(element, session), element, session, observer);
      if (attributes.isEmpty) continue;
      for (const attribute of element.attributes) {
        apply(attributes.for(attribute, session), attribute, session, observer);
      }
    }
    for (const { children } of others.length ? [document, ...document.elements] : []) {
      for (const child of children) if (child.kind !== "element") apply(others, child, session, observer);
    }
  }
}
