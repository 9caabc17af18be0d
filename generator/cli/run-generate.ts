import path from "node:path";
import { findConfig, jobFrom } from "../config/load-config.js";
import type { GenerateOptions } from "../config/options.js";
import { resolvePaths } from "../config/resolve-paths.js";
import { causeOf, formatDiagnostic, printable } from "../diagnostics/format.js";
import { WARNINGS_SHOWN } from "../diagnostics/schema-error.js";
import type { Dependencies } from "../job/dependencies.js";
import { type JobSource, runAllJobs } from "../job/run-all-jobs.js";
import { describeRun, isStale } from "../job/summary.js";
import { type GenerateFlags, optionsFrom } from "./generate-flags.js";
import { Progress } from "../diagnostics/progress.js";
import { faultOfCall, UsageError } from "./usage-error.js";

/** Schemas on the command line make a job of their own, unless a config file is named too. */
function sourceFrom(flags: GenerateFlags): JobSource {
  const options = resolvePaths(optionsFrom(flags), process.cwd());
  if (flags.config) return { config: path.resolve(flags.config), options };
  if (!options.schemas) {
    const config = findConfig(process.cwd());
    if (!config) throw new UsageError('Name a schema, or write a config file with "xsdbind init".');
    return { config, options };
  }
  if (!options.out) throw new UsageError("Name the folder for the bindings with --out.");
  return { config: undefined, options: jobFrom(options as GenerateOptions).options };
}

async function generateOnce(source: JobSource, flags: GenerateFlags): Promise<Dependencies> {
  const progress = new Progress();
  let hasFailed = false;
  const { dependencies, error } = await runAllJobs(source, {
    onProgress: (step) => progress.show(step),
    onResult({ options }, result, milliseconds) {
      progress.clear();
      const shown = flags.warnings
        ? result.warnings
        : result.warnings.filter(({ frame }) => frame).slice(0, WARNINGS_SHOWN);
      for (const warning of shown)
        console.error(formatDiagnostic(warning) + (warning.frame ? `\n${warning.frame}\n` : ""));
      const areAllShown = shown.length === result.warnings.length && !result.skipped;
      if (result.warningSummary && !flags.warnings && !areAllShown)
        console.error(`${result.warningSummary}. Show them with --warnings.`);
      if (!options.check) for (const note of result.notes) console.log(note);
      const failsCheck = options.check === true && isStale(result);
      console[failsCheck ? "error" : "log"](describeRun(options, result, milliseconds));
      hasFailed ||= failsCheck;
    },
  }).finally(() => progress.clear());
  if (error) {
    const fault = faultOfCall(error);
    // While watching, an edit of the schemas may yet supply what a flag names.
    if (fault && !flags.watch) throw fault;
    const warnings = error.diagnostics.filter(({ severity }) => severity === "warning");
    const unlisted = flags.warnings && warnings.length > WARNINGS_SHOWN ? warnings : [];
    console.error([...unlisted.map(formatDiagnostic), fault ? printable(fault.message) : error.message].join("\n"));
  }
  if ((error || hasFailed) && !flags.watch) process.exitCode = 1;
  return dependencies;
}

export async function runGenerate(flags: GenerateFlags): Promise<void> {
  const source = sourceFrom(flags);
  const first = await generateOnce(source, flags);
  if (!flags.watch) return;
  const { rerunOnChange } = await import("../job/watch.js");
  console.log("Watching for changes. Stop with Ctrl-C.");
  const again = { ...source, options: { ...source.options, refresh: false } };
  const onError = (error: unknown): void => console.error(`Cannot watch: ${causeOf(error)}`);
  await rerunOnChange(first, () => generateOnce(again, flags), new AbortController().signal, onError);
}
