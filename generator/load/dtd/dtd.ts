import type { SourcePosition } from "../../diagnostics/diagnostic.js";

/** What a DTD declares, once its parameter entities and conditional sections are resolved. Names are as written. */
export interface Dtd {
  readonly file: string;
  /** By name, in the order of their declarations. */
  readonly elements: ReadonlyMap<string, ElementType>;
  /** By the element's name, and then the attribute's. */
  readonly attributeLists: ReadonlyMap<string, ReadonlyMap<string, DtdAttribute>>;
  /** The text of each general entity that holds only text. */
  readonly entities: ReadonlyMap<string, string>;
  /** The replacement text of each general entity that holds markup. */
  readonly markupEntities: ReadonlyMap<string, string>;
  readonly unparsedEntities: readonly string[];
}

export interface Documented {
  readonly position: SourcePosition;
  /** The comments that belong to it. */
  readonly comments: string[];
}

export interface ElementType extends Documented {
  readonly name: string;
  /** The names, keywords and punctuation of its content model, whose syntax has been checked. */
  readonly model: readonly string[];
}

export interface DtdAttribute extends Documented {
  readonly name: string;
  /** A keyword such as `CDATA`, or the values of an enumeration. */
  readonly type: string | readonly string[];
  readonly required: boolean;
  readonly fixed: boolean;
  /** The default or fixed value. */
  readonly value: string | undefined;
}

/** The elements that a content model names. */
export function childNames({ model }: ElementType): string[] {
  return model[0] === "(" ? model.filter((token) => !/^[(),|?*+#]/.test(token)) : [];
}
