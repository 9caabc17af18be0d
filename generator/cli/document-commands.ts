import path from "node:path";
import type { ArgumentsCamelCase, CommandModule, InferredOptionTypes } from "yargs";
import type { GenerateOptions } from "../config/options.js";
import type { LoadContextOptions } from "../context/load-context.js";
import type { LoadedContext } from "../memory/build-context.js";
import type { Form } from "./documents/forms.js";
import { printWarnings } from "./print-warnings.js";
import { leniencyFrom, READ_FLAGS } from "./read-flags.js";
import {
  lastOf,
  NAMING_FLAG,
  ONE_VALUE,
  refuseEmptyValues,
  REPEATABLE,
  RULES_FLAGS,
  SCHEMA_FLAGS,
} from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

const LOAD_FLAGS = {
  schema: { ...REPEATABLE, describe: "A schema, DTD, folder, glob or address; may be repeated" },
  ...SCHEMA_FLAGS,
  ...RULES_FLAGS,
} as const;

const CONTEXT_FLAGS = { ...LOAD_FLAGS, ...READ_FLAGS } as const;

const VALIDATE_FLAGS = {
  ...CONTEXT_FLAGS,
  format: { choices: ["text", "json", "svrl"], default: "text", requiresArg: true, describe: "How to report issues" },
  identity: { type: "boolean", describe: "Check IDs and keys; --no-identity saves their memory" },
  jobs: { ...ONE_VALUE, alias: "j", describe: "How many threads may check; by default, as many as pay" },
} as const;

const FORMS = ["json", "xml", "ts"] as const;

/** For the commands that print a document. */
const OUTPUT_FLAGS = {
  out: { ...ONE_VALUE, alias: "o", describe: "A file to write, whole or not at all" },
  ...NAMING_FLAG,
  config: { ...ONE_VALUE, alias: "c", describe: "A config file, for its schemas, names and mappings" },
  bindings: { ...ONE_VALUE, describe: "For --to ts, what the module imports (default: ./generated/index.js)" },
} as const;

const CONVERT_FLAGS = {
  ...CONTEXT_FLAGS,
  to: { choices: FORMS, demandOption: true, requiresArg: true, describe: "The form to print" },
  ...OUTPUT_FLAGS,
} as const;

const SAMPLE_FLAGS = {
  ...LOAD_FLAGS,
  to: { choices: FORMS, default: "xml", requiresArg: true, describe: "The form to print" },
  seed: { ...ONE_VALUE, describe: "The same seed gives the same sample (default: 1)" },
  fill: {
    choices: ["required", "random", "all"],
    requiresArg: true,
    describe: "How much of the optional content to add (default: random)",
  },
  ...OUTPUT_FLAGS,
} as const;

function loadOptionsFrom(flags: InferredOptionTypes<typeof LOAD_FLAGS>): LoadContextOptions {
  const { schema: schemas = [], catalog: catalogs, offline, strict, rules } = flags;
  const { "embedded-rules": embeddedRules, "skip-pattern": skipPatterns } = flags;
  const [cache, phase, xsdVersion] = [lastOf(flags.cache), lastOf(flags.phase), lastOf(flags["xsd-version"])];
  if (!schemas.length && embeddedRules) throw new UsageError("--embedded-rules needs a --schema.");
  if ((phase || skipPatterns) && !rules && !embeddedRules)
    throw new UsageError("--phase and --skip-pattern need --rules or --embedded-rules.");
  return { schemas, catalogs, offline, strict, cache, xsdVersion, rules, phase, embeddedRules, skipPatterns };
}

type PrintingFlags = InferredOptionTypes<typeof LOAD_FLAGS & typeof OUTPUT_FLAGS> & { readonly to: Form["to"] };

function outputFrom(flags: PrintingFlags): Form & { readonly out: string } {
  const [to, bindings] = [lastOf(flags.to), lastOf(flags.bindings)];
  if (bindings && to !== "ts") throw new UsageError("--bindings needs --to ts.");
  return { to, bindings: bindings ?? "./generated/index.js", out: lastOf(flags.out) ?? "-" };
}

/** The options of a config file's one job. A flag that is given replaces the option. */
async function withConfig(file: string, given: LoadContextOptions): Promise<GenerateOptions> {
  const [job, other] = await (await import("../config/load-config.js")).loadConfig(path.resolve(file));
  if (!job || other || job.options.shared?.length)
    throw new UsageError("--config needs a file with one job, and without shared bindings.");
  const overrides = Object.entries(given).filter(([, value]) => value !== undefined);
  return {
    ...job.options,
    ...Object.fromEntries(overrides),
    schemas: (given.schemas.length ? given : job.options).schemas,
  };
}

/** The folder that `--bindings` names, as the printed module would find it. A package's is not looked for. */
function folderOfBindings(flags: PrintingFlags): string | undefined {
  const { to, bindings, out } = outputFrom(flags);
  if (to !== "ts" || !(bindings.startsWith(".") || path.isAbsolute(bindings))) return undefined;
  return path.resolve(path.dirname(out), bindings.replace(/(?<=^|[\\/])index(\.[cm]?[jt]s)?$/, ""));
}

