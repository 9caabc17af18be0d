import type { InferredOptionTypes, Options } from "yargs";
import type { GenerateOptions } from "../config/options.js";
import { NAMING_FLAG, ONE_VALUE, refuseEmptyValues, REPEATABLE, RULES_FLAGS, SCHEMA_FLAGS } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

export const GENERATE_FLAGS = {
  out: { ...ONE_VALUE, alias: "o", describe: "The folder for the bindings" },
  config: { ...ONE_VALUE, alias: "c", describe: "A config file; xsdbind.config.* is looked for if no schema is named" },
  ...SCHEMA_FLAGS,
  refresh: { type: "boolean", describe: "Download every remote schema again" },
  "binding-file": { ...REPEATABLE, alias: "b", describe: "A JAXB binding file (.xjb), or a glob; may be repeated" },
  ...NAMING_FLAG,
  "fresh-names": { type: "boolean", describe: "Name everything as a first run would; keep no earlier name" },
  root: { ...REPEATABLE, describe: "Keep only what this element can reach; may be repeated" },
  ...RULES_FLAGS,
  shared: { ...REPEATABLE, describe: "A folder or package of bindings to build on; may be repeated" },
  standalone: { type: "boolean", describe: "Put the runtime beside the bindings" },
  annotations: { type: "boolean", describe: "Also write the documentation and appinfo, for reflection" },
  emit: { ...ONE_VALUE, choices: ["ts", "js"], describe: "TypeScript (default), or JavaScript with declarations" },
  compact: { type: "boolean", describe: "For --emit js: pack the code, to start faster and bundle smaller" },
  module: { ...ONE_VALUE, choices: ["esm", "commonjs"], describe: "For --emit js; package.json decides by default" },
  "import-extension": {
    ...ONE_VALUE,
    choices: [".js", ".ts", "none"],
    describe: "What relative imports end in; the project decides by default",
  },
  format: { type: "boolean", describe: "Format with prettier (default); --no-format is faster" },
  check: { type: "boolean", describe: "Write nothing, and exit with 1 if the output is stale" },
  watch: { type: "boolean", alias: "w", describe: "Generate again whenever an input changes" },
  force: { type: "boolean", describe: "Generate even if no input has changed" },
  warnings: { type: "boolean", describe: "Show every warning in place of their summary" },
} as const satisfies Record<string, Options>;

export type GenerateFlags = InferredOptionTypes<typeof GENERATE_FLAGS> & { readonly schemas: string[] | undefined };

/** The options that the flags give; the others are undefined. */
export function optionsFrom(flags: GenerateFlags): Partial<GenerateOptions> {
  for (const [name, flag] of Object.entries(GENERATE_FLAGS))
    if (Array.isArray(flags[name as keyof GenerateFlags]) && !("array" in flag))
      throw new UsageError(`--${name} may be given only once.`);
  refuseEmptyValues(GENERATE_FLAGS, flags);
  if (flags.check && flags.watch) throw new UsageError("--check and --watch exclude each other.");
  const { schemas, out, offline, cache, strict, refresh, shared, standalone, emit, module, format, check } = flags;
  const extension = flags["import-extension"];
  return {
    ...{ out, offline, cache, strict, refresh, shared, standalone, emit, module, format, check },
    schemas: schemas?.length ? schemas : undefined,
    catalogs: flags.catalog,
    xsdVersion: flags["xsd-version"],
    bindingFiles: flags["binding-file"],
    naming: flags.naming,
    freshNames: flags["fresh-names"],
    annotations: flags.annotations,
    compact: flags.compact,
    roots: flags.root,
    rules: flags.rules,
    phase: flags.phase,
    embeddedRules: flags["embedded-rules"],
    skipPatterns: flags["skip-pattern"],
    importExtension: extension === "none" ? "" : extension,
    // A run that is skipped knows only how many warnings there were.
    force: flags.force || flags.warnings,
  };
}
