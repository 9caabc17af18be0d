/** Keys and indexes from the root, as in plain data: `["line", 0, "quantity"]`. */
export type DataPath = readonly (string | number)[];

/** One validation problem in a document or an object. */
export interface Issue {
  /** The kind of problem, such as `missing-element`. Codes are stable between releases; messages are not. */
  readonly code: string;
  /** What was found and what was expected. */
  readonly message: string;
  /** Where the problem is in the XML, such as `/order/item[3]/@sku`. */
  readonly path: string;
  /**
   * The path of the property in an object, plain data or JSON. The property may be a missing one. Absent for parsed
   * XML.
   */
  readonly dataPath?: DataPath;
  /** For a Schematron finding that has a `dataPath`: the properties that its test read or looked for. */
  readonly fields?: readonly DataPath[];
  /** The line in the parsed XML, counted from 1. Absent for objects and JSON. */
  readonly line?: number;
  /** The column in the parsed XML, counted from 1. Absent for objects and JSON. */
  readonly column?: number;
  /** For a Schematron finding, whose `code` is `rule`: the `id` of the assert or report. */
  readonly rule?: string;
  /** For a Schematron finding: the `flag` of the assert or report. */
  readonly flag?: string;
  /** For a Schematron finding: the `role` of the assert or report. */
  readonly role?: string;
  /** For a Schematron finding: the `severity` of the assert or report, or else that of its rule or pattern. */
  readonly severity?: string;
}

/** A place in a text. Lines and columns count from 1. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

function place(file: string | undefined, at: Partial<TextPosition> | undefined): string {
  return [file, at?.line, at?.column].filter((part) => part !== undefined).join(":");
}

/**
 * Formats an issue as one line, `file:line:column path: message`. Parts that are not known are left out.
 *
 * @example
 * ```ts
 * import { formatIssue } from "xsdbind";
 * import { context } from "./generated/index.js";
 *
 * context.unmarshal('<transfer xmlns="urn:example:shop"/>', {
 *   onIssue: (issue) => console.log(formatIssue(issue, "payment.xml")),
 * });
 * // => payment.xml:1:1 /transfer: shop:iban is missing: found the end of transfer; expected shop:iban
 * ```
 */
export function formatIssue(issue: Issue, file?: string): string {
  const { path, message, rule } = issue;
  return `${place(file, issue)} ${path}: ${rule && !message.includes(rule) ? `[${rule}] ` : ""}${message}`.trimStart();
}

/**
 * Thrown when the input is not well-formed XML, or its bytes cannot be decoded.
 *
 * @example
 * ```ts
 * import { XmlSyntaxError } from "xsdbind";
 * import { context } from "./generated/index.js";
 *
 * try {
 *   context.unmarshal('<order xmlns="urn:example:shop">\n</ordre>');
 * } catch (error) {
 *   if (error instanceof XmlSyntaxError) console.log(error.line); // => 2
 * }
 * ```
 */
export class XmlSyntaxError extends Error {
  override readonly name = "XmlSyntaxError";
  /** The message without the file name, line and column. */
  readonly reason: string;
  /** The line of the error, counted from 1. */
  readonly line: number;
  /** The column of the error, counted from 1. */
  readonly column: number;

  constructor(reason: string, at: TextPosition, file?: string) {
    super(`${place(file, at)}: ${reason}`);
    this.reason = reason;
    this.line = at.line;
    this.column = at.column;
  }
}

const ISSUES_IN_MESSAGE = 10;

/**
 * Thrown when a document, an object or a value is not valid against its schema.
 *
 * @example
 * ```ts
 * import { ValidationError } from "xsdbind";
 * import { context } from "./generated/index.js";
 *
 * try {
 *   context.unmarshal('<transfer xmlns="urn:example:shop"/>');
 * } catch (error) {
 *   if (error instanceof ValidationError) console.log(error.issues[0]?.code); // => missing-element
 * }
 * ```
 */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  /** The issues that were found, each with its code, path and message. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], file?: string) {
    const lines = issues.slice(0, ISSUES_IN_MESSAGE).map((issue) => formatIssue(issue, file));
    if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
    super(lines.join("\n"));
    this.issues = issues;
  }
}

/**
 * Thrown when a document that is being parsed or written exceeds one of the `limits`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { LimitError } from "xsdbind";
 * import { context } from "./generated/index.js";
 *
 * try {
 *   context.unmarshal(readFileSync("order.xml"), { limits: { depth: 2 } });
 * } catch (error) {
 *   if (error instanceof LimitError) console.log(error.limit); // => depth
 * }
 * ```
 */
export class LimitError extends Error {
  override readonly name = "LimitError";
  /** The name of the limit that was exceeded. To allow the document, raise this key of the option `limits`. */
  readonly limit: string;
  /** The issues found before the limit was reached. */
  issues: readonly Issue[] = [];

  /** @param at A position in the input, or the path of an element in the output. */
  constructor(limit: string, maximum: number, at?: TextPosition | string, file?: string) {
    const [where, subject] = typeof at === "string" ? [at, "output"] : [place(file, at), "input"];
    super(`${where && `${where}: `}the ${subject} goes past limits.${limit}, which is ${maximum}`);
    this.limit = limit;
  }
}
