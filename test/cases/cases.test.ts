import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { equals, ValidationError } from "xsdbind";
import { type Bound, workspace } from "../support/bind.js";
import { names } from "./about-names.js";
import { structure } from "./about-structure.js";
import { values } from "./about-values.js";
import { compile } from "../support/compile.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const { folder, bindFiles } = workspace();
const checks = { ...names, ...structure, ...values };
const bytes = (...file: string[]) => fs.readFileSync(path.join(HERE, ...file));
const cases: { name: string; schemas: string[]; documents: { path: string; valid: boolean }[] }[] = String(
  bytes("manifest.jsonl"),
)
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
/** The code and path of the first issue of each invalid document. */
const faults = new Map(
  String(bytes("faults.tsv"))
    .trim()
    .split("\n")
    .map((line) => line.split(/\t(.*)/, 2) as [string, string]),
);
const generated: string[] = [];

describe.each(cases)("$name", ({ name, schemas, documents }) => {
  let bound: Bound;
  let out: string;
  beforeAll(async () => {
    out = folder();
    bound = await bindFiles(
      schemas.map((file) => path.join(HERE, file)),
      { out },
    );
    generated.push(path.join(out, "index.ts"));
  });

  test("valid documents come back the same, and invalid ones are refused for their own fault", () => {
    const { context } = bound;
    for (const document of documents) {
      const read = () => context.unmarshal(bytes(document.path));
      if (document.valid) {
        for (const indent of [undefined, 2])
          expect(equals(context.unmarshal(context.marshal(read(), { indent })), read()), document.path).toBe(true);
      } else {
        expect(read, document.path).toThrow(ValidationError);
        const found: string[] = [];
        context.unmarshal(bytes(document.path), { onIssue: (issue) => found.push(`${issue.code}\t${issue.path}`) });
        expect(found[0], document.path).toBe(faults.get(document.path));
      }
    }
  });

  test("about.txt holds", async () => {
    const { context } = bound;
    const read = (file: string) => context.unmarshal(bytes(name, file));
    const root = read("valid.xml");
    await checks[name]!({
      bound,
      root,
      out,
      read,
      write: (object = root, options = {}) => context.marshal(object, { declaration: false, ...options }),
      codes: (object = root) => context.validate(object).map(({ code }) => code),
    });
  });
});

test("the code of every case compiles strictly", () => {
  expect(generated).toHaveLength(cases.length);
  expect(compile(generated)).toEqual([]);
});
