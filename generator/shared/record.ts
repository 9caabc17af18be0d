import { createHash } from "node:crypto";
import type { BoundModule, MappingChoice } from "../binding/bindings.js";
import { sortedEntries } from "../common/ordering.js";
import type { RuntimeCopy } from "../emit/emit-options.js";
import type { SourceElement } from "../load/documents.js";
import type { StoredNames } from "../names/stored-names.js";

// What a manifest says about its bindings, for those that are generated against them. Users store it, so it may only grow.

export interface BindingsRecord {
  /** The index's file name. */
  readonly index: string;
  /** The copy that the bindings import, if not the package. Its folder is a stored path. */
  readonly runtime?: RuntimeCopy & {
    readonly xpath: boolean;
    readonly rules?: true | undefined;
    readonly xslt3?: true | undefined;
  };
  /** By namespace: its own, and those that it takes from shared bindings in turn. */
  readonly namespaces: Readonly<Record<string, NamespaceRecord>>;
  /** The hashes of the rules in `xs:appinfo` that its context checks, those of shared bindings included. */
  readonly embeddedRules?: readonly string[];
}

export interface NamespaceRecord {
  readonly module: string;
  readonly prefix: string;
  /** Set where other bindings hold the code. */
  readonly shared?: true;
  /** The `documentHash` of each of its schema documents. */
  readonly documents: readonly string[];
  /** Absent for the default. */
  readonly naming?: "camel";
  /** Present where binding its schemas afresh might not give the names that it has kept. */
  readonly kept?: StoredNames;
  readonly classes?: Readonly<Record<string, string>>;
  readonly properties?: Readonly<Record<string, string>>;
  /** By a type's name key. An adapter's file is a stored path. */
  readonly mappings?: Readonly<Record<string, MappingChoice>>;
  /** The name keys of the concrete heads that had members, and whose properties therefore hold entries. */
  readonly entryHeads?: readonly string[];
  /** The global elements that `roots` has kept; all of them where this is absent. */
  readonly elements?: readonly string[];
  /** For the `xml:` namespace, where only the attributes in use may have been bound. */
  readonly attributes?: readonly string[];
  /** The `typeHashes` of the module. */
  readonly types: Readonly<Record<string, string>>;
}

/** The new names in one namespace, by default name: `PointType`, and `PointType.pos`. */
export interface Renames {
  readonly classes: Map<string, string>;
  readonly properties: Map<string, string>;
}

export function shortHash(value: unknown, length: number = 16): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, length);
}

/** Copies of a schema that differ in layout, annotations or the addresses of other files have the same hash. */
export function documentHash(root: SourceElement): string {
  const essence = ({ local, attributes, children }: SourceElement): unknown => [
    local,
    sortedEntries(attributes).filter(([name]) => name !== "schemaLocation"),
    children.filter((child) => child.local !== "annotation").map(essence),
  ];
  return shortHash(essence(root));
}

export const aliasHash = (local: string | undefined): string => shortHash([local], 8);

/** For each class and named type, a hash of what other bindings rely on. */
export function typeHashes({ classes, aliases }: BoundModule): Record<string, string> {
  const ofClasses = classes.map(({ name, type, element, base, initName, properties }) => {
    const members = properties.map(({ key, stem, shape, max }) => [key, stem, shape, max > 1]);
    return [name, shortHash([type.name?.local, element?.name.local, base?.name, initName, members], 8)];
  });
  const ofAliases = aliases.flatMap(({ name, type }) => (type ? [[name, aliasHash(type.name?.local)]] : []));
  return Object.fromEntries([...ofClasses, ...ofAliases]) as Record<string, string>;
}
