import type { Name, SchemaView, WildcardView } from "../../../runtime/reflect.js";
import { expandedName, parseNameKey } from "../../../runtime/xml/expanded-name.js";
import { type Both, each } from "./finding.js";
import { movedNamespaces } from "./namespaces.js";
import { Version } from "./version.js";

/** As a local name or a namespace, it stands for all those that neither version mentions. */
const UNMENTIONED = "*";

/** The two versions, and what their comparison has worked out so far. */
export class Comparison {
  readonly versions: Both<Version>;
  readonly moves: readonly Both<string>[];
  readonly #prefixes = new Map<string, string>();
  /** Where all global elements have one namespace, paths leave out its prefix. */
  readonly #soleNamespace: string | undefined;
  readonly #ids = new Map<object, number>();
  readonly #results = new Map<string, unknown>();

  constructor(schemas: Both<SchemaView>) {
    this.moves = movedNamespaces(schemas);
    // Unqualified names stay so when a schema gains or loses its namespace, so there "none" is the shared form.
    const toShared = (side: 0 | 1): [string, string][] => this.moves.map((move) => [move[side], move[0] && move[1]]);
    this.versions = each(schemas, (schema, side) => new Version(schema, new Map(toShared(side))));
    for (const version of this.versions)
      for (const [uri, prefix] of version.schema.prefixes) this.#prefixes.set(version.sharedNamespace(uri), prefix);
    const namespaces = new Set(this.globalNames("elements").map(({ namespace }) => namespace));
    this.#soleNamespace = namespaces.size === 1 ? [...namespaces][0] : undefined;
  }

  /** A text that is the same exactly for the same two views. */
  keyOf(views: Both<object>): string {
    for (const view of views) if (!this.#ids.has(view)) this.#ids.set(view, this.#ids.size);
    return `${this.#ids.get(views[0])}/${this.#ids.get(views[1])}`;
  }

  once<T>(key: string, work: () => T): T {
    if (!this.#results.has(key)) this.#results.set(key, work());
    return this.#results.get(key) as T;
  }

  /** The shared names of the global declarations of either version. */
  globalNames(kind: "elements" | "attributes"): readonly Name[] {
    return this.once(kind, () =>
      [...new Set(this.versions.flatMap((version) => [...version[kind].keys()]))].map(parseNameKey),
    );
  }

  /** A name for each case that these wildcards tell apart. */
  wildcardNames(wildcards: Both<readonly WildcardView[]>, kind: "elements" | "attributes"): Name[] {
    if (!wildcards.flat().length) return [];
    const mentioned = this.versions.flatMap((version, side) =>
      wildcards[side]!.flatMap(({ namespaces, excluded, excludedNames }) => [
        ...(namespaces ?? excluded).map((uri) => expandedName(version.sharedNamespace(uri), UNMENTIONED)),
        ...excludedNames.filter((key) => !key.startsWith("##")).map((key) => version.shared(parseNameKey(key))),
      ]),
    );
    return uniqueNames([expandedName(UNMENTIONED, UNMENTIONED), ...mentioned, ...this.globalNames(kind)]);
  }

  /** The name of an element or a type. */
  display(name: Name): string {
    return name.namespace === this.#soleNamespace && name.local !== UNMENTIONED ? name.local : this.qualified(name);
  }

  qualified({ namespace, local, key }: Name): string {
    if (namespace === UNMENTIONED) return "any other name";
    if (local === UNMENTIONED) return `{${namespace}}*`;
    const prefix = namespace && this.#prefixes.get(namespace);
    return prefix ? `${prefix}:${local}` : key;
  }
}

export function uniqueNames(names: readonly Name[]): Name[] {
  return [...new Map(names.map((name) => [name.key, name])).values()];
}
