import fs from "node:fs";
import path from "node:path";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { causeOf, startOf } from "../diagnostics/format.js";
import { absoluteInput, addressesOf, baseUrlOf } from "./addresses.js";
import { filesMatching, type Glob, globOf, type SearchOptions } from "./globs.js";
import { type LoadOptions } from "./options.js";

function refuse(input: string, message: string, reporter: Reporter | undefined): string[] {
  reporter?.error("no-match", message, startOf(path.resolve(input)));
  return [];
}

function search(input: string, find: () => string[], reporter: Reporter | undefined): string[] {
  try {
    return find();
  } catch (error) {
    return refuse(input, `"${input}" cannot be searched: ${causeOf(error)}.`, reporter);
  }
}

/** The files that a glob stands for; no match is an error. Undefined if the input is no glob. */
export function expandGlob(input: string, options: SearchOptions, reporter?: Reporter): string[] | undefined {
  const find = (glob: Glob): string[] => {
    const files = filesMatching(glob, options);
    return files.length > 0 ? files : refuse(input, `No file matches "${input}".`, reporter);
  };
  const glob = globOf(input);
  return glob && search(input, () => find(glob), reporter);
}

function schemasIn(folder: string, options: SearchOptions, reporter: Reporter | undefined): string[] {
  const find = (pattern: string): string[] => filesMatching({ folder, pattern, ignoresCase: true }, options);
  const schemas = find("**/*.{xsd,wsdl}");
  if (schemas.length > 0) return schemas;
  // DTDs beside schemas are mostly other editions of them, and DTDs side by side are modules or rivals.
  const dtds = find("**/*.dtd");
  if (dtds.length === 1) return dtds;
  if (dtds.length === 0) return refuse(folder, "The folder holds no .xsd, .wsdl or .dtd file.", reporter);
  const names = dtds.map((file) => path.relative(folder, file)).join(", ");
  return refuse(folder, `The folder holds several DTDs; name one of them: ${names}.`, reporter);
}

/**
 * The absolute paths and the URIs that `schemas` stands for, each once: in the order given, and sorted within a folder
 * or a glob. A path that does not exist stays in the list, for the loader to report.
 */
export function expandInputs(options: Pick<LoadOptions, "schemas" | "cache">, reporter?: Reporter): string[] {
  const expand = (input: string): string[] => {
    const spellings = /^file:/i.test(input)
      ? addressesOf(input, baseUrlOf(process.cwd()))
      : [path.resolve(input), path.resolve(input.replaceAll("\\", "/"))];
    const existing = spellings.find((file) => fs.existsSync(file));
    if (existing === undefined) return expandGlob(input, options, reporter) ?? [absoluteInput(input)];
    if (!fs.statSync(existing).isDirectory()) return [existing];
    return search(existing, () => schemasIn(existing, options, reporter), reporter);
  };

  if (options.schemas.length === 0) reporter?.error("no-match", "No schema is given.", startOf(process.cwd()));
  return [...new Set(options.schemas.flatMap(expand))];
}
