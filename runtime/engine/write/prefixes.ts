import type { Registry } from "../../model/registry.js";
import { isNCName } from "../../xml/chars.js";
import { escapeAttribute } from "../../xml/escape.js";
import type { NamespaceScope } from "../../xml/events.js";
import { XML_NAMESPACE } from "../../xml/expanded-name.js";
import { mayBind, prefixesInScope } from "../../xml/scope.js";

/** What `knownPrefix` has answered in one state, by namespace: for elements, and for attributes. */
type Answers = [Map<string, string>?, Map<string, string>?];
type Hidden = [prefix: string, namespace: string | undefined, state: number, answers: Answers];

export type Binding = readonly [prefix: string, namespace: string];

/** How many prefixes may go out of scope before they are looked for and forgotten. */
const FEW_UNUSED = 1024;

/** The prefixes in scope while a document is written. */
export class Prefixes {
  /** Declarations for the root's start tag, which is finished last. */
  readonly hoisted: Map<string, string> = new Map();
  /** False once the root's start tag has been sent to a stream, or where it must stay as it was read. */
  hoists: boolean = true;
  rootHasNamespace: boolean = true;
  /** Changes with each declaration, and back when that goes out of scope. No two documents of a registry share one. */
  state: number;
  /** A prefix out of scope stays for a while, as undefined: deleting one key again and again makes a large map slow. */
  readonly bound: Map<string, string | undefined> = new Map([
    ["xml", XML_NAMESPACE],
    ["", ""],
  ]);
  readonly #registry: Registry;
  /** What each declaration in scope has hidden, oldest first. */
  readonly #hidden: Hidden[] = [];
  /** The prefixes that each namespace has been given. Some may be out of scope by now. */
  readonly #candidates = new Map<string, Set<string>>([[XML_NAMESPACE, new Set(["xml"])]]);
  /** What the start tag in the making declares. */
  readonly pending: Map<string, string> = new Map<string, string>();
  /** What the option `prefixes` asks for. */
  readonly asked: readonly Binding[];
  /** The same by namespace. Such a prefix is used before any other. */
  readonly #preferred: ReadonlyMap<string, string>;
  /** How many namespaces were asked for as the default. */
  readonly defaultCount: number;
  /** How large the tables may grow before they are swept. */
  #sweepAt = FEW_UNUSED;
  #answers: Answers = [];
  #serial = 0;

