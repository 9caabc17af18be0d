import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";
import { foldersUpFrom } from "../config/resolve-paths.js";
import type { Dependencies } from "./dependencies.js";

/** Editors save in several steps, and checkouts change many files. */
const SETTLING_MS = 80;

/** How often to ask whether the watched folders are still the same ones. */
const FOLDER_CHECK_MS = 300;

/** For each target, the nearest folder above it that exists. */
function startsOf({ files, folders }: Dependencies): string[] {
  const parents = new Set([...files, ...folders].map((target) => path.dirname(target)));
  return [...new Set([...parents].flatMap((parent) => foldersUpFrom(parent).find((one) => fs.existsSync(one)) ?? []))];
}

/**
 * The system watches a folder, not its path. So nothing is heard where the folder, one above it or a link on the way
 * is replaced by renaming, as deployments and checkouts do. This changes then.
 */
function identityOfFolders(dependencies: Dependencies): string {
  const identity = (folder: string): string => {
    try {
      const { dev, ino, birthtimeMs } = fs.statSync(folder);
      return `${dev} ${ino} ${birthtimeMs}`;
    } catch {
      return "absent";
    }
  };
  return [...startsOf(dependencies), ...dependencies.folders].map(identity).join();
}

/** Watches folders rather than files, so that it also sees a file appear whose folder is yet to be made. */
function watchFor(dependencies: Dependencies): FSWatcher {
  const { files, folders } = dependencies;
  const onTheWay = new Set([...files, ...folders].flatMap(foldersUpFrom));
  const isSearched = (file: string): boolean =>
    folders.some(
      (folder) => file.startsWith(folder + path.sep) && !/[\\/](node_modules|\.)/.test(file.slice(folder.length)),
    );
  return watch(startsOf(dependencies), {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (file) => !onTheWay.has(path.resolve(file)) && !isSearched(path.resolve(file)),
  });
}

/** False where it ends because a folder was replaced by one with the same content, or by the signal. */
async function untilChanged(
  dependencies: Dependencies,
  signal: AbortSignal,
  onError: (error: unknown) => void,
): Promise<boolean> {
  const watched = identityOfFolders(dependencies);
  const isDetached = (): boolean => identityOfFolders(dependencies) !== watched;
  const watcher = watchFor(dependencies);
  let wake: (() => void) | undefined;
  const look = (): void => wake?.();
  // The check at `ready` finds what has changed since the files were read.
  watcher.on("ready", look).on("all", look).on("error", onError);
  signal.addEventListener("abort", look);
  const timer = setInterval(() => isDetached() && look(), FOLDER_CHECK_MS);
  try {
    for (;;) {
      await new Promise<void>((resolve) => (wake = resolve));
      await setTimeout(SETTLING_MS);
      if (signal.aborted) return false;
      if (dependencies.haveChanged) return true;
      if (isDetached()) return false;
    }
  } finally {
    clearInterval(timer);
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
    if ((await untilChanged(last, signal, onError)) && !signal.aborted) last = await rerun();
  }
}
