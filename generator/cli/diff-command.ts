import type { CommandModule, InferredOptionTypes } from "yargs";
import { lastOf, refuseEmptyValues, REPEATABLE, SCHEMA_FLAGS } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

const DIFF_FLAGS = {
  format: { choices: ["text", "markdown", "json"], default: "text", requiresArg: true, describe: "How to report" },
  "fail-on": {
    choices: ["old-documents", "old-readers", "any", "change", "none"],
    default: "any",
    requiresArg: true,
    describe: "Exit with 1 if a change breaks old documents, old readers or any of the two; on every change; or never",
  },
  root: { ...REPEATABLE, describe: "Compare only documents with this root element; may be repeated" },
  ...SCHEMA_FLAGS,
} as const;

export const diffCommand: CommandModule<object, InferredOptionTypes<typeof DIFF_FLAGS>> = {
  command: "diff",
  describe: "List the changes between two versions of a schema, and whom they break",
  builder: (yargs) =>
    yargs
      .usage("$0 diff OLD NEW\n\nEach of OLD and NEW is a schema, a folder, a quoted glob or an address.")
      .options(DIFF_FLAGS)
      .strict(false)
      .strictOptions(),
  async handler(flags) {
    refuseEmptyValues(DIFF_FLAGS, flags);
    const [, old, fresh, surplus] = flags._.map(String);
    if (!old || !fresh || surplus !== undefined)
      throw new UsageError("Name two versions, OLD and NEW. Put a glob in quotes, so that the shell leaves it whole.");
    const { catalog: catalogs, offline, strict, root: roots } = flags;
    const load = { catalogs, offline, strict, cache: lastOf(flags.cache), xsdVersion: lastOf(flags["xsd-version"]) };
    const { runDiff } = await import("./run-diff.js");
    await runDiff({ old, fresh, load, roots, format: lastOf(flags.format), failOn: lastOf(flags["fail-on"]) });
  },
};
