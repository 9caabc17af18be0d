import fs from "node:fs";
import path from "node:path";
import { format, type Options } from "prettier";
import { expect, test } from "vitest";
import { generate } from "xsdbind/generator";
import { PiecewiseFormatter } from "../../../generator/emit/format/piecewise.js";
import { wideSchema } from "../../bench/stand-ins/wide-schema.js";
import { workspace } from "../../support/bind.js";
import { ROOT } from "../../support/files.js";

const { folder } = workspace();

async function unformatted(schema: string, emit: "ts" | "js" = "ts"): Promise<string[]> {
  const out = folder();
  const { written } = await generate({ schemas: [schema], out, offline: true, format: false, emit });
  return written.filter((file) => /\.[jt]s$/.test(file)).map((file) => fs.readFileSync(path.join(out, file), "utf8"));
}

const CASES = [
  "enum-values-not-identifiers",
  "pattern-dialect",
  "non-ascii-names",
  "key-keyref",
  "reserved-member-names",
];
const files = [
  ...(await Promise.all(CASES.map((name) => unformatted(path.join(ROOT, "test/cases", name, "schema.xsd"))))).flat(),
  ...(await unformatted(path.join(ROOT, "examples/schemas/placement.xsd"), "js")),
];

test.each<Options>([
  {},
  { printWidth: 200, singleQuote: true },
  { printWidth: 60, useTabs: true, semi: false },
  { printWidth: 100, tabWidth: 4, trailingComma: "none", bracketSpacing: false },
])("formatting in pieces gives what prettier makes of the whole under %j", async (style) => {
  const config = { ...style, parser: "babel-ts" };
  const formatter = new PiecewiseFormatter((text, options) => format(text, { ...config, ...options }), config);
  for (const text of files) expect(await formatter.format(text)).toBe(await format(text, config));
});

test("prettier is shown only a small part of a large schema's code", async () => {
  const texts = await unformatted(path.join(folder({ "wide.xsd": wideSchema(100) }), "wide.xsd"));
  let shown = 0;
  const formatter = new PiecewiseFormatter((text, options) => {
    shown += text.length;
    return format(text, { parser: "babel-ts", ...options });
  }, {});
  for (const text of texts) await formatter.format(text);
  expect(shown).toBeLessThan(texts.join("").length / 20);
});