async function contextFrom(flags: PrintingFlags): Promise<LoadedContext> {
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
async function filesOf(flags: ArgumentsCamelCase<InferredOptionTypes<typeof LOAD_FLAGS>>): Promise<string[]> {
  const { documentsFor } = await import("./expand-arguments.js");
  const files = flags._.slice(1).flatMap((word) => documentsFor(String(word), { cache: lastOf(flags.cache) }));
  if (!files.length) throw new UsageError("Name a file, or - for standard input.");
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new UsageError("Standard input can be read only once.");
  return files;
}

export const validateCommand: CommandModule<object, InferredOptionTypes<typeof VALIDATE_FLAGS>> = {
  command: "validate",
  describe: "Check documents against schemas and rules",
  builder: (yargs) =>
    yargs
      .usage(
        "$0 validate [--schema S] [--rules R] FILE...\n\nChecks documents. A FILE may be gzipped, a glob, or - for standard input.",
      )
      .options(VALIDATE_FLAGS)
      .strict(false)
      .strictOptions(),
  async handler(flags) {
    refuseEmptyValues(VALIDATE_FLAGS, flags);
    const files = await filesOf(flags);
    const jobs = lastOf(flags.jobs);
    if (jobs !== undefined && !/^[1-9]\d*$/.test(jobs))
      throw new UsageError(`--jobs needs a whole number above 0, not "${jobs}".`);
    const format = lastOf(flags.format);
    const load = (await import("./expand-arguments.js")).expandFlags(loadOptionsFrom(flags));
    if (!load.schemas.length && !load.rules) throw new UsageError("Name a --schema, or --rules.");
    if (format === "svrl" && (files.length > 1 || !(load.rules ?? load.embeddedRules)))
      throw new UsageError("--format svrl reports the rules' findings in one file, so it needs rules and one file.");
    if (format === "svrl" && flags.alias)
      throw new UsageError("--format svrl reports on the document as it stands, so it takes no --alias.");
    const reports: string[] = [];
    const onSvrl = format === "svrl" ? (report: string): void => void reports.push(report) : undefined;
    const standard = await (await import("./documents/standard.js")).loadStandard(load, onSvrl);
    printWarnings(standard.warnings);
    const options = { ...(await leniencyFrom(flags, standard.context)), identity: flags.identity };
    const { validateFiles, validateToSvrl } = await import("./documents/validate-files.js");
    if (format === "svrl") await validateToSvrl(standard, files[0]!, options, reports);
    else await validateFiles(standard, files, { format, load, options, jobs: jobs ? Number(jobs) : undefined });
  },
};

export const convertCommand: CommandModule<object, InferredOptionTypes<typeof CONVERT_FLAGS>> = {
  command: "convert",
  describe: "Convert a document to JSON, XML or TypeScript",
  builder: (yargs) =>
    yargs
      .usage(
        "$0 convert --schema S FILE --to json|xml|ts [-o OUT]\n\nThe FILE may be gzipped, or - for standard input.",
      )
      .options(CONVERT_FLAGS)
      .strict(false)
      .strictOptions(),
  async handler(flags) {
    refuseEmptyValues(CONVERT_FLAGS, flags);
    const [file, surplus] = await filesOf(flags);
    if (surplus !== undefined) throw new UsageError("Name only one file to convert.");
    const output = outputFrom(flags);
    const context = await contextFrom(flags);
    const leniency = await leniencyFrom(flags, context);
    const { convertFile } = await import("./documents/convert-file.js");
    await convertFile(context, file!, { ...output, leniency });
  },
};

export const sampleCommand: CommandModule<object, InferredOptionTypes<typeof SAMPLE_FLAGS>> = {
  command: "sample",
  describe: "Make a valid document for a global element",
  builder: (yargs) =>
    yargs
      .usage(
        "$0 sample ELEMENT --schema S [--to xml|json|ts] [-o OUT]\n\nELEMENT is local, prefix:local or {namespace}local.",
      )
      .options(SAMPLE_FLAGS)
      .strict(false)
      .strictOptions(),
  async handler(flags) {
    refuseEmptyValues(SAMPLE_FLAGS, flags);
    const [, name, surplus] = flags._.map(String);
    if (name === undefined || surplus !== undefined) throw new UsageError("Name one element.");
    const seed = lastOf(flags.seed);
    if (seed !== undefined && !/^-?\d{1,15}$/.test(seed))
      throw new UsageError(`--seed needs a whole number of up to 15 digits, not "${seed}".`);
    const output = outputFrom(flags);
    const context = await contextFrom(flags);
    const { findElement, printSample } = await import("./documents/print-sample.js");
    const element = findElement(context, name);
    if (typeof element === "string") throw new UsageError(element);
    await printSample(context, element, { ...output, seed: seed ? Number(seed) : undefined, fill: lastOf(flags.fill) });
  },
};
