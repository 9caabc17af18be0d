import path from "node:path";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import { expect, test } from "vitest";
import { layers } from "../../scripts/layers.js";
import { ROOT } from "../support/files.js";

const config = {
  files: ["**/*.ts"],
  languageOptions: { parser: ts.parser },
  plugins: { own: { rules: { layers } } },
  rules: { "own/layers": "error" },
};
const faults = (file, code) =>
  new Linter({ cwd: ROOT }).verify(code, config, path.join(ROOT, file)).map(({ message }) => message);

test.each([
  [
    "runtime/model/a.ts",
    'import type { Writer } from "../engine/write/writer.js";',
    "runtime/model may not import runtime/engine/write.",
  ],
  [
    "runtime/engine/read/a.ts",
    'export * from "../write/writer.js";',
    "runtime/engine/read may not import runtime/engine/write.",
  ],
  [
    "runtime/operations/json/a.ts",
    'type A = import("../dom/dom.js").DomNode;',
    "runtime/operations/json may not import runtime/operations/dom.",
  ],
  ["runtime/xpath/a.ts", 'import "../model/registry.js";', "runtime/xpath may not import runtime/model."],
  ["runtime/xml/a.ts", 'import "node:fs";', "The runtime depends on nothing."],
  ["runtime/a.ts", 'import "../generator/index.js";', "runtime may not import generator."],
  ["generator/shared/a.ts", 'await import("../job/compile.js");', "generator/shared may not import generator/job."],
  [
    "generator/new/a.ts",
    'import "../job/compile.js";',
    "generator/new has no layer; give it one in scripts/layers.js.",
  ],
])("%s may not have %s", (file, code, message) => expect(faults(file, code)).toEqual([message]));

test("a layer may import itself and those below it", () => {
  expect(
    faults(
      "runtime/engine/read/a.ts",
      'import "./reader.js"; import "../validate/frame.js"; import "../../xml/chars.js";',
    ),
  ).toEqual([]);
});
