import type { DtdElementDescriptor } from "../../runtime/model/descriptors.js";
import { ENCODINGS } from "../../runtime/soap/model/namespaces.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { SourcePosition } from "../diagnostics/diagnostic.js";
import type { InputFile } from "./input-files.js";

export const SOAP_ENCODING: string = ENCODINGS["1.1"];
export const XML_LANG: string = `{${XML_NAMESPACE}}lang`;
export const WSDL_NAMESPACE = "http://schemas.xmlsoap.org/wsdl/";

/** An element of a schema, catalog, WSDL or binding file. */
export interface SourceElement {
  readonly namespace: string;
  readonly local: string;
  /** As the file spells it; `""` or undefined for none. */
  readonly prefix?: string;
  /** By `local`, or `{namespace}local`. Decoded and normalised; without namespace declarations. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly SourceElement[];
  /** Child elements and decoded text, in order. */
  readonly content: readonly (SourceElement | string)[];
  /** Every prefix in scope, `xml` included; the default namespace has the prefix `""`. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly position: SourcePosition;
}

/** Where an include, import, redefine or override leads. */
export type Reference =
  | { readonly kind: "found"; readonly document: SchemaDocument }
  /** Not there. The message names the address, and the catalog entry that would mend it. Not yet reported. */
  | { readonly kind: "missing"; readonly message: string }
  /** There, but unusable. Already reported. */
  | { readonly kind: "broken" };

/** What a DTD supplies to the documents that use it, and XSD cannot. */
export interface DtdSupplies {
  /** The text of each general entity, by name. */
  readonly entities: ReadonlyMap<string, string>;
  /** The replacement text of each general entity that holds markup. */
  readonly markupEntities: ReadonlyMap<string, string>;
  /** The namespace that an `xmlns` attribute's default gives each prefix; `""` is the default namespace. */
  readonly impliedPrefixes: ReadonlyMap<string, string>;
  /** By an element's name key, the prefixes to declare on it because the DTD allows that nowhere nearer their use. */
  readonly declaredPrefixes: ReadonlyMap<string, Readonly<Record<string, string>>>;
}

/** One `xs:schema` element. A file reached by two addresses is one document. */
export interface SchemaDocument {
  /** An absolute path, or the address of a remote file. The schemas within one WSDL file share it. */
  readonly file: string;
  /** The URI that a catalog mapped to the file. */
  readonly publishedAs?: string;
  readonly root: SourceElement;
  /** The root of the WSDL file that holds it. */
  readonly wsdl?: SourceElement;
  /** For the main schema of those that stand for a DTD. */
  readonly dtd?: DtdSupplies;
  /** For each schema that stands for a DTD, by local name. */
  readonly dtdElements?: ReadonlyMap<string, DtdElementDescriptor>;
  /** By the child of `root` that refers. An import that names no location, and that nothing maps, has no entry. */
  readonly references: Map<SourceElement, Reference>;
}

export interface SchemaDocuments {
  /** The documents that the caller named, in that order. */
  readonly entries: readonly SchemaDocument[];
  /** Every document, in the order in which it was reached. */
  readonly documents: readonly SchemaDocument[];
  /** The roots of the WSDL files that the caller named, and of those that they import. */
  readonly wsdls?: readonly SourceElement[];
}

export interface LoadedSchemas extends SchemaDocuments {
  /** Every local file that was read or looked for, sorted by path. Complete even where the run has errors. */
  readonly inputs: readonly InputFile[];
  /** The remote addresses that were wanted and not got, offline or not. */
  readonly missedDownloads: readonly string[];
}

export function isXsd(element: SourceElement, local: string = element.local): boolean {
  return element.namespace === XSD_NAMESPACE && element.local === local;
}

/** As an `xs:schema` element declares it; `""` for none. */
export function targetNamespaceOf({ attributes }: SourceElement): string {
  return attributes.get("targetNamespace")?.trim() ?? "";
}

/** The prefix is `""` where there is none. */
export function splitName(name: string): { prefix: string; local: string } {
  const colon = name.indexOf(":");
  return { prefix: name.slice(0, Math.max(colon, 0)), local: name.slice(colon + 1) };
}
