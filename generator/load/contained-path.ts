import fs from "node:fs";
import path from "node:path";

/** Whether a path with `/` between its steps stays within the folder that it is relative to, on every system. */
export function isContainedPath(relative: string): boolean {
  // Windows drops a step's trailing dots and spaces, and reads a colon as a drive or a stream.
  return relative.split("/").every((step) => /[^. ]/.test(step) && !/[\\:\0]/.test(step));
}

/** The first step from `folder` down to `relative`, that one included, which is a symbolic link. */
export function firstSymlink(folder: string, relative: string): string | undefined {
  let current = folder;
  for (const step of relative.split("/")) {
    current = path.join(current, step);
    const stats = fs.lstatSync(current, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) return current;
    if (!stats?.isDirectory()) return undefined;
  }
  return undefined;
}
