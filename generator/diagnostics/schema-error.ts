import { codeFramesFrom } from "./code-frame.js";
import type { Diagnostic, SourcePosition } from "./diagnostic.js";
import { countOf, formatDiagnostic, summarizeWarnings } from "./format.js";

/** How many diagnostics get a code frame. The rest take one line each. */
const WITH_FRAMES = 50;
/** More warnings than this would bury the errors, and are summed up. */
export const WARNINGS_SHOWN: number = 10;

/**
 * The error for a problem in the generator's input, such as a schema or an option. Its message lists every error and
 * warning.
 *
 * @example
 * ```ts
 * import { generate, SchemaError } from "xsdbind/generator";
 *
 * try {
 *   await generate({ schemas: ["missing.xsd"], out: "bindings", offline: true });
 * } catch (error) {
 *   if (error instanceof SchemaError) console.log(error.diagnostics[0]?.code); // => missing-file
 * }
 * ```
 */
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

/** For a fault that ends the run at once. @param text The content of the file at fault, for a code frame. */
export function singleError(code: string, message: string, at: SourcePosition, text?: string): SchemaError {
  return new SchemaError(
    [{ severity: "error", code, message, ...at }],
    new Map(text === undefined ? [] : [[at.file, text]]),
  );
}

function describeErrors(diagnostics: readonly Diagnostic[], sources: ReadonlyMap<string, string>): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.length - errors.length;
  const shown = warnings > WARNINGS_SHOWN ? errors : diagnostics;
  const frameAt = codeFramesFrom(sources);
  const parts = shown.map((fault, index) => {
    const frame = index < WITH_FRAMES ? frameAt(fault) : "";
    return formatDiagnostic(fault) + (frame && `\n${frame}\n`);
  });
  if (warnings > WARNINGS_SHOWN) parts.push(summarizeWarnings(diagnostics));
  if (diagnostics.length > 1)
    parts.push(countOf(errors.length, "error") + (warnings ? `, ${countOf(warnings, "warning")}` : ""));
  return parts.join("\n").trimEnd();
}
