import type { ExpandedName } from "./expanded-name.js";

/** A name as a document spells it. Safe to keep: it does not pin the input. */
export interface XmlName extends ExpandedName {
  /** `prefix:local`, or `local`. */
  readonly qualified: string;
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
  /** Those of the DOCTYPE are not reported. */
  comment?(text: string): void;
  instruction?(target: string, data: string): void;
}
