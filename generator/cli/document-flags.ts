// The flags that `validate`, `convert` and `sample` share, and what is made of them.
import path from "node:path";
import type { ArgumentsCamelCase, InferredOptionTypes } from "yargs";
import { withoutUndefined } from "../common/records.js";
import type { GenerateOptions } from "../config/options.js";
import type { LoadContextOptions } from "../context/load-context.js";
import type { LoadedContext } from "../memory/build-context.js";
import type { Form } from "./documents/forms.js";
import { printWarnings } from "./print-warnings.js";
import { lastOf, NAMING_FLAG, ONE_VALUE, REPEATABLE, RULES_FLAGS, SCHEMA_FLAGS } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

export const LOAD_FLAGS = {
  schema: { ...REPEATABLE, describe: "A schema, DTD, folder, glob or address; may be repeated" },
  ...SCHEMA_FLAGS,
  ...RULES_FLAGS,
} as const;

export const FORMS = ["json", "xml", "ts"] as const;

/** For the commands that print a document. */
export const OUTPUT_FLAGS = {
  out: { ...ONE_VALUE, alias: "o", describe: "A file to write, whole or not at all" },
  ...NAMING_FLAG,
  config: { ...ONE_VALUE, alias: "c", describe: "A config file, for its schemas, names and mappings" },
  bindings: { ...ONE_VALUE, describe: "For --to ts, what the module imports (default: ./generated/index.js)" },
} as const;

export function loadOptionsFrom(flags: InferredOptionTypes<typeof LOAD_FLAGS>): LoadContextOptions {
  const { schema: schemas = [], catalog: catalogs, offline, strict, rules } = flags;
  const { "embedded-rules": embeddedRules, "skip-pattern": skipPatterns } = flags;
  const [cache, phase, xsdVersion] = [lastOf(flags.cache), lastOf(flags.phase), lastOf(flags["xsd-version"])];
  if (!schemas.length && embeddedRules) throw new UsageError("--embedded-rules needs a --schema.");
  if ((phase || skipPatterns) && !rules && !embeddedRules)
    throw new UsageError("--phase and --skip-pattern need --rules or --embedded-rules.");
  return { schemas, catalogs, offline, strict, cache, xsdVersion, rules, phase, embeddedRules, skipPatterns };
}

type PrintingFlags = InferredOptionTypes<typeof LOAD_FLAGS & typeof OUTPUT_FLAGS> & { readonly to: Form["to"] };

export function outputFrom(flags: PrintingFlags): Form & { readonly out: string } {
  const [to, bindings] = [lastOf(flags.to), lastOf(flags.bindings)];
  if (bindings && to !== "ts") throw new UsageError("--bindings needs --to ts.");
  return { to, bindings: bindings ?? "./generated/index.js", out: lastOf(flags.out) ?? "-" };
}

/** The options of a config file's one job. A flag that is given replaces the option. */
async function withConfig(file: string, given: LoadContextOptions): Promise<GenerateOptions> {
  const [job, other] = await (await import("../config/load-config.js")).loadConfig(path.resolve(file));
  if (!job || other || job.options.shared?.length)
    throw new UsageError("--config needs a file with one job, and without shared bindings.");
  return { ...job.options, ...withoutUndefined(given), schemas: (given.schemas.length ? given : job.options).schemas };
}

/** The folder that `--bindings` names, as the printed module would find it. A package's is not looked for. */
function folderOfBindings(flags: PrintingFlags): string | undefined {
  const { to, bindings, out } = outputFrom(flags);
  if (to !== "ts" || !(bindings.startsWith(".") || path.isAbsolute(bindings))) return undefined;
  return path.resolve(path.dirname(out), bindings.replace(/(?<=^|[\\/])index(\.[cm]?[jt]s)?$/, ""));
}

export async function contextFrom(flags: PrintingFlags): Promise<LoadedContext> {
  const given = { ...loadOptionsFrom(flags), naming: lastOf(flags.naming) };
  const config = lastOf(flags.config);
  if (!config && !given.schemas.length) throw new UsageError("Name a --schema, or a --config.");
  const { loadContextKeeping } = await import("../context/load-context.js");
  const { earlierNames } = await import("../job/earlier-names.js");
  const { out, ...options } = config ? await withConfig(config, given) : { ...given, out: folderOfBindings(flags) };
  const context = await loadContextKeeping(options, out ? await earlierNames({ ...options, out }) : undefined);
  printWarnings(context.warnings);
  return context;
}

/** The words after the command. They are not declared as positionals, because yargs would drop `-` from those. */
export async function filesOf(flags: ArgumentsCamelCase<InferredOptionTypes<typeof LOAD_FLAGS>>): Promise<string[]> {
  const { documentsFor } = await import("./expand-arguments.js");
  const files = flags._.slice(1).flatMap((word) => documentsFor(String(word), { cache: lastOf(flags.cache) }));
  if (!files.length) throw new UsageError("Name a file, or - for standard input.");
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new UsageError("Standard input can be read only once.");
  return files;
}
