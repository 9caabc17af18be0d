import fs from "node:fs";
import path from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { causeOf, startOf } from "../diagnostics/format.js";
import { addressesOf, baseUrlOf } from "./addresses.js";
import { hasScheme } from "./urls.js";
import { cacheFolderOf } from "./cache-folder.js";
import { type LoadOptions } from "./options.js";

const FILES_IN_FOLDER = "**/*.{xsd,wsdl}";
const DTDS_IN_FOLDER = "**/*.dtd";

/**
 * The absolute paths and the URIs that `schemas` stands for, each once: in the order given, and sorted within a folder
 * or a glob. A path that does not exist stays in the list, for the loader to report.
 */
export function expandInputs(options: Pick<LoadOptions, "schemas" | "cache">, reporter?: Reporter): string[] {
  const cache = cacheFolderOf(options) + path.sep;

  const refuse = (input: string, message: string): string[] => {
    reporter?.error("no-match", message, startOf(path.resolve(input)));
    return [];
  };

  const search = (input: string, pattern: string, folder: string, noMatch: () => string[]): string[] => {
    try {
      const files = globSync(pattern, {
        cwd: folder,
        absolute: true,
        expandDirectories: false,
        caseSensitiveMatch: pattern !== FILES_IN_FOLDER && pattern !== DTDS_IN_FOLDER,
        ignore: pattern.includes("node_modules") ? [] : ["**/node_modules/**"],
      })
        .sort()
        .map((file) => path.resolve(file))
        // Downloads must not turn into inputs of the next run, unless they are asked for.
        .filter((file) => !file.startsWith(cache) || (path.resolve(input) + path.sep).startsWith(cache));
      return files.length > 0 ? files : noMatch();
    } catch (error) {
      return refuse(input, `"${input}" cannot be searched: ${causeOf(error)}.`);
    }
  };

  /** DTDs beside schemas are mostly other editions of them, and DTDs side by side are modules or rivals. */
  const onlyDtdIn = (folder: string): string[] => {
    const dtds = search(folder, DTDS_IN_FOLDER, folder, () =>
      refuse(folder, "The folder holds no .xsd, .wsdl or .dtd file."),
    );
    const names = dtds.map((file) => path.relative(folder, file)).join(", ");
    return dtds.length > 1 ? refuse(folder, `The folder holds several DTDs; name one of them: ${names}.`) : dtds;
  };

  const expand = (input: string): string[] => {
    const spellings = /^file:/i.test(input)
      ? addressesOf(input, baseUrlOf(process.cwd()))
      : [path.resolve(input), path.resolve(input.replaceAll("\\", "/"))];
    const existing = spellings.find((file) => fs.existsSync(file));
    if (existing !== undefined) {
      if (!fs.statSync(existing).isDirectory()) return [existing];
      return search(existing, FILES_IN_FOLDER, existing, () => onlyDtdIn(existing));
    }
    if (hasScheme(input)) return [input];
    const pattern = path.sep === "\\" ? input.replaceAll("\\", "/") : input;
    if (!isDynamicPattern(pattern)) return [path.resolve(input)];
    const { folder, rest } = splitAtFolder(pattern);
    return search(input, rest, folder, () => refuse(input, `No file matches "${input}".`));
  };

  if (options.schemas.length === 0) reporter?.error("no-match", "No schema is given.", startOf(process.cwd()));
  return [...new Set(options.schemas.flatMap(expand))];
}

/** Takes the folders that exist off the start of a glob, so that a name such as `Files (x86)` is no pattern. */
export function splitAtFolder(pattern: string): { folder: string; rest: string } {
  let start = 0;
  for (let slash = pattern.indexOf("/"); slash >= 0; slash = pattern.indexOf("/", start)) {
    if (!fs.existsSync(pattern.slice(0, slash + 1))) break;
    start = slash + 1;
  }
  return { folder: path.resolve(pattern.slice(0, start)), rest: pattern.slice(start) };
}
