import type { ExpandedName } from "./expanded-name.js";

/** A name as a document spells it. Safe to keep: it does not pin the input. */
export interface XmlName extends ExpandedName {
  /** `prefix:local`, or `local`. */
  readonly qualified: string;
  /** For rules: whether a DTD declares this attribute an ID. */
  readonly isId?: boolean;
}

/** The prefixes in scope at an element. Immutable; an element that declares nothing shares its parent's. */
export interface NamespaceScope {
  readonly parent: NamespaceScope | undefined;
  /** What this element declares, from prefix to namespace. The default namespace has the prefix `""`. */
  readonly declared: ReadonlyMap<string, string>;
  /** Undefined for an unbound prefix. `resolve("")` is `""` where there is no default namespace. */
  resolve(prefix: string): string | undefined;
}

/** A start tag's attributes, without namespace declarations. The arrays are reused, and may be longer than `count`. */
export interface XmlAttributes {
  readonly count: number;
  readonly names: readonly XmlName[];
  readonly values: readonly string[];
}

/** Receives a document. Values and text may be slices of the input: `detach` those that are kept. */
export interface XmlHandler {
  /** While true, a run of literal white space between two pieces of markup need not be reported. */
  readonly ignoresBlanks: boolean;
  startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void;
  /** Decoded character data. One text may come in several pieces. */
  text(text: string): void;
  endElement(): void;
  /** Offers a whole element that declares no prefix and has only literal text. If declined, it comes as the other events. */
  leaf?(name: XmlName, attributes: XmlAttributes, text: string): boolean;
  /** Under `strictXml`, a reference that XML lets a parser pass over. Its text is then missing. */
  skippedEntity?(reference: string): void;
  /** Those of the DOCTYPE are not reported. */
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
}

export const IGNORING_HANDLER: XmlHandler = { ignoresBlanks: true, startElement() {}, text() {}, endElement() {} };

/** Sees the text of a document as it goes through the tokenizer, for those who need its very characters. */
export interface TextTap {
  /** More of the document, before its line ends are normalised. `unscanned` gives what has been, and is still waiting. */
  arrives(text: string, xml11: boolean, unscanned: () => string): void;
  /** A scan of normalised text begins. The tokenizer's `tagEnd` is an offset in it. */
  scans(text: string): void;
  scanned(end: number): void;
  /** The scan goes into the text of an entity, whose reference stands at an offset in the present text. */
  entersEntity(text: string, reference: string, offset: number): void;
  leavesEntity(): void;
}
