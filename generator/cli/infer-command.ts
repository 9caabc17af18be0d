import type { CommandModule, InferredOptionTypes } from "yargs";
import { lastOf, ONE_VALUE, refuseEmptyValues, REPEATABLE, SCHEMA_FLAGS } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

const INFER_FLAGS = {
  out: { ...ONE_VALUE, alias: "o", demandOption: true, describe: "The folder for the schemas" },
  schema: { ...REPEATABLE, describe: "A known schema, which is imported and not guessed again; may be repeated" },
  enumerations: { ...ONE_VALUE, describe: "Guess an enumeration where texts repeat and have at most so many values" },
  catalog: SCHEMA_FLAGS.catalog,
  offline: SCHEMA_FLAGS.offline,
  cache: SCHEMA_FLAGS.cache,
} as const;

export const inferCommand: CommandModule<object, InferredOptionTypes<typeof INFER_FLAGS>> = {
  command: "infer",
  describe: "Write schemas for sample documents",
  builder: (yargs) =>
    yargs
      .usage(
        "$0 infer SAMPLE... --out DIR\n\nA SAMPLE is a file, which may be gzipped; a folder; a glob; or - for standard input.",
      )
      .options(INFER_FLAGS)
      .strict(false)
      .strictOptions(),
  async handler(flags) {
    // They are not declared as positionals, because yargs would drop `-` from those.
    const samples = flags._.slice(1).map(String);
    if (samples.length === 0) throw new UsageError("Name a sample, or - for standard input.");
    const [out, cache, enumerations = "0"] = [flags.out, flags.cache, flags.enumerations].map(lastOf);
    if (!out) throw new UsageError("--out needs a folder.");
    refuseEmptyValues(INFER_FLAGS, flags);
    if (!/^\d+$/.test(enumerations)) throw new UsageError("--enumerations needs a number: the most values of one.");
    const known = { schemas: flags.schema ?? [], catalogs: flags.catalog, offline: flags.offline, cache };
    await (await import("./run-infer.js")).runInfer({ samples, out, known, enumerations: Number(enumerations) });
  },
};