  constructor(registry: Registry, asked: readonly Binding[]) {
    this.asked = asked;
    this.#preferred = new Map(asked.map(([prefix, namespace]) => [namespace, prefix]));
    this.defaultCount = [...this.#preferred.values()].filter((prefix) => !prefix).length;
    this.#registry = registry;
    this.state = registry.newStamp();
  }

  /** The current position in the stack of declarations. Pass it to `leave` to undo all later ones. */
  get mark(): number {
    return this.#hidden.length;
  }

  leave(mark: number): void {
    while (this.#hidden.length > mark) {
      const [prefix, namespace, state, answers] = this.#hidden.pop()!;
      this.#candidates.get(this.bound.get(prefix)!)?.delete(prefix);
      if (namespace === undefined) this.bound.set(prefix, undefined);
      else this.#bind(prefix, namespace);
      this.state = state;
      this.#answers = answers;
      if (this.bound.size + this.#candidates.size > this.#sweepAt) this.#sweep();
    }
  }

  /** What a prefix stood for at a mark. */
  boundAt(mark: number, prefix: string): string | undefined {
    const hidden = this.#hidden.slice(mark).find(([one]) => one === prefix);
    return hidden ? hidden[1] : this.bound.get(prefix);
  }

  /** What has been declared since a mark, and is still in scope. */
  declaredSince(mark: number): Map<string, string> {
    return new Map(this.#hidden.slice(mark).map(([prefix]) => [prefix, this.bound.get(prefix)!]));
  }

  /** Declares a prefix on the start tag in the making, unless it has that meaning already. */
  declare(prefix: string, namespace: string): void {
    const before = this.bound.get(prefix);
    // Only XML 1.1 can take a prefix away, and leaving it changes nothing.
    if (before === namespace || (prefix && !namespace)) return;
    checkBinding(prefix, namespace);
    this.#hidden.push([prefix, before, this.state, this.#answers]);
    this.#bind(prefix, namespace);
    this.pending.set(prefix, namespace);
    this.state = this.#registry.newStamp();
    this.#answers = [];
  }

  wantsDefault(namespace: string): boolean {
    return this.defaultCount > 0 && this.#preferred.get(namespace) === "";
  }

  /** Whether an element of this namespace declares it as the default. A single default is the root's to declare, if it can. */
  declaresAtStart(namespace: string): boolean {
    return (this.defaultCount > 1 || !this.rootHasNamespace) && this.wantsDefault(namespace);
  }

  /** One default namespace leaves room for a prefix where XML needs one. Several are asked for to have none at all. */
  forbidsPrefix(namespace: string): boolean {
    return this.defaultCount > 1 && this.wantsDefault(namespace);
  }

  /** The prefix for a name, if that needs no declaration. */
  knownPrefix(namespace: string, isAttribute: boolean): string | undefined {
    const known = (this.#answers[isAttribute ? 1 : 0] ??= new Map<string, string>());
    let prefix = known.get(namespace);
    if (prefix === undefined && (prefix = this.#boundPrefix(namespace, !isAttribute)) !== undefined)
      known.set(namespace, prefix);
    return prefix;
  }

  namePrefix(namespace: string, isAttribute: boolean): string {
    return this.knownPrefix(namespace, isAttribute) ?? this.prefixFor(namespace, !isAttribute);
  }

  /** Declares what an element had in scope when it was read. `outer` is the scope that has been restored last. */
  restore(scope: NamespaceScope, outer: NamespaceScope | undefined): void {
    if (scope === outer) return;
    for (const [prefix, namespace] of scope.parent === outer ? scope.declared : prefixesInScope(scope)) {
      this.declare(prefix, namespace);
    }
  }

  /** A prefix for a namespace, declared if need be. It is `""` only with `mayBeDefault`, or for no namespace. */
  prefixFor(
    namespace: string,
    mayBeDefault: boolean,
    preferred: string | undefined = this.#preferred.get(namespace),
  ): string {
    if (!namespace && mayBeDefault) this.declare("", "");
    const bound = this.#boundPrefix(namespace, mayBeDefault, preferred);
    if (bound !== undefined) return bound;
    const wish =
      preferred && isNCName(preferred) && preferred !== "xmlns" ? preferred : this.#registry.prefixes.get(namespace);
    let prefix = wish;
    while (!prefix || this.bound.get(prefix) !== undefined) prefix = `${wish ?? "ns"}${++this.#serial}`;
    // A DTD allows a declaration only on the elements that it names.
    if (!this.hoists || this.#registry.impliedPrefixes.get(prefix) === namespace) this.declare(prefix, namespace);
    else {
      checkBinding(prefix, namespace);
      this.#bind(prefix, namespace);
      this.hoisted.set(prefix, namespace);
    }
    return prefix;
  }

  /** A stream may bring new prefixes and namespaces without end. */
  #sweep(): void {
    for (const [prefix, namespace] of this.bound) if (namespace === undefined) this.bound.delete(prefix);
    for (const [namespace, { size }] of this.#candidates) if (!size) this.#candidates.delete(namespace);
    this.#sweepAt = 2 * (this.bound.size + this.#candidates.size) + FEW_UNUSED;
  }

  #boundPrefix(
    namespace: string,
    mayBeDefault: boolean,
    preferred: string | undefined = this.#preferred.get(namespace),
  ): string | undefined {
    if (preferred !== undefined && (preferred || mayBeDefault) && this.bound.get(preferred) === namespace)
      return preferred;
    if (mayBeDefault ? this.bound.get("") === namespace : !namespace) return "";
    for (const prefix of this.#candidates.get(namespace) ?? []) {
      if (prefix && this.bound.get(prefix) === namespace) return prefix;
    }
    return undefined;
  }

  #bind(prefix: string, namespace: string): void {
    this.bound.set(prefix, namespace);
    if (!this.#candidates.get(namespace)?.add(prefix)) this.#candidates.set(namespace, new Set([prefix]));
  }
}

function checkBinding(prefix: string, namespace: string): void {
  if (mayBind(prefix, namespace)) return;
  throw new TypeError(`the prefix "${prefix}" cannot be bound to ${JSON.stringify(namespace)}`);
}

export function printDeclarations(declarations: ReadonlyMap<string, string>): string {
  let text = "";
  for (const [prefix, namespace] of declarations)
    text += ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(namespace)}"`;
  return text;
}
