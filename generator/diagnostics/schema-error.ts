import { codeFrame } from "./code-frame.js";
import type { Diagnostic } from "./diagnostic.js";
import { countOf, formatDiagnostic } from "./format.js";

/** Later errors take one line each. */
const ERRORS_WITH_FRAMES = 50;

/** The generator's input is at fault. The message shows every error. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  /** The errors and the warnings. */
  readonly diagnostics: readonly Diagnostic[];

  /** @param sources The text of each file, for code frames. */
  constructor(diagnostics: readonly Diagnostic[], sources: ReadonlyMap<string, string> = new Map()) {
    super(describeErrors(diagnostics, sources));
    this.diagnostics = diagnostics;
  }
}

function describeErrors(diagnostics: readonly Diagnostic[], sources: ReadonlyMap<string, string>): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const linesByFile = new Map<string, readonly string[]>();
  const linesOf = (file: string): readonly string[] => {
    if (!linesByFile.has(file)) linesByFile.set(file, sources.get(file)?.split(/\r\n?|\n/) ?? []);
    return linesByFile.get(file)!;
  };
  const parts = errors.map((error, index) => {
    const frame = index < ERRORS_WITH_FRAMES ? codeFrame(linesOf(error.file), error) : "";
    return formatDiagnostic(error) + (frame && `\n${frame}\n`);
  });
  if (errors.length > 1) parts.push(countOf(errors.length, "error"));
  return parts.join("\n").trimEnd();
}
