import type { NamespaceScope } from "../../runtime/xml/events.js";
import { XML_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { prefixesInScope } from "../../runtime/xml/scope.js";

/** A scope as a map. Copying the outer prefixes for each element that declares one would take quadratic memory. */
export class PrefixMap implements ReadonlyMap<string, string> {
  readonly #scope: NamespaceScope;
  #listed: Map<string, string> | undefined;

  constructor(scope: NamespaceScope) {
    this.#scope = scope;
  }

  get(prefix: string): string | undefined {
    return this.#scope.resolve(prefix) || undefined;
  }

  has(prefix: string): boolean {
    return this.get(prefix) !== undefined;
  }

  get size(): number {
    return this.#all().size;
  }

  forEach(visit: (namespace: string, prefix: string, map: ReadonlyMap<string, string>) => void, self?: unknown): void {
    this.#all().forEach(visit, self);
  }

  keys(): MapIterator<string> {
    return this.#all().keys();
  }

  values(): MapIterator<string> {
    return this.#all().values();
  }

  entries(): MapIterator<[string, string]> {
    return this.#all().entries();
  }

  [Symbol.iterator](): MapIterator<[string, string]> {
    return this.entries();
  }

  #all(): Map<string, string> {
    return (this.#listed ??= prefixesInScope(this.#scope).set("xml", XML_NAMESPACE));
  }
}
