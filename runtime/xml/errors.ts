/** Keys and indexes from the root, as in plain data: `["line", 0, "quantity"]`. */
export type DataPath = readonly (string | number)[];

/** One way in which a document or an object breaks its schema. */
export interface Issue {
  /** The kind of fault, such as `missing-element`; stable, unlike the message. */
  readonly code: string;
  /** What was found and what was expected. */
  readonly message: string;
  /** The place, such as `/order/item[3]/@sku`. */
  readonly path: string;
  /** For objects, plain data or JSON: the property, which may be a missing one. Absent for text that was read. */
  readonly dataPath?: DataPath;
  /** For a Schematron finding that has a `dataPath`: the properties that its test read or looked for. */
  readonly fields?: readonly DataPath[];
  /** From 1; only for text that was read. */
  readonly line?: number;
  readonly column?: number;
  /** For a Schematron finding, whose code is `rule`: the id, flag and role of its assert or report. */
  readonly rule?: string;
  readonly flag?: string;
  readonly role?: string;
  /** Its attribute `severity`, or the severity that it takes from its rule or its pattern. */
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

/** An issue on one line: `file:line:column path: message`. */
export function formatIssue(issue: Issue, file?: string): string {
  const { path, message, rule } = issue;
  return `${place(file, issue)} ${path}: ${rule && !message.includes(rule) ? `[${rule}] ` : ""}${message}`.trimStart();
}

/** The input is not well-formed XML, or its bytes cannot be decoded. */
export class XmlSyntaxError extends Error {
  override readonly name = "XmlSyntaxError";
  /** The message without its place. */
  readonly reason: string;
  readonly line: number;
  readonly column: number;

  constructor(reason: string, at: TextPosition, file?: string) {
    super(`${place(file, at)}: ${reason}`);
    this.reason = reason;
    this.line = at.line;
    this.column = at.column;
  }
}

const ISSUES_IN_MESSAGE = 10;

/** A document or an object breaks its schema. */
export class ValidationError extends Error {
  override readonly name = "ValidationError";
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], file?: string) {
    const lines = issues.slice(0, ISSUES_IN_MESSAGE).map((issue) => formatIssue(issue, file));
    if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
    super(lines.join("\n"));
    this.issues = issues;
  }
}

/** The input, or what is being written, goes past one of the `limits`. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  /** The key of `limits` to raise. */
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
