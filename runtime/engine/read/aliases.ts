import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";
import { childScope, ROOT_SCOPE } from "../../xml/scope.js";
import { Relay } from "./relay.js";

/** Gives the names and prefixes of a document the namespaces that the option `aliases` puts in place of theirs. */
export class Aliases extends Relay {
  readonly #aliases: ReadonlyMap<string, string>;
  readonly #isDeclaredHere: (name: ExpandedName) => boolean;
  readonly #names = new WeakMap<XmlName, XmlName>();
  readonly #scopes = new WeakMap<NamespaceScope, NamespaceScope>();

  /** @param isDeclaredHere Whether the open element's type declares a child of this name. */
  constructor(next: XmlHandler, aliases: ReadonlyMap<string, string>, isDeclaredHere: (name: ExpandedName) => boolean) {
    super(next);
    this.#aliases = aliases;
    this.#isDeclaredHere = isDeclaredHere;
    const none = aliases.get("");
    this.#scopes.set(ROOT_SCOPE, none ? childScope(ROOT_SCOPE, new Map([["", none]])) : ROOT_SCOPE);
  }

  override startElement(name: XmlName, { count, names, values }: XmlAttributes, scope: NamespaceScope): void {
    // An attribute without a prefix, and an unqualified local element, have no namespace in the schema either.
    const aliased = names.slice(0, count).map((one) => (one.namespace ? this.#nameFor(one) : one));
    const keys = aliased.map(({ key }) => key);
    const own = this.#aliases.has(name.namespace) && !this.#isDeclaredHere(name) ? this.#nameFor(name) : name;
    // Two attributes must not become one.
    const attributes = new Set(keys).size < count ? names : aliased;
    this.next.startElement(own, { count, names: attributes, values }, this.#scopeFor(scope));
  }

  #nameFor(name: XmlName): XmlName {
    const namespace = this.#aliases.get(name.namespace);
    if (namespace === undefined) return name;
    if (!this.#names.has(name))
      this.#names.set(name, { ...expandedName(namespace, name.local), qualified: name.qualified });
    return this.#names.get(name)!;
  }

  #scopeFor(scope: NamespaceScope): NamespaceScope {
    let aliased = this.#scopes.get(scope);
    if (!aliased) {
      const declared = [...scope.declared].map(([prefix, uri]) => [prefix, this.#aliases.get(uri) ?? uri] as const);
      this.#scopes.set(scope, (aliased = childScope(this.#scopeFor(scope.parent!), new Map(declared))));
    }
    return aliased;
  }
}
