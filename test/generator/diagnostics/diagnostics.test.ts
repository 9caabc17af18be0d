import path from "node:path";
import { expect, test } from "vitest";
import { DiagnosticCollector } from "../../../generator/diagnostics/collector.js";
import { formatDiagnostic, summarizeWarnings } from "../../../generator/diagnostics/format.js";
import { SchemaError } from "../../../generator/diagnostics/schema-error.js";
import { didYouMean } from "../../../generator/diagnostics/suggest.js";

const at = (line, column = 1, file = "a.xsd") => ({ file: path.resolve(file), line, column });

function errorFor(text, position, warnings = 0) {
  const collector = new DiagnosticCollector();
  collector.addSource(position.file, text);
  collector.error("src-resolve", "No such type.", position);
  for (let n = 1; n <= warnings; n++) collector.warn("note", `Odd ${n}.`, position);
  try {
    collector.throwIfErrors();
  } catch (error) {
    return error;
  }
}

test("sorts by place and drops repeats", () => {
  const collector = new DiagnosticCollector();
  for (const place of [at(1, 1, "b.xsd"), at(10), at(9, 12), at(9, 2), at(10)]) collector.error("rule", "Bad.", place);
  expect(collector.diagnostics.map(formatDiagnostic)).toEqual(
    ["a.xsd:9:2", "a.xsd:9:12", "a.xsd:10:1", "b.xsd:1:1"].map((place) => `${place}: error: Bad. [rule]`),
  );
});

test.each([
  [false, ["warning", "warning"]],
  [true, ["error", "warning"]],
])("strict: %s", (strict, severities) => {
  const collector = new DiagnosticCollector({ strict });
  collector.tolerate("rule", "Bent.", at(1));
  collector.warn("note", "Odd.", at(2));
  expect(collector.diagnostics.map(({ severity }) => severity)).toEqual(severities);
  expect(collector.hasErrors).toBe(strict);
});

test("a SchemaError shows each error in a frame", () => {
  const error = errorFor("one\r\ntwo\r\n  <three/>\r\nfour\r\nfive", at(3, 3));
  expect(error).toBeInstanceOf(SchemaError);
  expect(error.name).toBe("SchemaError");
  expect(error.diagnostics).toHaveLength(1);
  expect(error.message.split("\n")).toEqual([
    "a.xsd:3:3: error: No such type. [src-resolve]",
    "  2 | two",
    "> 3 |   <three/>",
    "    |   ^",
    "  4 | four",
  ]);
});

test("a SchemaError shows a few warnings beside the errors, and sums up many", () => {
  const [few, many] = [2, 11].map((warnings) => errorFor("one", at(7), warnings));
  expect(few.message).toContain("a.xsd:7:1: warning: Odd 2. [note]");
  expect(few.message).toMatch(/1 error, 2 warnings$/);
  expect(many.diagnostics).toHaveLength(12);
  expect(many.message.split("\n").slice(1)).toEqual(["11 warnings in a.xsd: note (11)", "1 error, 11 warnings"]);
});

test("cuts a long line around the place", () => {
  const [, line, marker] = errorFor(`${"x".repeat(5000)}<here/>${"y".repeat(5000)}`, at(1, 5001)).message.split("\n");
  expect(line).toMatch(/^> 1 \| …x{29}<here\/>y{83}…$/);
  expect(marker.indexOf("^")).toBe(line.indexOf("<"));
});

test("prints no control characters, and no frame for a line that is not there", () => {
  expect(errorFor("\u001B[2J", at(1)).message).toContain("\uFFFD[2J");
  expect(errorFor("one", at(7)).message).toBe("a.xsd:7:1: error: No such type. [src-resolve]");
});

test("sums up warnings by rule", () => {
  const collector = new DiagnosticCollector();
  collector.error("fatal", "", at(1));
  expect(summarizeWarnings(collector.diagnostics)).toBe("");
  collector.warn("a", "", at(1));
  expect(summarizeWarnings(collector.diagnostics)).toBe("1 warning in a.xsd: a (1)");
  [..."zzbcdef"].forEach((code, line) => collector.warn(code, "", at(line, 1, "b.xsd")));
  expect(summarizeWarnings(collector.diagnostics)).toBe(
    "8 warnings in 2 files: z (2), a (1), b (1), c (1), d (1), and 2 other rules",
  );
});

test.each([
  ["roofTyp", ["roof", "roofType", "roofTypes"], "roofType"],
  ["nmae", ["name", "game"], "name"],
  ["ID", ["id"], "id"],
  ["cat", ["hat", "bat"], "bat"],
  ["gml:foo", ["gml:bar", "gml:fee"], undefined],
  ["same", ["same"], undefined],
])("didYouMean(%s)", (name, candidates, expected) => {
  expect(didYouMean(name, candidates)).toBe(expected ? ` Did you mean "${expected}"?` : "");
});
