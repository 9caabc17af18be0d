import { expect, test } from "vitest";
import { reflect, type SimpleTypeView } from "xsdbind/reflect";
import { Random } from "../../../../runtime/sample/values/random.js";
import { textFor } from "../../../../runtime/sample/values/texts.js";
import { load } from "../../../support/load.js";
import { listType, simpleType } from "../../../support/xsd.js";

/** A base, its facets, and what every text must look like. */
const TYPES: Record<string, [string, Record<string, string | string[]>, RegExp]> = {
  words: ["xs:string", {}, /^[a-z]+( [a-z]+)?$/],
  uri: ["xs:anyURI", {}, /^https:\/\/example\.org\/[a-z]+$/],
  day: ["xs:date", {}, /^20[123]\d-\d\d-\d\d$/],
  long: ["xs:token", { length: "300" }, /^[a-z][a-z ]{298}[a-z]$/],
  base: ["xs:string", { pattern: "[a-f0-9]+-.*" }, /^[a-f0-9]+-/],
  twoSteps: ["t:base", { pattern: "[d-z]{3}.[0-9]*", length: "9" }, /^[d-f]{3}-\d{5}$/],
  greek: ["xs:string", { pattern: "\\p{IsGreek}{2}" }, /^[\u0370-\u03ff]{2}$/],
  lateEnd: ["xs:string", { pattern: ".*abcdefghijklmnop", maxLength: "17" }, /^.?abcdefghijklmnop$/],
  narrow: ["xs:decimal", { minExclusive: "0.001", maxExclusive: "0.002" }, /^0\.001\d+$/],
  digits: ["xs:decimal", { totalDigits: "3", fractionDigits: "1", minInclusive: "99.5" }, /^(99\.[5-9]|\d{3}(\.0)?)$/],
  huge: ["xs:integer", { maxInclusive: "-100000000000000000000" }, /^-1\d{20}$/],
  tiny: ["xs:double", { minExclusive: "0", maxExclusive: "1e-20" }, /e-2\d$/],
  oldDay: ["xs:date", { minExclusive: "1492-10-11", maxExclusive: "1492-10-13" }, /^1492-10-12$/],
  zoned: ["xs:dateTime", { pattern: ".+\\.\\d{3}Z" }, /^2\d{3}-.*\.\d{3}Z$/],
  pause: ["xs:duration", { minInclusive: "P100Y" }, /^P\d{3}Y/],
  octets: ["xs:base64Binary", { length: "4" }, /^.{6}==$/],
  days: ["t:Days", { pattern: "(\\d{4}-\\d\\d-\\d\\d ){11}\\d{4}-\\d\\d-\\d\\d" }, /^(\d{4}-[01]\d-[0-3]\d ?){12}$/],
  triple: ["t:Bytes", { length: "3" }, /^\d+ \d+ \d+$/],
};
const declarations = Object.entries(TYPES).map(([name, [base, facets]]) => simpleType(name, base, facets));
const impossible = simpleType("impossible", "xs:string", { pattern: "a{3}", maxLength: "2" });
const schema = reflect(
  (await load(declarations.join("") + listType("Bytes", "xs:byte") + listType("Days", "xs:date") + impossible)).context,
);
const textOf = (name: string, seed: number) =>
  textFor(schema.type(`t:${name}`) as SimpleTypeView, { random: new Random(seed), name, refusals: 0 });

test.each(Object.entries(TYPES))("the texts of %s", (name, [, , form]) => {
  for (let seed = 0; seed < 10; seed++) expect(textOf(name, seed)).toMatch(form);
});

test("a type without values has no text", () => {
  expect(textOf("impossible", 1)).toBeUndefined();
});
