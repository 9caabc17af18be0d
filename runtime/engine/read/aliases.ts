import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";
import { childScope, ROOT_SCOPE } from "../../xml/scope.js";
import type { Validator } from "../validate/validator.js";
import { Relay } from "./relay.js";

interface AliasedName extends XmlName {
  readonly writtenNamespace: string;
}

/** The namespace that the document gave a name, before any alias. */
export function writtenNamespaceOf(name: ExpandedName): string {
  return (name as Partial<AliasedName>).writtenNamespace ?? name.namespace;
}

/** Gives the names and prefixes of a document the namespaces that the option `aliases` puts in place of theirs. */
export class Aliases extends Relay {
  readonly #aliases: ReadonlyMap<string, string>;
  /** Without those that only take a schema's own namespace off the local elements that should have none. */
  readonly #general: ReadonlyMap<string, string>;
  readonly #validator: Validator;
  readonly #names = new WeakMap<XmlName, AliasedName>();
  readonly #scopes = new WeakMap<NamespaceScope, NamespaceScope>();

  constructor(next: XmlHandler, aliases: ReadonlyMap<string, string>, validator: Validator) {
    super(next);
    const { registry } = validator;
    this.#aliases = aliases;
    this.#general = new Map(
      [...aliases].filter(([from, to]) => to || !registry.hasNamespace(from) || registry.hasNamespace("")),
    );
    this.#validator = validator;
    const none = aliases.get("");
    this.#scopes.set(ROOT_SCOPE, none ? childScope(ROOT_SCOPE, new Map([["", none]])) : ROOT_SCOPE);
  }

  override startElement(name: XmlName, { count, names, values }: XmlAttributes, scope: NamespaceScope): void {
    // An attribute without a prefix has no namespace in the schema either.
    const aliased = names
      .slice(0, count)
      .map((one) => (one.namespace && this.#general.has(one.namespace) ? this.#aliased(one) : one));
    const keys = aliased.map(({ key }) => key);
    // Two attributes must not become one.
    const attributes = new Set(keys).size < count ? names : aliased;
    const own = this.#aliases.has(name.namespace) ? this.#choose(name) : name;
    this.next.startElement(own, { count, names: attributes, values }, this.#scopeFor(scope));
  }

  /** The aliased name wherever it has a place. An element keeps its own where only that has one, as an unqualified one does. */
  #choose(name: XmlName): XmlName {
    const { frames, depth, registry } = this.#validator;
    const both = [this.#aliased(name), name] as const;
    const { layout, state } = frames[depth] ?? {};
    const model = layout?.model;
    const declared = both.filter((one) => model?.declaring(one));
    const found = declared.find((one) => state && model!.next(state, one)) ?? declared[0];
    if (found) return found;
    const onlyUnqualifies = !both[0].namespace && !registry.element(both[0]) && registry.hasNamespace(name.namespace);
    // The alias that a DTD implies must not hide those of its elements that are in no namespace.
    const isHidden =
      !name.namespace && registry.isFromDtd("") && !registry.element(both[0]) && !!registry.element(name);
    return both[Number(onlyUnqualifies || isHidden)]!;
  }

  #aliased(name: XmlName): XmlName {
    const { namespace, local, qualified } = name;
    if (!this.#names.has(name))
      this.#names.set(name, {
        ...expandedName(this.#aliases.get(namespace)!, local),
        qualified,
        writtenNamespace: namespace,
      });
    return this.#names.get(name)!;
  }

  #scopeFor(scope: NamespaceScope): NamespaceScope {
    let aliased = this.#scopes.get(scope);
    if (!aliased) {
      const declared = [...scope.declared].map(([prefix, uri]) => [prefix, this.#general.get(uri) ?? uri] as const);
      this.#scopes.set(scope, (aliased = childScope(this.#scopeFor(scope.parent!), new Map(declared))));
    }
    return aliased;
  }
}
