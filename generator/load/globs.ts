// The one rule for globs, wherever files are named. The shells of Windows leave them to the program.
import fs from "node:fs";
import path from "node:path";
import { type FileSystemAdapter, globSync, isDynamicPattern } from "tinyglobby";
import { cacheFolderOf } from "./cache-folder.js";
import type { LoadOptions } from "./options.js";
import { hasScheme } from "./urls.js";

export type SearchOptions = Pick<LoadOptions, "cache">;

export interface Glob {
  /** An absolute path, which is taken literally. */
  readonly folder: string;
  readonly pattern: string;
  readonly ignoresCase?: boolean;
}

/** The matcher would read `copy (2)` as a group, and a first `!` as a negation. */
function withPlainPunctuation(pattern: string): string {
  return pattern.replace(/(?<![*?+@!\\])\(([^()|]*)\)/g, "\\($1\\)").replace(/^!(?!\()/, "\\!");
}

/** Takes the folders that exist off the start of a path, so that a name such as `[2024] orders` is no pattern. */
export function splitAtFolder(input: string): Glob {
  const steps = input.replaceAll(path.sep, "/").split(/(?<=\/)/);
  const start = (count: number): string => steps.slice(0, count).join("");
  let count = steps.length - 1;
  while (count > 0 && !fs.existsSync(start(count))) count--;
  const rest = steps.slice(count).join("");
  // Before a name or a star, a backslash is no escape: the glob was written on Windows.
  if (/\\[\p{L}\p{N}_.*]/u.test(rest)) return splitAtFolder(start(count) + rest.replaceAll("\\", "/"));
  return { folder: path.resolve(start(count)), pattern: withPlainPunctuation(rest) };
}

/** Undefined for an address, a path that exists, and a path without wildcards. */
export function globOf(input: string): Glob | undefined {
  if (hasScheme(input) || fs.existsSync(input)) return undefined;
  const glob = splitAtFolder(input);
  return isDynamicPattern(glob.pattern) ? glob : undefined;
}

/** The matcher turns each backslash in its folder into a slash. Outside Windows that is another folder, so this undoes it. */
function fileSystemFor(folder: string): FileSystemAdapter {
  const altered = folder.replaceAll("\\", "/");
  const restoring =
    (call: (file: string, options: never) => unknown) =>
    (file: string, options: never): unknown =>
      call(file.startsWith(altered) ? folder + file.slice(altered.length) : file, options);
  return { readdirSync: restoring(fs.readdirSync), realpathSync: restoring(fs.realpathSync) } as FileSystemAdapter;
}

/** The absolute paths of the files that match, sorted. */
export function filesMatching({ folder, pattern, ignoresCase }: Glob, options: SearchOptions): string[] {
  const cache = cacheFolderOf(options) + path.sep;
  // Downloads must not turn into inputs of the next run, unless they are asked for.
  const isInCache = (folder + path.sep).startsWith(cache);
  return globSync(pattern, {
    cwd: folder,
    fs: fileSystemFor(folder),
    expandDirectories: false,
    caseSensitiveMatch: !ignoresCase,
    ignore: pattern.includes("node_modules") ? [] : ["**/node_modules/**"],
  })
    .sort()
    .map((file) => path.resolve(folder, file))
    .filter((file) => isInCache || !file.startsWith(cache));
}
