import { isWarning } from "../../../runtime/model/document-rules.js";
import {
  type Issue,
  LimitError,
  type TextPosition,
  ValidationError,
  XmlSyntaxError,
} from "../../../runtime/xml/errors.js";
import { printable } from "../../diagnostics/format.js";

/** An issue, or something that stopped a file from being read, which has no path. */
export type Fault = Omit<Issue, "path"> & { readonly path?: string };

/** False for a rule's warning or information. */
export function refuses(fault: Fault): boolean {
  return !isWarning({ path: "", ...fault });
}

/** A file cannot be read, or is no JSON. */
export class InputError extends Error {
  readonly fault: Fault;

  constructor(code: string, message: string, at?: TextPosition) {
    super(message);
    this.fault = { code, message, ...at };
  }
}

/**
 * What an error says of the input. Any other error is thrown again.
 *
 * @param file The name that the reader was given, with which a `LimitError`'s message begins.
 */
export function faultsOf(error: unknown, file: string = ""): readonly Fault[] {
  if (error instanceof InputError) return [error.fault];
  if (error instanceof ValidationError) return error.issues;
  if (error instanceof XmlSyntaxError)
    return [{ code: "xml-syntax", message: error.reason, line: error.line, column: error.column }];
  if (!(error instanceof LimitError)) throw error;
  const unnamed = error.message.startsWith(`${file}:`) ? error.message.slice(file.length + 1) : error.message;
  const [, line, column, message] = /^(?:(\d+):(\d+):)? ?(.*)/s.exec(unnamed)!;
  return [...error.issues, { code: "limit", message: message!, ...(line && { line: +line, column: +column! }) }];
}

/** `file:line:column path: [rule] message (flag, severity)`, on one line whatever the document holds. */
export function formatFault({ line, column, path, message, rule, flag, role, severity }: Fault, file: string): string {
  const place = (line ? `${file}:${line}:${column}` : file) + (path ? ` ${path}` : "");
  const id = rule && !message.includes(rule) ? `[${rule}] ` : "";
  const labels = [...new Set([flag ?? role, severity])].filter(Boolean);
  const weight = labels.length ? ` (${labels.join(", ")})` : "";
  return printable(`${place}: ${id}${message}${weight}`.replaceAll("\n", "\\n"));
}
