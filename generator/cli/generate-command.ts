import type { CommandModule, InferredOptionTypes } from "yargs";
import { summarizeWarnings } from "../diagnostics/format.js";
import { SCHEMA_FLAGS } from "./schema-flags.js";

const FLAGS = {
  out: { type: "string", demandOption: true, describe: "The folder for the bindings" },
  ...SCHEMA_FLAGS,
  format: { type: "boolean", describe: "Format with prettier; --no-format is faster" },
} as const;

export const generateCommand: CommandModule<object, InferredOptionTypes<typeof FLAGS> & { schemas: string[] }> = {
  command: "generate <schemas..>",
  describe: "Generate classes from schemas",
  builder: (yargs) => yargs.positional("schemas", { type: "string", array: true, demandOption: true }).options(FLAGS),
  async handler({ schemas, out, catalog, offline, strict, format, xsdVersion }) {
    const { generate } = await import("../generate.js");
    const { warnings } = await generate({ schemas, out, catalogs: catalog, offline, strict, format, xsdVersion });
    if (warnings.length) console.error(summarizeWarnings(warnings));
  },
};
