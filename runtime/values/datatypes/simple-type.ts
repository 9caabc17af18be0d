import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Output } from "../../xml/output.js";
import type { XsdVersion } from "../../xml/xsd-version.js";
import type { Adapters } from "./adapted-values.js";

/** Why a text or a value was refused. Returned, not thrown. */
export class Invalid {
  /** `invalid-value` for the wrong form or JavaScript type; else the facet, such as `facet-maxLength`. */
  declare readonly code: string;
  /** What was found and what was expected. */
  declare readonly message: string;

  constructor(code: string, message: string) {
    this.code = code;
    this.message = message;
  }
}

/** What reading a value needs to know of its place. */
export interface ValueScope {
  /** Whether a QName is written `{namespace}local`, as in descriptors and JSON. */
  readonly stored?: boolean;
  /** Undefined for an unbound prefix; `""` for the prefix `""` where there is no default namespace. */
  resolve(prefix: string): string | undefined;
  /** Called before a number with over 100 digits is converted; throws a `LimitError` if they are too many. */
  checkDigits(count: number): void;
}

/** What writing a value needs to know of its place. */
export interface PrintScope extends ValueScope {
  /** A prefix that is bound to the namespace here, declared if need be; `""` for the default namespace. */
  prefixFor(namespace: string, preferred?: string): string;
}

/** Converts between the text of a simple value and what a property holds. */
export interface Codec {
  /** The value, or an `Invalid`. Takes text before white-space handling. The value never pins the text. */
  parse(text: string, scope: ValueScope): unknown;
  /** Like `parse`, but skips every check that the JavaScript type can do without. For imperfect documents. */
  parseUnchecked(text: string, scope: ValueScope): unknown;
  /** Text, not yet escaped, that `parse` accepts and turns into the same value; else an `Invalid`. Takes anything. */
  print(value: unknown, scope: PrintScope): string | Invalid;
  /** The plain spelling of any value of a fitting JavaScript type, without checking facets. */
  printUnchecked(value: unknown, scope: PrintScope): string | Invalid;
  /** Puts what `print` would give straight into an output, if that is not empty and is sure to be valid; else nothing. */
  readonly put?: ((value: unknown, out: Output) => boolean) | undefined;
  /** Set where its values can be objects of the user's own. */
  readonly adapters?: Adapters | undefined;
}

/** One item of a value, with the atomic type that took it: for a union, the member. */
export interface Atom {
  readonly type: SimpleType;
  readonly value: unknown;
}

/** The JavaScript type of an atomic value. Capitalised ones name a class. */
export type Representation =
  | "string"
  | "boolean"
  | "number"
  | "bigint"
  | "Decimal"
  | "Uint8Array"
  | "QName"
  | "Duration"
  | "XmlDateTime"
  | "XmlDate"
  | "XmlTime"
  | "GYearMonth"
  | "GYear"
  | "GMonthDay"
  | "GDay"
  | "GMonth";

/** The facets of one restriction step. Values are in their lexical form; a QName is `{namespace}local`. */
export interface Facets {
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Alternatives, in the syntax of XML Schema. */
  readonly pattern?: readonly string[];
  readonly enumeration?: readonly string[];
  readonly whiteSpace?: "preserve" | "replace" | "collapse";
  readonly minInclusive?: string;
  readonly minExclusive?: string;
  readonly maxInclusive?: string;
  readonly maxExclusive?: string;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly explicitTimezone?: "required" | "prohibited" | "optional";
}

/** A further rule of one restriction step, such as an assertion. Inherited like a facet. */
export type ValueCheck = ((atoms: readonly Atom[], scope: ValueScope) => Invalid | undefined) & Asserted;

interface Asserted {
  /** For an assertion, its XPath, which reflection shows. */
  readonly test?: string | undefined;
}

/** A compiled facet. Takes a value with its normalised text. */
export type Rule = ((value: unknown, text: string, scope: ValueScope) => Invalid | undefined) & Asserted;

