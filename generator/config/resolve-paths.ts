import fs from "node:fs";
import path from "node:path";
import { withoutUndefined } from "../common/records.js";
import { absoluteInput } from "../load/addresses.js";
import type { GenerateOptions } from "./options.js";

/** Whether an import's specifier names a file rather than a package. */
function isPath(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier) || path.isAbsolute(specifier);
}

/** The files that an import of this path may mean. The source comes first, so that an import's ending can be chosen. */
export function filesForImport(from: string): string[] {
  return [from.replace(/\.([cm]?)js$/, ".$1ts"), from, `${from}.ts`, `${from}.js`];
}

/** The options with every path made absolute. Addresses and the names of packages stay as they are. */
export function resolvePaths<Options extends Partial<GenerateOptions>>(options: Options, base: string): Options {
  const resolve = (file: string): string => path.resolve(base, file);
  const locate = (input: string): string => absoluteInput(input, base);
  const { schemas, out, catalogs, cache, bindingFiles, rules, ruleSets, shared, mappings } = options;
  const resolved = {
    schemas: schemas?.map(locate),
    out: out && resolve(out),
    catalogs: catalogs?.map(locate),
    cache: cache && resolve(cache),
    bindingFiles: bindingFiles?.map(resolve),
    rules: rules?.map(locate),
    ruleSets:
      ruleSets && Object.fromEntries(Object.entries(ruleSets).map(([name, files]) => [name, files.map(locate)])),
    shared: shared?.map((name) => (isPath(name) || fs.existsSync(resolve(name)) ? resolve(name) : name)),
    mappings:
      mappings &&
      Object.fromEntries(
        Object.entries(mappings).map(([type, how]) => [
          type,
          typeof how === "object" && isPath(how.from) ? { ...how, from: resolve(how.from) } : how,
        ]),
      ),
  };
  return { ...options, ...withoutUndefined(resolved) };
}

/** A path as a manifest stores it: relative to the output, and the same on every system. Other names stay. */
export function storedPath(out: string, target: string): string {
  if (!path.isAbsolute(target)) return target;
  const relative = path.relative(out, target).replaceAll(path.sep, "/");
  return isPath(relative) ? relative : `./${relative}`;
}

export function restoredPath(out: string, stored: string): string {
  return isPath(stored) ? path.resolve(out, stored) : stored;
}

/** A folder, and each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}
