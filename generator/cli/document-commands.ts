import type { CommandModule, InferredOptionTypes } from "yargs";
import type { Naming } from "../config/options.js";
import type { LoadedContext } from "../context/load-context.js";
import { formatDiagnostic, summarizeWarnings } from "../diagnostics/format.js";
import { NAMING_FLAG, ONE_VALUE, REPEATABLE, SCHEMA_FLAGS } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

const CONTEXT_FLAGS = {
  schema: { ...REPEATABLE, demandOption: true, describe: "A schema, folder, glob or address; may be repeated" },
  ...SCHEMA_FLAGS,
} as const;

const VALIDATE_FLAGS = {
  ...CONTEXT_FLAGS,
  format: { choices: ["text", "json"], default: "text", requiresArg: true, describe: "How to report issues" },
  identity: { type: "boolean", describe: "Check IDs and keys; --no-identity saves their memory" },
} as const;

const CONVERT_FLAGS = {
  ...CONTEXT_FLAGS,
  to: { choices: ["json", "xml"], demandOption: true, requiresArg: true, describe: "The file is in the other form" },
  out: { ...ONE_VALUE, alias: "o", describe: "A file to write, whole or not at all" },
  ...NAMING_FLAG,
} as const;

async function contextFor(flags: InferredOptionTypes<typeof CONTEXT_FLAGS>, naming?: Naming): Promise<LoadedContext> {
  const { schema: schemas, catalog: catalogs, offline, strict } = flags;
  const [cache, xsdVersion] = [lastOf(flags.cache), lastOf(flags["xsd-version"])];
  const { loadContext } = await import("../context/load-context.js");
  const context = await loadContext({ schemas, catalogs, offline, cache, strict, xsdVersion, naming });
  // A schema that was not found may be the cause of every issue, so it is worth more than a count.
  const missing = context.warnings.filter(({ code }) => code === "missing-schema");
  const summary = summarizeWarnings(context.warnings.filter((warning) => !missing.includes(warning)));
  for (const line of [...missing.map(formatDiagnostic), summary]) if (line) console.error(line);
  return context;
}

/** The words after the command. They are not declared as positionals, because yargs would drop `-` from those. */
function filesOf(words: readonly (string | number)[]): string[] {
  const files = words.slice(1).map(String);
  if (!files.length) throw new UsageError("Name a file, or - for standard input.");
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new UsageError("Standard input can be read only once.");
  return files;
}

/** yargs makes a list of a flag that is given twice. */
function lastOf<T extends string | undefined>(value: T | T[]): T {
  return Array.isArray(value) ? value.at(-1)! : value;
}

export const validateCommand: CommandModule<object, InferredOptionTypes<typeof VALIDATE_FLAGS>> = {
  command: "validate",
  describe: "Check documents against schemas",
  builder: (yargs) =>
    yargs
      .usage("$0 validate --schema S FILE...\n\nChecks documents. A FILE may be gzipped, or - for standard input.")
      .options(VALIDATE_FLAGS)
      .strict(false)
      .strictOptions(),
  async handler(flags) {
    const files = filesOf(flags._);
    const context = await contextFor(flags);
    const { validateFiles } = await import("./documents/validate-files.js");
    await validateFiles(context, files, { format: lastOf(flags.format), identity: flags.identity });
  },
};

export const convertCommand: CommandModule<object, InferredOptionTypes<typeof CONVERT_FLAGS>> = {
  command: "convert",
  describe: "Convert a document to JSON, or back",
  builder: (yargs) =>
    yargs
      .usage("$0 convert --schema S FILE --to json|xml [-o OUT]\n\nThe FILE may be gzipped, or - for standard input.")
      .options(CONVERT_FLAGS)
      .strict(false)
      .strictOptions(),
  async handler(flags) {
    const [file, surplus] = filesOf(flags._);
    if (surplus !== undefined) throw new UsageError("Name only one file to convert.");
    const out = lastOf(flags.out) ?? "-";
    if (!out) throw new UsageError("--out needs a value.");
    const context = await contextFor(flags, lastOf(flags.naming));
    const { convertFile } = await import("./documents/convert-file.js");
    await convertFile(context, file!, { to: lastOf(flags.to), out });
  },
};
