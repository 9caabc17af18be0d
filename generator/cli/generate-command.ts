import type { CommandModule } from "yargs";
import { GENERATE_FLAGS, type GenerateFlags } from "./generate-flags.js";

export const generateCommand: CommandModule<object, GenerateFlags> = {
  command: "generate [schemas..]",
  describe: "Generate classes from schemas",
  builder: (yargs) =>
    yargs
      .positional("schemas", {
        type: "string",
        array: true,
        describe: "Schema, DTD or WSDL files, folders, globs, addresses",
      })
      .options(GENERATE_FLAGS)
      .example("$0 generate order.xsd --out src/bindings", "")
      .example("$0 generate --check", "Compare with the config file's output"),
  handler: async (flags) => (await import("./run-generate.js")).runGenerate(flags),
};
