import path from "node:path";
import { DiagnosticCollector } from "../diagnostics/collector.js";
import { causeOf, startOf } from "../diagnostics/format.js";
import { singleError } from "../diagnostics/schema-error.js";
import { isOutputPath, MANIFEST_FILE, type JsonValue } from "./manifest.js";
import { planOutput } from "./plan.js";
import { abandonedStagings, readJournal, removeStaging } from "./staging.js";
import { applyChanges, OutputError, removeEmptyFolders } from "./transaction.js";

export interface OutputOptions {
  /** Changes nothing, and reports what would change. */
  readonly check?: boolean;
  /** Stored in the manifest, for `readRecord`. */
  readonly record?: JsonValue;
}

/** Sorted paths within the output folder. The manifest is in none of the lists. */
export interface OutputResult {
  readonly written: string[];
  readonly removed: string[];
  readonly unchanged: string[];
  readonly manifestChanged: boolean;
}

/**
 * Makes `out` hold `files`, given by paths with `/` between steps, and no stale file of an earlier run.
 * Rejects with a `SchemaError`, leaving the folder as it was, if a file of the user's is in the way or writing fails.
 */
export async function writeOutput(
  out: string,
  files: ReadonlyMap<string, string>,
  { check, record }: OutputOptions = {},
): Promise<OutputResult> {
  const folder = path.resolve(out);
  try {
    const conflicts = new DiagnosticCollector();
    const abandoned = abandonedStagings(folder);
    const leftOver = abandoned.flatMap(readJournal).filter(isOutputPath);
    const { written, removed, unchanged, manifest } = planOutput(folder, files, record, leftOver, conflicts);
    conflicts.throwIfErrors();
    const writes = new Map(written.map((file) => [file, files.get(file)!]));
    // Last, so that after a crash it still lists the files that were to be removed.
    if (manifest !== undefined) writes.set(MANIFEST_FILE, manifest);
    if (!check) {
      if (writes.size + removed.length > 0) applyChanges(folder, writes, removed, unchanged);
      for (const file of leftOver) removeEmptyFolders(folder, path.posix.dirname(file));
      abandoned.forEach(removeStaging);
    }
    return { written, removed, unchanged, manifestChanged: manifest !== undefined };
  } catch (error) {
    const isSystemError = error instanceof Error && "syscall" in error;
    if (!isSystemError && !(error instanceof OutputError)) throw error;
    const message = `The output cannot be written: ${causeOf(error)}`;
    throw singleError("output-failed", message, startOf(folder));
  }
}
