import { expandedName, parseNameKey, type ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { ElementDeclaration, Particle, Wildcard } from "../components.js";
import { declarationFault } from "./element-restriction.js";
import { ModelStates, type State } from "./model-states.js";
import { describeRange, isWithin, leavesOf, totalRange, type Leaf, type Range } from "./occurrences.js";
import { particleFault, type Fault } from "./particle-restriction.js";
import type { RuleContext } from "./rule-context.js";
import { substitutionGroup } from "./substitution-groups.js";
import { allowsName, isWeaker } from "./wildcard-algebra.js";

interface Content {
  readonly particle: Particle;
  readonly openContent?: { readonly mode: "interleave" | "suffix"; readonly wildcard: Wildcard } | undefined;
}

/** The search for a counter-example gives up here, as it would with large counts or a large `xs:all`. */
const MOST_WORK = 100_000;
/** No declaration can have this name or namespace, so it stands for all that the two models do not mention. */
const OTHER = "* *";
const NAMES_IN_MESSAGE = 5;

/** Why `derived` does not restrict `base`: by the table of XSD 1.0, or by XSD 1.1's cos-content-act-restrict. */
export function contentRestrictionFault(derived: Content, base: Content, context: RuleContext): Fault | undefined {
  if (context.version === "1.0") return particleFault(derived.particle, base.particle, context);
  const states = new ModelStates();
  const reason = counterExample(new Model(derived, states, context), new Model(base, states, context), states, context);
  context.meter?.spend(states.work, derived.particle.position);
  return reason === undefined ? undefined : { code: "cos-content-act-restrict", reason };
}

/** A content model with its open content, which attributes each element as a validator would. */
class Model {
  readonly content: Content;
  readonly start: State;
  /** By name key: the element terms that match, each with the declaration that then governs. */
  readonly elements = new Map<string, Map<Leaf, ElementDeclaration>>();
  readonly wildcards = new Set<Wildcard>();
  readonly #states: ModelStates;
  readonly #context: RuleContext;

  constructor(content: Content, states: ModelStates, context: RuleContext) {
    this.content = content;
    this.start = states.start(content.particle);
    this.#states = states;
    this.#context = context;
    if (content.openContent) this.wildcards.add(content.openContent.wildcard);
    for (const term of new Set(leavesOf(content.particle).map((leaf) => leaf.term))) {
      if (term.kind === "wildcard") this.wildcards.add(term);
      else for (const element of substitutionGroup(term, context)) this.#addElement(term, element);
    }
  }

  #addElement(term: ElementDeclaration, element: ElementDeclaration): void {
    const { key } = element.name;
    this.elements.set(key, (this.elements.get(key) ?? new Map<Leaf, ElementDeclaration>()).set(term, element));
  }

  matches(term: Leaf, name: ExpandedName): boolean {
    if (term.kind === "element") return this.elements.get(name.key)?.has(term) ?? false;
    if (term.notNames.includes("##defined") && this.#context.globalElements.has(name.key)) return false;
    if (term.notNames.includes("##definedSibling") && this.elements.has(name.key)) return false;
    return allowsName(term, name);
  }

  step(state: State, name: ExpandedName): { readonly binding: Leaf; readonly next: State } | undefined {
    const states = this.#states;
    states.work += 1 + this.wildcards.size;
    for (const [term, binding] of this.elements.get(name.key) ?? []) {
      if (state.first.has(term)) return { binding, next: states.after(state, term) };
    }
    for (const binding of this.wildcards) {
      if (state.first.has(binding) && this.matches(binding, name))
        return { binding, next: states.after(state, binding) };
    }
    const open = this.content.openContent;
    if (!open || !this.matches(open.wildcard, name)) return undefined;
    if (open.mode === "interleave") return { binding: open.wildcard, next: state };
    return state.canEnd ? { binding: open.wildcard, next: states.end } : undefined;
  }

  /** How many elements of a name, or of any name, the model allows. */
  count(name: ExpandedName | undefined): Range {
    const isSole = (term: Leaf): boolean =>
      term.kind === "element" && substitutionGroup(term, this.#context).length === 1;
    const range = totalRange(this.content.particle, (term) => {
      this.#states.work++;
      if (name && !this.matches(term, name)) return { min: 0, max: 0 };
      return { min: !name || isSole(term) ? 1 : 0, max: 1 };
    });
    const open = this.content.openContent?.wildcard;
    return open && (!name || this.matches(open, name)) ? { ...range, max: Infinity } : range;
  }
}

interface Visit {
  readonly own: State;
  readonly base: State;
  readonly from?: { readonly visit: Visit; readonly name: ExpandedName };
}

/** Runs both models side by side, shortest content first. */
function counterExample(derived: Model, base: Model, states: ModelStates, context: RuleContext): string | undefined {
  const names = alphabet(derived, base, context);
  const visits: Visit[] = [{ own: derived.start, base: base.start }];
  const seen = new Set<string>();
  for (const visit of visits) {
    if (visit.own.canEnd && !visit.base.canEnd) return `it may end ${describePoint(visit)}, and the base may not`;
    for (const name of names) {
      if (states.work > MOST_WORK) return countFault(derived, base, names, states);
      const own = derived.step(visit.own, name);
      if (!own) continue;
      const inherited = base.step(visit.base, name);
      if (!inherited) return `it allows ${describeName(name)} ${describePoint(visit)}, and the base does not`;
      const fault = bindingFault(own.binding, inherited.binding, name, context);
      if (fault !== undefined) return fault;
      const key = `${own.next.id} ${inherited.next.id}`;
      if (!seen.has(key)) visits.push({ own: own.next, base: inherited.next, from: { visit, name } });
      seen.add(key);
    }
  }
  return undefined;
}

/** One name of each kind that the two models can tell apart. */
function alphabet(derived: Model, base: Model, { globalElements }: RuleContext): ExpandedName[] {
  const wildcards = [...derived.wildcards, ...base.wildcards];
  const keys = new Set([...derived.elements.keys(), ...base.elements.keys()]);
  const namespaces = new Set([OTHER, ...wildcards.flatMap((wildcard) => wildcard.namespaces)]);
  const excluded = wildcards.flatMap((wildcard) => wildcard.notNames);
  for (const name of excluded) if (!name.startsWith("##")) keys.add(name);
  if (excluded.includes("##defined")) {
    const others = [...globalElements.values()].filter(({ name }) => !keys.has(name.key));
    for (const key of new Map(others.map(({ name }) => [name.namespace, name.key])).values()) keys.add(key);
  }
  return [...[...keys].map(parseNameKey), ...[...namespaces].map((namespace) => expandedName(namespace, OTHER))];
}

/** Why the base's way of validating an element does not subsume the restriction's. */
function bindingFault(own: Leaf, base: Leaf, name: ExpandedName, context: RuleContext): string | undefined {
  if (base.kind === "wildcard") {
    if (!base.source || base.process === "skip") return undefined;
    if (own.kind === "element") {
      const global = context.globalElements.get(name.key);
      return global && declarationFault(own, global, context);
    }
    if (!isWeaker(own, base)) return undefined;
    return `a wildcard is ${own.process}, but ${base.process} in the base`;
  }
  const element = own.kind === "element" ? own : own.process !== "skip" && context.globalElements.get(name.key);
  return element
    ? declarationFault(element, base, context)
    : `a wildcard takes "${name.local}", which the base declares`;
}

/** A weaker test for models with too many states: no name may occur more or less often than in the base. */
function countFault(derived: Model, base: Model, names: ExpandedName[], states: ModelStates): string | undefined {
  states.work = 0;
  for (const name of [undefined, ...names]) {
    if (states.work > MOST_WORK) break;
    const [own, inherited] = [derived.count(name), base.count(name)];
    if (isWithin(own, inherited)) continue;
    const subject = name ? describeName(name) : "an element";
    return `${subject} occurs ${describeRange(own)}, but ${describeRange(inherited)} in the base`;
  }
  return undefined;
}

function describeName({ namespace, local }: ExpandedName): string {
  if (local !== OTHER) return `"${local}"`;
  return namespace === OTHER ? "an element of another namespace" : `any element of ${namespace || "no namespace"}`;
}

function describePoint(visit: Visit): string {
  const names: string[] = [];
  let { from } = visit;
  for (; from && names.length < NAMES_IN_MESSAGE; from = from.visit.from) names.unshift(describeName(from.name));
  return names.length === 0 ? "at the start" : `after ${from ? "…, " : ""}${names.join(", ")}`;
}
