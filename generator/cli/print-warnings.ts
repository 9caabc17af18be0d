import { type Diagnostic, STOPPED_RULE } from "../diagnostics/diagnostic.js";
import { formatDiagnostic, summarizeWarnings } from "../diagnostics/format.js";

export function printWarnings(warnings: readonly Diagnostic[]): void {
  // A schema that was not found, or a rule that cannot run, may be the cause of every issue, so it is worth more than a count.
  const missing = warnings.filter(({ code }) => code === "missing-schema" || code === STOPPED_RULE);
  const summary = summarizeWarnings(warnings.filter((warning) => !missing.includes(warning)));
  for (const line of [...missing.map(formatDiagnostic), summary]) if (line) console.error(line);
}
