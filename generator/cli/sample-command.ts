import type { CommandModule, InferredOptionTypes } from "yargs";
import { contextFrom, FORMS, LOAD_FLAGS, OUTPUT_FLAGS, outputFrom } from "./document-flags.js";
import { lastOf, ONE_VALUE, refuseEmptyValues } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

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
