import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { Checker } from "../../../../generator/cli/documents/checker.js";
import { parseJson } from "../../../../generator/cli/documents/parse-json.js";
import { FileProgress } from "../../../../generator/cli/documents/file-progress.js";
import { Progress } from "../../../../generator/diagnostics/progress.js";
import { registryOf } from "../../../../runtime/context.js";
import { readManifest } from "../../../conformance/checks.js";
import { issuesThrownBy, loadFiles } from "../../../support/load.js";
import { SHOP } from "./run.js";

test("checking without storing finds the issues that reading does", async () => {
  const cases = fileURLToPath(new URL("../../../cases", import.meta.url));
  for (const { schemas, documents } of readManifest(cases)) {
    const { context } = await loadFiles(schemas.map((schema) => path.join(cases, schema)));
    for (const document of documents) {
      const bytes = fs.readFileSync(path.join(cases, document.path));
      const checker = new Checker(registryOf(context), {});
      const fatal = issuesThrownBy(() => {
        checker.write(bytes);
        checker.end();
      });
      expect([...checker.issues, ...fatal]).toEqual(issuesThrownBy(() => context.unmarshal(bytes)));
    }
  }
});

test.each([
  ["", 1, 1],
  ["<a/>", 1, 1],
  ['{"a": 1,\r\n}', 2, 1],
  ['{"a": [1, 2', 1, 12],
  ['{"a": [1, ]}', 1, 11],
  ['{"a": "b\nc"}', 1, 9],
  ['{"a": "\\x"}', 1, 9],
  ['{"a": 01}', 1, 8],
  ["{}\n\n x", 3, 2],
  ['["at position 99", x]', 1, 20],
])("bad JSON %j is placed at %i:%i", (text, line, column) => {
  const fault = expect.objectContaining({ code: "json-syntax", line, column });
  expect(() => parseJson(Buffer.from(text))).toThrow(expect.objectContaining({ fault }));
});

test("JSON may have a byte-order mark, but no broken bytes", () => {
  for (const encoding of ["utf8", "utf16le"] as const) expect(parseJson(Buffer.from('\uFEFF"é"', encoding))).toBe("é");
  expect(() => parseJson(Buffer.from('"é"', "latin1"))).toThrow("not valid UTF-8");
});

test("progress shows only after a while", async () => {
  const now = vi.spyOn(Date, "now").mockReturnValue(0);
  const show = vi.spyOn(Progress.prototype, "show").mockResolvedValue();
  onTestFinished(() => void vi.restoreAllMocks());
  const progress = new FileProgress(SHOP);
  await progress.update(1);
  now.mockReturnValue(1000);
  await progress.update(fs.statSync(SHOP).size / 2);
  expect(show.mock.calls).toEqual([[`${SHOP}: 0 MB (50%)`]]);
});

test.each([
  [
    "[12345678901234567.89, 9007199254740993, -1e400, 1e-400]",
    ["12345678901234567.89", "9007199254740993", "-1e400", "1e-400"],
  ],
  ["[0.1, 10.50, 1E3, -0, 0.0, 9007199254740991, 1.5e300]", [0.1, 10.5, 1000, -0, 0, 9007199254740991, 1.5e300]],
  [
    '{"a\\\\": "\\": 12345678901234567890 {", "b": {"b": 1}, "c": [{"b": 2}]}',
    { "a\\": '": 12345678901234567890 {', b: { b: 1 }, c: [{ b: 2 }] },
  ],
])("JSON loses no digit: %s", (text, value) => {
  expect(parseJson(Buffer.from(text))).toEqual(value);
});

test("a key that is given twice is refused, however it is spelt", () => {
  const fault = expect.objectContaining({ message: expect.stringContaining('"t" is given twice'), line: 2, column: 1 });
  expect(() => parseJson(Buffer.from('{"t": {"u": 1},\n"\\u0074": 2}'))).toThrow(expect.objectContaining({ fault }));
});
