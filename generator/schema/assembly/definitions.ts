import type { ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { SchemaDocument, SourceElement } from "../../load/documents.js";
import type { SchemaNode } from "../grammar/schema-node.js";

/** A schema document as one place takes it in: a chameleon has one of these for each target namespace. */
export interface DocumentUse {
  readonly document: SchemaDocument;
  /** Its `xs:schema`, which holds the defaults. */
  readonly root: SchemaNode;
  readonly defaultOpenContent: SchemaNode | undefined;
  readonly targetNamespace: string;
  /** Whether it has its target namespace from the document that includes it. */
  readonly chameleon: boolean;
  readonly imports: ReadonlySet<string>;
  /** The document, among those that the caller named, from which it was first reached. */
  readonly entry: SchemaDocument;
  /** The import through which it was first reached; undefined where it belongs to an entry. */
  readonly importedBy: SchemaNode | undefined;
  /** The documents that it includes, redefines and overrides. */
  readonly parts: DocumentUse[];
}

/** Names must differ within a symbol space. */
export type SymbolSpace = "type" | "element" | "attribute" | "group" | "attribute group" | "notation";

/** A top-level definition or declaration that is not yet built. */
export interface Definition {
  readonly space: SymbolSpace;
  readonly name: ExpandedName;
  readonly node: SchemaNode;
  readonly use: DocumentUse;
  /** For a child of `xs:redefine`: what it replaces, and the nodes that refer to that. */
  readonly redefines?: { readonly original: Definition; readonly references: readonly SchemaNode[] };
}

/** An include or import that brought nothing. */
export interface AbsentDocument {
  readonly namespace: string;
  readonly position: SourcePosition;
  /** `unlocated` is an import without a location; `broken` has been reported. */
  readonly kind: "missing" | "unlocated" | "broken";
  readonly message: string;
}

/** What the documents of a schema add up to. */
export interface Assembly {
  /** By name key, in document order. */
  readonly definitions: Readonly<Record<SymbolSpace, Map<string, Definition>>>;
  /** The `xs:schema` elements of each target namespace. */
  readonly sources: Map<string, Set<SourceElement>>;
  readonly uses: DocumentUse[];
  readonly absent: AbsentDocument[];
  /** Whether two imports of one namespace define a name differently. */
  readonly hasRivalImports: boolean;
}

export const SYMBOL_SPACES: ReadonlyMap<string, SymbolSpace> = new Map([
  ["simpleType", "type"],
  ["complexType", "type"],
  ["element", "element"],
  ["attribute", "attribute"],
  ["group", "group"],
  ["attributeGroup", "attribute group"],
  ["notation", "notation"],
]);

export function emptyAssembly(): Assembly {
  return {
    definitions: {
      type: new Map(),
      element: new Map(),
      attribute: new Map(),
      group: new Map(),
      "attribute group": new Map(),
      notation: new Map(),
    },
    sources: new Map(),
    uses: [],
    absent: [],
    hasRivalImports: false,
  };
}
