import { expect, test } from "vitest";
import { listType, unionType } from "../../../../runtime/values/datatypes/derive.js";
import { mappedCodec } from "../../../../runtime/values/datatypes/mapping.js";
import { parse, print, restricted, xs } from "./support.js";

const mapped = (type, builtin, mapping) => mappedCodec(type, new Map([[xs(builtin).name.key, mapping]]));

test("a type with nothing mapped is its own codec", () => {
  const type = listType(xs("int"));
  expect(mapped(type, "date", "string")).toBe(type);
});

test("numbers are validated and never rounded", () => {
  const codec = mapped(restricted("decimal", { minInclusive: "0" }), "decimal", "number");
  expect(["10.50", "0.12345678901234567891", "9".repeat(400), "-1"].map((text) => parse(codec, text))).toEqual([
    10.5,
    "!invalid-value",
    "!invalid-value",
    "!facet-minInclusive",
  ]);
  expect([1e-7, NaN, -1].map((value) => print(codec, value))).toEqual([
    "0.0000001",
    "!invalid-value",
    "!facet-minInclusive",
  ]);
  expect(print(mapped(restricted("integer", { pattern: ["\\d{3}"] }), "integer", "number"), 7)).toBe("007");
});

test("strings are normalised and validated", () => {
  const codec = mapped(xs("int"), "int", "string");
  expect([parse(codec, " 007 "), print(codec, "007")]).toEqual(["007", "007"]);
  expect([print(codec, " 7"), print(codec, "x")]).toEqual(["!invalid-value", "!invalid-value"]);
});

test("an adapter serves items and members, and may throw", () => {
  const adapter = { parse: (text) => new URL(text), print: (url) => url.href };
  const codec = mapped(listType(unionType([xs("int"), xs("anyURI")])), "anyURI", adapter);
  const values = parse(codec, "1 urn:a");
  expect(values).toEqual([1, new URL("urn:a")]);
  expect(print(codec, values)).toBe("1 urn:a");
  expect([parse(codec, "relative"), print(codec, [null]), print(codec, [{}])]).toEqual(Array(3).fill("!invalid-value"));
});
