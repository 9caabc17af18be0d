// What generated code says of Schematron rules. The meaning of these is fixed for as long as `xsdbind/rules-v1` exists.
// Includes, abstract patterns, `extends` and the phase are resolved by then. A name is `{namespace}local` or `local`.

import type { RuleExtension } from "./environment.js";

/** One Schematron schema. */
export interface RuleSetDescriptor {
  /** The named sets that hold it. With these, it runs only in a call that names one. */
  readonly onlyIn?: readonly string[];
  readonly title?: string;
  readonly phase?: string;
  /** Set for the query bindings `xslt` and `xpath`. */
  readonly xpath1?: true;
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Their context is the document. */
  readonly lets?: readonly LetDescriptor[];
  readonly functions?: readonly FunctionDescriptor[];
  readonly keys?: readonly KeyDescriptor[];
  readonly patterns: readonly PatternDescriptor[];
  /** The text of each file that `doc()` or `document()` names, by the address as the rules give it. */
  readonly documents?: Readonly<Record<string, string>>;
  /** Set where some address depends on the document: the fixed ones that lead to no file. Of any other, nothing is known. */
  readonly absentDocuments?: readonly string[];
  /** `xslt3`, where the rules need more than XPath 2.0 and the instructions below. */
  readonly extension?: RuleExtension;
}

export interface PatternDescriptor {
  readonly id?: string;
  readonly title?: string;
  /** Gives the addresses of other documents, to which the pattern applies in place of the one being checked. */
  readonly documents?: string;
  /** Those whose name another pattern uses too. The rest are the set's. */
  readonly lets?: readonly LetDescriptor[];
  /** A node is checked by the first whose context it matches. */
  readonly rules: readonly RuleDescriptor[];
}

export interface RuleDescriptor {
  readonly context: string;
  /** Selects, from a node that has matched, the items to check in its place. */
  readonly visit?: string;
  readonly id?: string;
  readonly flag?: string;
  readonly role?: string;
  readonly lets?: readonly LetDescriptor[];
  readonly checks: readonly CheckDescriptor[];
}

/** With `assert`, a finding is made where the test fails; with `report`, where it holds. */
export type CheckDescriptor = ({ readonly assert: string } | { readonly report: string }) & {
  readonly id?: string;
  readonly flag?: string;
  readonly role?: string;
  /** Its attribute `severity`, or else what its rule or its pattern says, if its own flag and role name no severity. */
  readonly severity?: string;
  /** Those of its labels that are expressions. */
  readonly dynamic?: readonly ("flag" | "role" | "severity")[];
  /** Selects the node that a finding is about. */
  readonly subject?: string;
  /** Names, such as `p:item @sku`. In a document that lacks one of them, the check can make no finding. */
  readonly needs?: string;
  readonly message: Content;
  readonly diagnostics?: readonly DetailDescriptor[];
  readonly properties?: readonly DetailDescriptor[];
};

/** A diagnostic or a property. */
export interface DetailDescriptor {
  readonly id: string;
  readonly lang?: string;
  readonly role?: string;
  readonly scheme?: string;
  readonly content: Content;
}

/** Has the value of `value`; or with `as`, what `content` gives; or else a document that holds that. */
export interface LetDescriptor {
  readonly let: string;
  readonly as?: string;
  readonly value?: string;
  readonly content?: Content;
}

export interface FunctionDescriptor {
  readonly name: string;
  readonly as?: string;
  readonly parameters: readonly { readonly name: string; readonly as?: string }[];
  /** Where they differ from the set's. */
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly content: Content;
}

export interface KeyDescriptor {
  readonly name: string;
  readonly match: string;
  /** Gives a node's values. */
  readonly use: Content;
}

/** A text, or a sequence constructor of XSLT. */
export type Content = string | readonly Instruction[];

export type Instruction =
  | string
  | LetDescriptor
  | { readonly sequence: string; readonly copies?: true }
  | { readonly text: Content; readonly separator: string }
  | { readonly textOf: string; readonly separator?: string }
  /** The name of the element that is selected, or the value of anything else. */
  | { readonly nameOf: string }
  | { readonly choose: readonly { readonly when?: string; readonly content: Content }[] }
  | { readonly forEach: string; readonly content: Content }
  | ElementInstruction
  | ExtendedInstruction;

export interface ElementInstruction {
  readonly element: string;
  readonly prefix?: string;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly content: Content;
}

export interface SortKey {
  /** Gives the key. */
  readonly content: Content;
  readonly order?: Content;
  readonly dataType?: Content;
}

/** For the set's `extension`. A `Content` in place of a text is an attribute value template. */
export type ExtendedInstruction = { readonly select?: string; readonly content: Content } & (
  | { readonly xsl: "comment" | "document" | "copy" | "map" }
  | { readonly xsl: "map-entry"; readonly select: string }
  /** It raises an error, whose reason is its content. */
  | { readonly xsl: "unsupported" }
  | { readonly xsl: "message"; readonly terminate: Content }
  | {
      readonly xsl: "element" | "attribute" | "processing-instruction";
      readonly name: Content;
      readonly namespace?: Content;
      /** Those that the name may use. */
      readonly prefixes?: Readonly<Record<string, string>>;
      readonly separator?: Content;
    }
  /** Its content is for the matching substrings. */
  | {
      readonly xsl: "analyze-string";
      readonly select: string;
      readonly regex: Content;
      readonly flags?: Content;
      readonly otherwise?: Content;
    }
  | { readonly xsl: "for-each"; readonly select: string; readonly sort: readonly SortKey[] }
  | {
      readonly xsl: "for-each-group";
      readonly select: string;
      readonly grouping: "by" | "adjacent" | "starting-with" | "ending-with";
      /** An expression, or for the last two a pattern. */
      readonly key: string;
      readonly sort?: readonly SortKey[];
    }
);
