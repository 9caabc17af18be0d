// The data of a generated `schema-annotations.ts`. Users commit it, so its meaning is fixed for as long as
// `xsdbind/reflect` exports `defineAnnotations`. Whatever has no annotation, in itself or in a part, is left out.
import type { Name } from "./views.js";

export type Table<T> = Readonly<Record<string, T>>;

/** By target namespace. */
export type AnnotationData = Table<NamespaceEntry>;

/** Global components, by local name. An anonymous complex type is listed as `#` and the name of its class. */
export interface NamespaceEntry {
  readonly types?: Table<Entry>;
  readonly elements?: Table<Entry>;
  readonly attributes?: Table<Entry>;
}

/** One `xs:documentation` or `xs:appinfo`. A string stands for `{ text }`. */
export type StoredNote =
  | string
  | {
      /** The content, where it has no elements. */
      readonly text?: string;
      /** Any other content, as escaped texts and whole elements. Attributes are in double quotes. */
      readonly xml?: readonly string[];
      readonly lang?: string;
      readonly source?: string;
    };

/** The annotations of a component, and of those parts that have no global name. */
export interface Entry {
  readonly documentation?: readonly StoredNote[];
  readonly appinfo?: readonly StoredNote[];

  /** Of a complex type: the element declarations and references that it states itself, by `memberKey`. */
  readonly elements?: Table<Entry>;
  /** Of a complex type: the same for attributes. */
  readonly attributes?: Table<Entry>;
  /** Of a complex type: its own properties that hold entries or wildcards, by key. */
  readonly properties?: Table<Entry>;
  /** Of an attribute in a complex type: it refers to the global one of its name, whose entry applies too. */
  readonly ref?: true;

  /** The anonymous simple type of an element, an attribute or simple content. */
  readonly type?: Entry;
  /** Of an element: the anonymous simple types of its alternatives, by index. */
  readonly alternatives?: Table<Entry>;

  /** Of a simple type: the anonymous types that it is made from. Members are listed by index. */
  readonly base?: Entry;
  readonly itemType?: Entry;
  readonly memberTypes?: Table<Entry>;
  /** Of a simple type: its own enumerated values, as `facets.enumeration` spells them. */
  readonly values?: Table<Entry>;
}

/** A member's local name if it is in the namespace of its type, else `{namespace}local`. */
export function memberKey({ namespace, local }: Omit<Name, "key">, typeNamespace: string): string {
  return namespace === typeNamespace ? local : `{${namespace}}${local}`;
}
