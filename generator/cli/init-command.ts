import fs from "node:fs";
import path from "node:path";
import type { CommandModule } from "yargs";
import { causeOf, startOf } from "../diagnostics/format.js";
import { singleError } from "../diagnostics/schema-error.js";
import { UsageError } from "./usage-error.js";

const FILE = "xsdbind.config.ts";
/** More files than this are better named by their folder. */
const FILES_LISTED = 5;

function configText(schemas: readonly string[], out: string): string {
  const quote = (file: string): string => JSON.stringify(file.replaceAll(path.sep, "/"));
  return `import { defineConfig } from "xsdbind/generator";

export default defineConfig({
  // Files, folders, globs or addresses. Paths are relative to this file.
  schemas: [${schemas.map(quote).join(", ")}],
  out: ${quote(out)},
  naming: "camel",
  // catalogs: ["catalog.xml"],
  // namespaces: { "urn:example:order": { module: "order", prefix: "o" } },
  // classes: { "order.OrderType": "Order" },
  // mappings: { "xs:decimal": "number" },
});
`;
}

async function schemasNearby(): Promise<string[]> {
  const { expandInputs } = await import("../load/expand-inputs.js");
  const files = expandInputs({ schemas: ["."] }).map((file) => path.relative(".", file));
  if (files.length <= FILES_LISTED) return files.length ? files : ["schemas"];
  return [...new Set(files.map((file) => file.split(path.sep)[0]!))];
}

export const initCommand: CommandModule<object, { schemas: string[] | undefined; out: string }> = {
  command: "init [schemas..]",
  describe: `Write ${FILE}`,
  builder: (yargs) =>
    yargs
      .positional("schemas", { type: "string", array: true, describe: "By default, those below this folder" })
      .option("out", {
        type: "string",
        alias: "o",
        requiresArg: true,
        default: "src/bindings",
        describe: "The folder for the bindings",
      }),
  async handler({ schemas, out }) {
    if (typeof out !== "string") throw new UsageError("--out needs one value.");
    const existing = (await import("../config/load-config.js")).configIn(".");
    if (existing) throw new UsageError(`There is a config file already: ${existing}.`);
    const text = configText(schemas?.length ? schemas : await schemasNearby(), out);
    try {
      fs.writeFileSync(FILE, text, { flag: "wx" });
    } catch (error) {
      const message = `The file cannot be written: ${causeOf(error)}`;
      throw singleError("output-failed", message, startOf(path.resolve(FILE)));
    }
    console.log(`Wrote ${FILE}. Check its schemas, then run "xsdbind generate".`);
  },
};
