import { withoutUndefined } from "../common/records.js";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { expandGlob } from "../load/expand-inputs.js";
import type { GenerateOptions } from "./options.js";

type FileOptions = Pick<GenerateOptions, "catalogs" | "bindingFiles" | "rules" | "ruleSets" | "cache">;

/** The entries of the options that `expandGlobs` looks at. */
export function listedFiles({ catalogs, bindingFiles, rules, ruleSets = {} }: FileOptions): string[] {
  return [catalogs, bindingFiles, rules, ...Object.values(ruleSets)].flatMap((list) => list ?? []);
}

/** The options with the files that match in place of each glob. `schemas`, which takes folders too, is left to the loader. */
export function expandGlobs<Options extends FileOptions>(options: Options, reporter?: Reporter): Options {
  const expand = (inputs: readonly string[]): string[] => [
    ...new Set(inputs.flatMap((input) => expandGlob(input, options, reporter) ?? input)),
  ];
  const { catalogs, bindingFiles, rules, ruleSets } = options;
  const expanded = {
    catalogs: catalogs && expand(catalogs),
    bindingFiles: bindingFiles && expand(bindingFiles),
    rules: rules && expand(rules),
    ruleSets: ruleSets && Object.fromEntries(Object.entries(ruleSets).map(([name, files]) => [name, expand(files)])),
  };
  return { ...options, ...withoutUndefined(expanded) };
}
