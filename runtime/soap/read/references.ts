import { LimitError, ValidationError } from "../../xml/errors.js";
import { nameKey } from "../../xml/expanded-name.js";
import { ENCODINGS } from "../model/namespaces.js";
import type { Envelope } from "./envelope.js";
import { attributeOf, childrenOf, type Node } from "./node.js";
import type { Reception } from "./reception.js";

export const idOf = (node: Node): string | undefined =>
  attributeOf(node, "id") ?? attributeOf(node, nameKey(ENCODINGS["1.2"], "id"));

/** An `href` that does not start with `#` leads out of the message. */
function referenceIn(node: Node): string | undefined {
  const href = attributeOf(node, "href");
  return href?.startsWith("#") ? href.slice(1) : attributeOf(node, nameKey(ENCODINGS["1.2"], "ref"))?.replace(/^#/, "");
}

/** The multi-reference values of an encoded message. Each use of one is read as a copy. */
export class References {
  readonly #reception: Reception;
  readonly #envelope: Envelope;
  /** Null for an id that several elements have. */
  #targets: Map<string, Node | null> | undefined;
  readonly #seen = new Set<Node>();
  readonly #open = new Set<Node>();
  #repeated = 0;

  constructor(reception: Reception, envelope: Envelope) {
    this.#reception = reception;
    this.#envelope = envelope;
  }

  /** The element that holds an accessor's value. Undefined after an issue. */
  resolve(accessor: Node): Node | undefined {
    let node = accessor;
    for (let steps = 0, id; (id = referenceIn(node)) !== undefined; steps++) {
      const target = (this.#targets ??= this.#index()).get(id);
      if (!target) {
        const message = `found a reference to "${id}", but ${target === null ? "several elements have" : "no element has"} that id`;
        return void this.#reception.report("unknown-reference", message, node);
      }
      if (steps >= this.#reception.limits.depth) this.#refuseCycle(accessor);
      if (steps) this.#count(target);
      node = target;
    }
    return node;
  }

  /** Calls `read`, within the bounds that keep a small message from standing for an endless or a huge one. */
  within(node: Node, read: () => void): void {
    if (this.#open.has(node)) this.#refuseCycle(node);
    this.#count(node);
    this.#open.add(node);
    read();
    this.#open.delete(node);
  }

  #count(node: Node): void {
    if (this.#seen.size < this.#seen.add(node).size) return;
    const { entityExpansion } = this.#reception.limits;
    this.#repeated += "<></>".length + 2 * node.name.qualified.length;
    for (const item of [...node.content, ...node.attributes.values])
      this.#repeated += typeof item === "string" ? item.length : 1;
    if (this.#repeated > entityExpansion) throw new LimitError("entityExpansion", entityExpansion, node);
  }

  #refuseCycle({ name, line, column }: Node): never {
    const message = "the value refers to itself, and objects must form a tree";
    throw new ValidationError([{ code: "cycle", message, path: `/${name.qualified}`, line, column }]);
  }

  #index(): Map<string, Node | null> {
    const targets = new Map<string, Node | null>();
    const pending = [...this.#envelope.headers, this.#envelope.body];
    for (let node; (node = pending.pop());) {
      const id = idOf(node);
      if (id !== undefined) targets.set(id, targets.has(id) ? null : node);
      for (const child of childrenOf(node)) pending.push(child);
    }
    return targets;
  }
}
