import type { CommandModule, InferredOptionTypes } from "yargs";
import { filesOf, LOAD_FLAGS, loadOptionsFrom } from "./document-flags.js";
import { printWarnings } from "./print-warnings.js";
import { leniencyFrom, READ_FLAGS } from "./read-flags.js";
import { lastOf, ONE_VALUE, refuseEmptyValues } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

const VALIDATE_FLAGS = {
  ...LOAD_FLAGS,
  ...READ_FLAGS,
  format: { choices: ["text", "json", "svrl"], default: "text", requiresArg: true, describe: "How to report issues" },
  identity: { type: "boolean", describe: "Check IDs and keys; --no-identity saves their memory" },
  jobs: { ...ONE_VALUE, alias: "j", describe: "How many threads may check; by default, as many as pay" },
} as const;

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
