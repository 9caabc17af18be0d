import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";
import { foldersUpFrom } from "../config/resolve-paths.js";
import type { Dependencies } from "./dependencies.js";

/** Editors save in several steps, and checkouts change many files. */
const SETTLING_MS = 80;

/** Watches folders rather than files, so that it also sees a file appear whose folder is yet to be made. */
function watchFor({ files, folders }: Dependencies): FSWatcher {
  const targets = [...files, ...folders];
  const onTheWay = new Set(targets.flatMap(foldersUpFrom));
  const starts = targets.flatMap(
    (target) => foldersUpFrom(path.dirname(target)).find((folder) => fs.existsSync(folder)) ?? [],
  );
  const isSearched = (file: string): boolean =>
    folders.some(
      (folder) => file.startsWith(folder + path.sep) && !/[\\/](node_modules|\.)/.test(file.slice(folder.length)),
    );
  return watch([...new Set(starts)], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (file) => !onTheWay.has(path.resolve(file)) && !isSearched(path.resolve(file)),
  });
}

async function untilChanged(
  dependencies: Dependencies,
  signal: AbortSignal,
  onError: (error: unknown) => void,
): Promise<void> {
  const watcher = watchFor(dependencies);
  let wake: (() => void) | undefined;
  const look = (): void => wake?.();
  // The check at `ready` finds what has changed since the files were read.
  watcher.on("ready", look).on("all", look).on("error", onError);
  signal.addEventListener("abort", look);
  try {
    do {
      await new Promise<void>((resolve) => (wake = resolve));
      await setTimeout(SETTLING_MS);
    } while (!signal.aborted && !dependencies.haveChanged);
  } finally {
    signal.removeEventListener("abort", look);
    await watcher.close();
  }
}

/**
 * Runs the jobs again whenever something changes that the last run depended on, until `signal` aborts.
 * @param onError Is told of faults in watching, such as too many open files.
 */
export async function rerunOnChange(
  first: Dependencies,
  rerun: () => Promise<Dependencies>,
  signal: AbortSignal,
  onError: (error: unknown) => void,
): Promise<void> {
  for (let last = first; !signal.aborted;) {
    await untilChanged(last, signal, onError);
    if (!signal.aborted) last = await rerun();
  }
}
