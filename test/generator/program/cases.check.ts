import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../support/compile.js";
import { ROOT } from "../../support/files.js";
import { programs } from "./support.js";

const inCases = (file: string) => path.join(ROOT, "test/cases", file);
const cases = fs.readFileSync(inCases("manifest.jsonl"), "utf8").trim().split("\n");
const { files, printerFor } = programs();

test.each(cases.map((line) => JSON.parse(line)))(
  "the programs of $name give its documents",
  async ({ schemas, documents }) => {
    const print = await printerFor(schemas.map(inCases));
    for (const { path: file, valid } of documents)
      if (valid) expect((await print(fs.readFileSync(inCases(file)))).text).not.toContain("default context.fromJSON");
  },
);

test("they compile strictly", () => {
  expect(files.length).toBeGreaterThanOrEqual(cases.length);
  expect(compile(files)).toEqual([]);
});