export interface SimpleType extends Codec {
  readonly kind: "simple";
  /** Undefined for an anonymous type. */
  readonly name: ExpandedName | undefined;
  /** Undefined for `anySimpleType`. */
  readonly base: SimpleType | undefined;
  /** `anySimpleType` and `anyAtomicType` count as atomic, and hold strings. */
  readonly variety: "atomic" | "list" | "union";
  /** The local name of the nearest built-in type that this is or restricts, such as `positiveInteger`. */
  readonly builtin: string;
  /** The local name of the primitive type, such as `decimal`; atomic types only. */
  readonly primitive: string | undefined;
  /** Atomic types only. */
  readonly representation: Representation | undefined;
  /** How an atomic type's values are read and written. */
  readonly lexical: Primitive;
  readonly itemType: SimpleType | undefined;
  /** Empty unless this is a union. */
  readonly memberTypes: readonly SimpleType[];
  /** The facets in force, inherited ones included; of patterns, the last step's. */
  readonly facets: Facets;
  /** Whether an atom can be an ID, IDREF or ENTITY, which the document as a whole must answer for. */
  readonly hasReferences: boolean;
  /** Whether a value can be free text, such as an XPath, that relies on prefixes and does not say so. */
  readonly mayUsePrefixes: boolean;
  /**
   * Whether there may be a valid text whose value `print` cannot spell so that it has the same atoms: a pattern on a
   * type that is no string, or a union whose members overlap.
   */
  readonly needsSpelling: boolean;
  /** The atoms of a text: one, or those of a list. */
  atoms(text: string, scope: ValueScope): Atom[] | Invalid;
  /** The text after white-space handling; for a union, that of the member that takes it. */
  normalize(text: string, scope: ValueScope): string;
  readonly version: XsdVersion;
  /** Whether an atom can be a QName, so that the meaning of a text depends on its scope. */
  readonly hasQNames: boolean;
  /** The rules in force. A restriction replaces those whose key it uses again. */
  readonly rules: Readonly<Record<string, Rule>>;
}

/** What a built-in type asks of a text beyond its primitive's form. */
export type Form = readonly [expected: string, test: (text: string) => boolean];

/** How a built-in type derives from another. */
export type Restriction = readonly [base: string, facets?: Facets, form?: Form];

/** The lexical mapping of a primitive type, before any facet. */
export interface Primitive<T = unknown> {
  readonly representation: Representation;
  /** What a text should look like, for messages. */
  readonly form: string;
  /** For a derived type that comes with its family. */
  readonly restriction?: Restriction;
  /** Takes normalised text. Undefined if it is of the wrong form. */
  read(text: string, scope: ValueScope, type: SimpleType): T | undefined;
  /** The value that an input to `print` stands for. Undefined if it is of the wrong JavaScript type. */
  accept(value: unknown): T | undefined;
  write(value: T, scope: PrintScope): string;
  /** A text that is the same exactly for equal values. By default what `String` gives. */
  key?(value: T): string;
  /** -1, 0 or 1; undefined where the two have no order. */
  compare?(a: T, b: T): number | undefined;
  /** Adds the rules of the facets that only this primitive has. */
  restrict?(facets: Facets, rules: Record<string, Rule>): void;
  /** A quicker way for a whole list of items without facets. Either may leave it to the usual way. */
  readonly list?: {
    read(text: string, version: XsdVersion): T[] | undefined;
    put(value: unknown, out: Output): boolean;
  };
}

/** Primitive types, by the local name of the built-in type that first has each. */
export type Primitives = Readonly<Record<string, Primitive>>;

/** Compiles the facets of one kind in a restriction step, and adds them to the rules that the type inherits. */
export type FacetCompiler = (type: SimpleType, facets: Facets, rules: Record<string, Rule>) => void;

/** The parts of XSD's datatypes that a bundle holds only if its schemas use them. Strings, booleans and QNames are always there. */
export interface Datatypes {
  readonly binaries?: Primitives;
  readonly dates?: Primitives;
  readonly decimals?: Primitives;
  readonly doubles?: Primitives;
  readonly durations?: Primitives;
  readonly integers?: Primitives;
  readonly lists?: (type: SimpleType, datatypes: Datatypes) => Codec;
  readonly unions?: (type: SimpleType) => Codec;
  readonly enumerations?: {
    readonly compile: FacetCompiler;
    /** Has the codec of an enumeration of strings check each of them only once. */
    remember(codec: Codec, values: readonly string[]): void;
  };
  /** The facets that count characters, items or digits. */
  readonly lengths?: FacetCompiler;
  readonly patterns?: {
    readonly compile: FacetCompiler;
    /** Another spelling of a value whose `plain` one the pattern refuses, if there is one. */
    respell(type: SimpleType, value: unknown, plain: string, scope: ValueScope): string | undefined;
  };
}

export type { XsdVersion };
