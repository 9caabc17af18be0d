import path from "node:path";
import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import type { Job } from "../config/load-config.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { summarizeWarnings } from "../diagnostics/format.js";
import { InputFiles } from "../load/input-files.js";
import { type JsonValue, NAMES_FILE } from "../output/manifest.js";
import { writeOutput } from "../output/write-output.js";
import { recordRun, type RunFacts, settingsHash, unchangedRun } from "./last-run.js";
import { namingHint } from "./naming-hint.js";
import type { Observer } from "./observer.js";
import { withProjectDefaults } from "./project-defaults.js";
import { serviceNotes } from "./service-notes.js";

/** What a run of `generate` has done. */
export interface GenerateResult {
  /** The files that were written, relative to the output folder. With `check`, those that would be written. */
  readonly written: readonly string[];
  /** The files of an earlier run that were removed. With `check`, those that would be removed. */
  readonly removed: readonly string[];
  /** Whether no input had changed since the last run, so that the schemas were not read. */
  readonly skipped: boolean;
  /** The warnings about the input. Empty if the run was skipped; use `force` to see them again. */
  readonly warnings: readonly Diagnostic[];
  /** One line that counts the warnings, even if the run was skipped. It is `""` if there are none. */
  readonly warningSummary: string;
  /**
   * Messages about choices that the generator made, such as the extension of imports, about its suggestions, and about
   * names that have changed.
   */
  readonly notes: readonly string[];
  /** The version of XSD that was applied. */
  readonly xsdVersion: XsdVersion;
  /** The number of generated modules, not counting shared bindings. */
  readonly modules: number;
  /** The number of generated classes, not counting shared bindings. */
  readonly classes: number;
}

function summaryOf({
  warnings,
  xsdVersion,
  modules,
  classes,
}: RunFacts): Omit<GenerateResult, "written" | "removed" | "skipped" | "warnings" | "notes"> {
  return { warningSummary: summarizeWarnings(warnings), xsdVersion, modules, classes };
}

/** Brings a job's output up to date. */
export async function runJob(job: Job, observer: Observer = {}): Promise<GenerateResult> {
  try {
    return await updateOutput(job, observer);
  } finally {
    // The record of names is an input too. It is noted as the run leaves it, so that a watcher ignores the run's own write.
    const record = new InputFiles();
    record.read(path.join(job.options.out, NAMES_FILE));
    observer.onInputs?.(record.list);
  }
}

/** The heavy stages are loaded only when there is work for them. */
async function updateOutput({ options: given, origin }: Job, observer: Observer): Promise<GenerateResult> {
  const { options, notes } = await withProjectDefaults(given);
  const { out, check, force, refresh, shared, plugins } = options;
  const settings = settingsHash(options);
  // Nothing tells what a plugin reads, or whether its code has changed.
  const last = check || force || refresh || plugins?.length ? undefined : unchangedRun(options, settings);
  if (last) {
    observer.onInputs?.(last.inputs);
    return { ...summaryOf(last), written: [], removed: [], skipped: true, warnings: [], notes: [] };
  }

  const { compile } = await import("./compile.js");
  const { earlierNames } = await import("./earlier-names.js");
  const { historyNotes, rivalryNotes, serviceChanges } = await import("../names/notes.js");
  const earlier = await earlierNames(options);
  const compilation = await compile(options, {
    ...observer,
    ...earlier,
    origin,
    readOnly: check,
    sharing: shared && { names: shared, out },
  });
  await observer.onProgress?.("Emitting");
  const { render } = await import("./render.js");
  const { files, record } = await render({ options, origin }, compilation, observer);

  const { schema, bindings, warnings, inputs, missedDownloads, history, wsdl } = compilation;
  const own = bindings.modules.filter(({ module }) => !module.sharedFrom);
  const classes = own.reduce((sum, bound) => sum + bound.classes.length, 0);
  const facts = {
    xsdVersion: schema.version,
    modules: own.length,
    classes,
    warnings,
    inputs,
    missedDownloads: missedDownloads.length,
  };
  const stored = { run: recordRun(out, settings, facts), bindings: record } as unknown as JsonValue;
  const { written, removed } = await writeOutput(out, files, { check, record: stored });
  return {
    ...summaryOf(facts),
    written,
    removed,
    skipped: false,
    warnings,
    notes: [
      ...notes,
      ...namingHint(options, own),
      ...rivalryNotes(bindings.modules.map(({ module }) => module)),
      ...historyNotes(
        history,
        bindings.names!,
        serviceChanges(wsdl?.services ?? [], bindings.soap?.names, earlier.earlierServiceNames),
      ),
      ...serviceNotes(compilation, record),
    ],
  };
}
