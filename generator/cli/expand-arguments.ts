import path from "node:path";
import { expandGlobs } from "../config/expand-globs.js";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import { expandGlob } from "../load/expand-inputs.js";
import type { SearchOptions } from "../load/globs.js";
import type { LoadOptions } from "../load/options.js";

/** The documents that a word stands for. A glob without a match is kept, to be reported as a file that cannot be read. */
export function documentsFor(word: string, options: SearchOptions): string[] {
  const files = expandGlob(word, options);
  if (!files?.length) return [word];
  if (path.isAbsolute(word)) return files;
  // A file named "-" is not standard input.
  return files.map((file) => path.relative(".", file).replace(/^-$/, "./-"));
}

/** Expands the globs of flags such as `--rules` and `--catalog`. Throws a `SchemaError` if one has no match. */
export function expandFlags<Options extends LoadOptions>(options: Options): Options {
  const reporter = new DiagnosticCollector();
  const expanded = expandGlobs(options, reporter);
  reporter.throwIfErrors();
  return expanded;
}
