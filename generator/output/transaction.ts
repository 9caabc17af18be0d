import fs from "node:fs";
import path from "node:path";
import { causeOf } from "../diagnostics/format.js";
import { firstSymlink } from "../load/contained-path.js";
import { makeStaging, removeStaging, writeJournal } from "./staging.js";

/**
 * Writes and removes files in `out`, all or none. Whatever needs space is done in a staging folder first; after that
 * come only renames, which a failure takes back. Synchronous, so that no other task sees a part of the change.
 * @param kept The generated files that stay as they are.
 */
export function applyChanges(
  out: string,
  writes: ReadonlyMap<string, string>,
  removals: readonly string[],
  kept: readonly string[] = [],
): void {
  const undoSteps: (() => void)[] = [];
  const makeFolder = (folder: string): void => {
    if (fs.existsSync(folder) || folder === path.dirname(folder)) return;
    makeFolder(path.dirname(folder));
    fs.mkdirSync(folder);
    undoSteps.push(() => fs.rmdirSync(folder));
  };
  const move = (from: string, to: string): void => {
    fs.renameSync(from, to);
    undoSteps.push(() => fs.renameSync(to, from));
  };

  let staging = "";
  try {
    makeFolder(out);
    staging = makeStaging(out);
    undoSteps.push(() => removeStaging(staging));
    writeJournal(staging, [...writes.keys(), ...removals, ...kept]);
    const staged = (kind: string, index: number): string => path.join(staging, `${kind}-${index}`);
    [...writes.values()].forEach((text, index) => fs.writeFileSync(staged("new", index), text));
    removals.forEach((file, index) => move(path.join(out, file), staged("removed", index)));
    [...writes.keys()].forEach((file, index) => {
      const target = path.join(out, file);
      makeFolder(path.dirname(target));
      if (fs.lstatSync(target, { throwIfNoEntry: false })?.isFile()) move(target, staged("replaced", index));
      move(staged("new", index), target);
    });
  } catch (error) {
    try {
      for (const undo of undoSteps.reverse()) undo();
    } catch (undoError) {
      const state = `Restoring the earlier output failed too (${causeOf(undoError)}); its files are kept in ${staging}.`;
      throw new OutputError(`${causeOf(error)}. ${state}`);
    }
    throw new OutputError(`${causeOf(error)}. Nothing was changed.`);
  }
  for (const file of removals) removeEmptyFolders(out, path.posix.dirname(file));
  removeStaging(staging);
}

/** Its message gives the cause, and the state in which the output was left. */
export class OutputError extends Error {}

export function removeEmptyFolders(out: string, innermost: string): void {
  for (let folder = innermost; folder !== "."; folder = path.posix.dirname(folder)) {
    try {
      if (firstSymlink(out, folder) === undefined) fs.rmdirSync(path.join(out, folder));
    } catch {
      // Not empty, or gone already.
    }
  }
}
