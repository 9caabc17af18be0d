import { detach } from "./chars.js";
import type { NamespaceScope } from "./events.js";
import { XML_NAMESPACE } from "./expanded-name.js";

/** Ancestors that a look-up may visit before its answer is worth remembering. */
const SHORT_WALK = 8;

class Scope implements NamespaceScope {
  readonly parent: NamespaceScope | undefined;
  readonly declared: ReadonlyMap<string, string>;
  #inherited: Map<string, string> | undefined;

  constructor(parent: NamespaceScope | undefined, declared: ReadonlyMap<string, string>) {
    this.parent = parent;
    this.declared = declared;
  }

  resolve(prefix: string): string | undefined {
    if (prefix === "xml") return XML_NAMESPACE;
    // An empty namespace undeclares a prefix.
    return (this.declared.get(prefix) ?? this.#inherit(prefix)) || (prefix ? undefined : "");
  }

  #inherit(prefix: string): string {
    let namespace: string | undefined;
    let waypoint: Scope | undefined;
    let steps = 0;
    for (let scope = this.parent; scope && namespace === undefined; scope = scope.parent) {
      namespace = scope.declared.get(prefix);
      if (#inherited in scope) {
        namespace ??= scope.#inherited?.get(prefix);
        if (++steps === SHORT_WALK) waypoint = scope;
      }
    }
    namespace ??= "";
    // Kept on an ancestor, the answer serves siblings and descendants too.
    if (waypoint) (waypoint.#inherited ??= new Map()).set(detach(prefix), namespace);
    return namespace;
  }
}

/** The scope outside every element, where only `xml` is bound. */
export const ROOT_SCOPE: NamespaceScope = new Scope(undefined, new Map());

/** The scope keeps `declared`, so it must not change, and its strings must not be slices of the input. */
export function childScope(parent: NamespaceScope, declared: ReadonlyMap<string, string>): NamespaceScope {
  return declared.size ? new Scope(parent, declared) : parent;
}

/** Every bound prefix but `xml`, outermost first. `""` is there only if there is a default namespace. */
export function prefixesInScope(scope: NamespaceScope): Map<string, string> {
  const chain: NamespaceScope[] = [];
  for (let link: NamespaceScope | undefined = scope; link; link = link.parent) chain.push(link);
  const prefixes = new Map(chain.reverse().flatMap((link) => [...link.declared]));
  for (const [prefix, namespace] of prefixes) {
    if (!namespace || prefix === "xml") prefixes.delete(prefix);
  }
  return prefixes;
}
