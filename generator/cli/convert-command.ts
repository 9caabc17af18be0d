import type { CommandModule, InferredOptionTypes } from "yargs";
import { contextFrom, filesOf, FORMS, LOAD_FLAGS, OUTPUT_FLAGS, outputFrom } from "./document-flags.js";
import { leniencyFrom, READ_FLAGS } from "./read-flags.js";
import { refuseEmptyValues } from "./schema-flags.js";
import { UsageError } from "./usage-error.js";

const CONVERT_FLAGS = {
  ...LOAD_FLAGS,
  ...READ_FLAGS,
  to: { choices: FORMS, demandOption: true, requiresArg: true, describe: "The form to print" },
  ...OUTPUT_FLAGS,
} as const;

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
