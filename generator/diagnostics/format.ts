import { byText } from "../common/ordering.js";
import type { Diagnostic, SourcePosition } from "./diagnostic.js";

const RULES_IN_SUMMARY = 5;

/** A file as its owner would name it: relative, if it lies under the working directory. */
export function displayPath(file: string): string {
  // `xsdbind/load` runs where there is no process, and its files are addresses.
  const { process } = globalThis as { process?: Partial<NodeJS.Process> };
  if (!/^(?:[a-z]:)?[\\/]/i.test(file) || !process?.cwd) return file;
  const separator = process.platform === "win32" ? "\\" : "/";
  const folder = process.cwd().replace(/[\\/]$/, "") + separator;
  return file.startsWith(folder) && file !== folder ? file.slice(folder.length) : file;
}

/** `file:line:column`. */
export function formatPosition({ file, line, column }: SourcePosition): string {
  return `${displayPath(file)}:${line}:${column}`;
}

/** `file:line:column: severity: message [rule]`. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  return printable(`${formatPosition(diagnostic)}: ${diagnostic.severity}: ${diagnostic.message} [${diagnostic.code}]`);
}

/** One line that counts the warnings by rule, the most frequent first; `""` where there are none. */
export function summarizeWarnings(diagnostics: readonly Diagnostic[]): string {
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  if (warnings.length === 0) return "";
  const counts = new Map<string, number>();
  for (const { code } of warnings) counts.set(code, (counts.get(code) ?? 0) + 1);
  const rules = [...counts].sort(([codeA, a], [codeB, b]) => b - a || byText(codeA, codeB));
  const parts = rules.slice(0, RULES_IN_SUMMARY).map(([code, count]) => `${code} (${count})`);
  if (rules.length > parts.length) parts.push(`and ${countOf(rules.length - parts.length, "other rule")}`);
  const files = new Set(warnings.map(({ file }) => file));
  const where = files.size === 1 ? displayPath(warnings[0]!.file) : countOf(files.size, "file");
  return printable(`${countOf(warnings.length, "warning")} in ${where}: ${parts.join(", ")}`);
}

/** `1 error`, `2 errors`. */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Replaces, one for one, the characters by which a schema's text could steer a terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\u2028\u2029]/gu, "\uFFFD");
}

/** What a caught value says. Network errors keep their reason in `cause`. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof AggregateError && error.errors.length > 0) return causeOf(error.errors[0]);
  return error.cause instanceof Error ? causeOf(error.cause) : error.message;
}

/** The place for a fault that concerns a file as a whole. */
export function startOf(file: string): SourcePosition {
  return { file, line: 1, column: 1 };
}

/** Where an offset is in a text. */
export function positionIn(text: string, offset: number): Omit<SourcePosition, "file"> {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
