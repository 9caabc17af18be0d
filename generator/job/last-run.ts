import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import { sortedRecord } from "../common/ordering.js";
import { isObject } from "../common/records.js";
import { expandGlobs } from "../config/expand-globs.js";
import type { GenerateOptions } from "../config/options.js";
import { restoredPath, storedPath } from "../config/resolve-paths.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { startOf } from "../diagnostics/format.js";
import { expandInputs } from "../load/expand-inputs.js";
import { type InputFile, inputsUnchanged } from "../load/input-files.js";
import { readRecord } from "../output/manifest.js";
import { shortHash } from "../shared/record.js";
import { ownVersion } from "./own-package.js";
import { formatSettings, moduleFormat } from "./project-settings.js";

/** What a run has to report besides its files. */
export interface RunFacts {
  readonly xsdVersion: XsdVersion;
  readonly modules: number;
  readonly classes: number;
  /** Those of an earlier run have only their file and code. */
  readonly warnings: readonly Diagnostic[];
  readonly inputs: readonly InputFile[];
  /** How many remote files were wanted and not got. */
  readonly missedDownloads?: number | undefined;
}

/** Those facts in the manifest. Paths are stored paths; messages are left out, since they may hold other paths. */
interface RunRecord extends Omit<RunFacts, "warnings" | "inputs"> {
  readonly settings: string;
  /** How many there were, by file and then by code. */
  readonly warnings: Record<string, Record<string, number>>;
  readonly inputs: Record<string, string | null>;
}

/** A hash of all that decides the output, apart from the content of the inputs. */
export function settingsHash(options: GenerateOptions): string {
  const { out } = options;
  const settings = {
    ...expandGlobs(options),
    ...{ check: undefined, force: undefined, offline: undefined, refresh: undefined, cache: undefined },
    schemas: expandInputs(options),
    module: moduleFormat(options),
    plugins: options.plugins?.map(({ name }) => name),
  };
  const portable = JSON.stringify([ownVersion(), settings], (_, value: unknown) => {
    if (isObject(value)) return sortedRecord(Object.entries(value));
    return typeof value === "string" ? storedPath(out, value) : value;
  });
  return shortHash([portable, formatSettings(options)]);
}

export function recordRun(out: string, settings: string, facts: RunFacts): RunRecord {
  const warnings: RunRecord["warnings"] = {};
  for (const { file, code } of facts.warnings) {
    const counts = (warnings[storedPath(out, file)] ??= {});
    counts[code] = (counts[code] ?? 0) + 1;
  }
  const inputs = facts.inputs.map(({ path, hash }) => [storedPath(out, path), hash] as const);
  const { xsdVersion, modules, classes, missedDownloads } = facts;
  return {
    settings,
    xsdVersion,
    modules,
    classes,
    warnings,
    missedDownloads: missedDownloads || undefined,
    inputs: sortedRecord(inputs),
  };
}

/** The facts of the last run, if a new one would write the same. */
export function unchangedRun({ out, offline }: GenerateOptions, settings: string): RunFacts | undefined {
  const stored = readRecord(out);
  const found = stored?.intact && isObject(stored.record) && stored.record.run;
  if (!isObject(found) || found.settings !== settings || !isObject(found.inputs) || !isObject(found.warnings))
    return undefined;
  const run = found as unknown as RunRecord;
  // No local file tells whether the server has come back.
  if (run.missedDownloads && !offline) return undefined;
  const inputs = Object.entries(run.inputs).map(([file, hash]) => ({ path: restoredPath(out, file), hash }));
  if (!inputsUnchanged(inputs)) return undefined;
  const warnings = Object.entries(run.warnings).flatMap(([file, counts]) =>
    Object.entries(counts).flatMap(([code, length]) =>
      Array.from({ length }, (): Diagnostic => ({
        severity: "warning",
        code,
        message: "",
        ...startOf(restoredPath(out, file)),
      })),
    ),
  );
  return { ...run, inputs, warnings };
}
