import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { equals, type ReadOptions, type Root } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { printProgram } from "../../../generator/program/print-program.js";
import { workspace } from "../../support/bind.js";

/** Without prefixes, which a program does not keep. */
const comparable = (json: unknown): unknown =>
  JSON.parse(JSON.stringify(json), (key, value) => {
    if (key === "$namespaces") return undefined;
    return Object.keys(value ?? 0).join() === "$value" ? value.$value : value;
  });

/** Call it at the top of a test file. */
export function programs() {
  const { folder, bindFiles } = workspace();
  /** All that were printed, for the compiler. */
  const files: string[] = [];

  /** A function that prints a document's program, checks that it gives that document, and returns its text. */
  async function printerFor(schemas: string[], catalogs: string[] = []) {
    const at = folder();
    const { context } = await bindFiles(schemas, { catalogs, out: path.join(at, "generated") });
    const loaded = await loadContext({ schemas, catalogs, offline: true });
    return async (xml: string | Uint8Array, options: ReadOptions = {}) => {
      const text = await printProgram(loaded, loaded.unmarshal(xml, options), "./generated/index.js");
      const file = path.join(at, `document${files.length}.ts`);
      files.push(file);
      fs.writeFileSync(file, text);
      const built: Root = (await import(pathToFileURL(file).href)).default;
      const original = context.unmarshal(xml, options);
      const written = context.marshal(built, options);
      expect(equals(built, original), text).toBe(true);
      expect(comparable(context.toJSON(context.unmarshal(written, options))), text).toEqual(
        comparable(context.toJSON(context.unmarshal(context.marshal(original, options), options))),
      );
      return { text, written };
    };
  }

  return { folder, files, printerFor };
}
