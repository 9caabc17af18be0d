import { isNCName } from "./chars.js";
import { escapeAttribute } from "./escape.js";
import type { NamespaceScope } from "./events.js";
import { isReservedBinding, XML_NAMESPACE } from "./expanded-name.js";

/** Scopes down to this level ask their parents. Deeper ones share a tree, so that no look-up walks a long chain. */
const SHALLOW = 8;

/** A node of an immutable search tree that branches on the bits of the prefix's hash. */
type Binding = readonly [zero: Binding | undefined, one: Binding | undefined, prefix: string, namespace: string];

// Random, so that no document can choose prefixes that collide.
const SEED = Math.random() * 2 ** 32;

function hash(prefix: string): number {
  let bits = SEED;
  for (const character of prefix) {
    bits = Math.imul(bits ^ character.codePointAt(0)!, 0x9e3779b1);
    bits ^= bits >>> 15;
  }
  return bits;
}

function bind(node: Binding | undefined, bits: number, prefix: string, namespace: string): Binding {
  if (!node || node[2] === prefix) return [node?.[0], node?.[1], prefix, namespace];
  const child = bind(node[bits & 1 ? 1 : 0], bits >>> 1, prefix, namespace);
  return bits & 1 ? [node[0], child, node[2], node[3]] : [child, node[1], node[2], node[3]];
}

function find(node: Binding | undefined, prefix: string): string | undefined {
  for (let bits = hash(prefix); node && node[2] !== prefix; bits >>>= 1) node = node[bits & 1 ? 1 : 0];
  return node?.[3];
}

class Scope implements NamespaceScope {
  declare readonly parent: NamespaceScope | undefined;
  readonly declared: ReadonlyMap<string, string>;
  readonly #level: number;
  readonly #deepBindings: Binding | undefined;
  /** The nearest shallow ancestor. */
  readonly #outer: NamespaceScope | undefined;

  constructor(parent: NamespaceScope | undefined, declared: ReadonlyMap<string, string>) {
    this.parent = this.#outer = parent;
    this.declared = declared;
    this.#level = parent instanceof Scope ? parent.#level + 1 : 0;
    if (parent instanceof Scope && this.#level > SHALLOW) {
      let tree = parent.#deepBindings;
      if (tree) this.#outer = parent.#outer;
      for (const [prefix, namespace] of declared) tree = bind(tree, hash(prefix), prefix, namespace);
      this.#deepBindings = tree;
    }
  }

  resolve(prefix: string): string | undefined {
    if (prefix === "xml") return XML_NAMESPACE;
    const own = this.#deepBindings ? find(this.#deepBindings, prefix) : this.declared.get(prefix);
    // An empty namespace undeclares a prefix.
    return (own ?? this.#outer?.resolve(prefix)) || (prefix ? undefined : "");
  }
}

/** The scope outside every element, where only `xml` is bound. */
export const ROOT_SCOPE: NamespaceScope = new Scope(undefined, new Map());

/** The scope keeps `declared`, so it must not change, and its strings must not be slices of the input. */
export function childScope(parent: NamespaceScope, declared: ReadonlyMap<string, string>): NamespaceScope {
  return declared.size ? new Scope(parent, declared) : parent;
}

/** A scope around the root, whose declarations are still being added to. */
export function growingScope(declared: ReadonlyMap<string, string>): NamespaceScope {
  return new Scope(ROOT_SCOPE, declared);
}

/** Every bound prefix but `xml`, outermost first. `""` is there only if there is a default namespace. */
export function prefixesInScope(scope: NamespaceScope): Map<string, string> {
  const chain: NamespaceScope[] = [];
  for (let link: NamespaceScope | undefined = scope; link; link = link.parent) chain.push(link);
  const prefixes = new Map<string, string>();
  for (const link of chain.reverse()) for (const [prefix, namespace] of link.declared) prefixes.set(prefix, namespace);
  for (const [prefix, namespace] of prefixes) {
    if (!namespace || prefix === "xml") prefixes.delete(prefix);
  }
  return prefixes;
}

export function mayBind(prefix: string, namespace: string): boolean {
  const isWritable = (!prefix || isNCName(prefix)) && escapeAttribute(namespace) !== undefined;
  return isWritable && !isReservedBinding(prefix, namespace);
}
