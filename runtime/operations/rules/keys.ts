import { fail, quote } from "../../xpath/core/error.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import { AXIS_NODES, inDocumentOrder, type Node } from "../../xpath/evaluation/nodes.js";
import { atomize, type Sequence } from "../../xpath/evaluation/sequence.js";
import { type Atomic, isNumeric } from "../../xpath/values/atomic.js";
import { equalityKey, familyOf } from "../../xpath/values/compare.js";
import { toDouble } from "../../xpath/values/numeric.js";
import { textOf } from "../../xpath/evaluation/xpath1.js";
import type { KeyDescriptor } from "./descriptors.js";
import type { Environment } from "./environment.js";
import { compileContent } from "./instructions.js";
import { compilePattern, isMatch } from "./match-patterns.js";
import { Activation, type RuleSession } from "./session.js";

type Index = Map<string, Node[]>;

/** The `xsl:key` declarations of one name. */
export class Key {
  readonly #name: string;
  readonly #xpath1: boolean;
  readonly #declarations: readonly ((node: Node, session: RuleSession) => Sequence | undefined)[];
  /** By session too, since a stored document outlives one, and a declaration may read a variable. */
  readonly #indexes = new WeakMap<RuleSession, Map<DocumentNode, Index | undefined>>();

  constructor(declarations: readonly KeyDescriptor[], environment: Environment) {
    this.#name = declarations[0]!.name;
    this.#xpath1 = environment.unit.xpath1;
    this.#declarations = declarations.map((key) => {
      const alternatives = environment.later(() => environment.compile(key, key.match, compilePattern) ?? []);
      const use = compileContent(key.use, environment);
      return (node, session) => {
        const run = new Activation(session, node);
        return alternatives().some(({ matches }) => isMatch(matches, node, run)) ? use(run.context) : undefined;
      };
    });
  }

  find(values: Sequence<Atomic>, document: DocumentNode, session: RuleSession): readonly Node[] {
    const index = this.#indexOf(document, session);
    if (values.length === 1) return index.get(this.#entry(values.at(0)!)) ?? [];
    return inDocumentOrder([...values].flatMap((value) => index.get(this.#entry(value)) ?? []));
  }

  #entry(value: Atomic): string {
    if (this.#xpath1) return textOf(value);
    return `${familyOf(value)} ${isNumeric(value) ? toDouble(value) : equalityKey(value)}`;
  }

  #indexOf(document: DocumentNode, session: RuleSession): Index {
    let indexes = this.#indexes.get(session);
    if (!indexes) this.#indexes.set(session, (indexes = new Map()));
    if (indexes.has(document)) {
      return indexes.get(document) ?? fail("XTDE0640", `the key ${quote(this.#name)} depends on itself`);
    }
    indexes.set(document, undefined);
    try {
      const index = this.#build(document, session);
      indexes.set(document, index);
      return index;
    } catch (error) {
      indexes.delete(document);
      throw error;
    }
  }

  #build(document: DocumentNode, session: RuleSession): Index {
    const index: Index = new Map();
    for (const owner of AXIS_NODES["descendant-or-self"](document)) {
      for (const node of [owner, ...AXIS_NODES.attribute(owner)]) {
        session.spend(1);
        for (const value of this.#declarations.flatMap((valuesOf) => [...atomize(valuesOf(node, session) ?? [])])) {
          const nodes = index.get(this.#entry(value));
          if (!nodes) index.set(this.#entry(value), [node]);
          else if (nodes.at(-1) !== node) nodes.push(node);
        }
      }
    }
    return index;
  }
}
