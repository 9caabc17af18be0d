import { expect, test } from "vitest";
import { compareAtoms, parseStored, valueKey } from "../../../../runtime/values/datatypes/compare.js";
import { STORED_SCOPE } from "../../../../runtime/values/datatypes/stored-scope.js";
import { listType, restrictType, unionType } from "../../../../runtime/values/datatypes/derive.js";
import { Invalid } from "../../../../runtime/values/datatypes/simple-type.js";
import { Decimal, QName, XmlTime } from "../../../../runtime/values/classes/index.js";
import { parse, print, restricted, scope, xs } from "./support.js";

test.each([
  ["string", { length: 2 }, "𝄞𝄞", "𝄞"],
  ["hexBinary", { maxLength: 1 }, "00", "0000"],
  ["NMTOKENS", { minLength: 2 }, "a b", "ab"],
  ["decimal", { totalDigits: 3 }, "012.300", "0.0001"],
  ["decimal", { fractionDigits: 1 }, "1.500", "1.55"],
  ["decimal", { minExclusive: "0.1" }, "0.10000000000000000001", "0.10"],
  ["long", { maxInclusive: "9007199254740992" }, "9007199254740992", "9007199254740993"],
  ["float", { maxInclusive: "1.1" }, "1.10000001", "NaN"],
  ["dateTime", { maxExclusive: "2000-01-02T00:00:00Z" }, "2000-01-01T09:59:59", "2000-01-01T10:00:00"],
  ["duration", { minInclusive: "P1M" }, "P32D", "P30D"],
  ["date", { explicitTimezone: "prohibited" }, "2000-01-01", "2000-01-01Z"],
  ["decimal", { enumeration: ["1.0"] }, "+01", "1.1"],
  ["token", { enumeration: [" a  b"] }, "a\nb ", "ab"],
  ["QName", { enumeration: ["{urn:p}a"] }, "q:a", "a"],
  ["token", { pattern: ["a", "b"] }, " b ", "ab"],
])("xs:%s with %j", (local, facets, good, bad) => {
  const type = restricted(local, facets);
  const code = `!facet-${Object.keys(facets)[0]}`;
  expect(print(type, parse(type, good))).not.toMatch(/^!/);
  expect(parse(type, bad)).toBe(code);
  const unchecked = type.parseUnchecked(bad, scope);
  expect(print(type, unchecked)).toBe(code);
  expect(type.printUnchecked(unchecked, scope)).toBe(bad);
});

test("patterns and checks of every step hold", () => {
  const isShort = ([atom]) => (atom.value.length < 3 ? undefined : new Invalid("assertion", "too long"));
  const type = restrictType(restrictType(xs("string"), { pattern: ["a.*"] }, undefined, [isShort]), {
    pattern: [".*b"],
  });
  expect(["ab", "a", "b", "aab"].map((text) => parse(type, text))).toEqual([
    "ab",
    "!facet-pattern",
    "!facet-pattern",
    "!assertion",
  ]);
});

test("integers are numbers exactly where their bounds are safe", () => {
  const held = (facets) => typeof parse(restricted("positiveInteger", facets), "1");
  for (const facets of [{ maxExclusive: "9" }, { totalDigits: 15 }, { enumeration: ["1"] }]) {
    expect(held(facets)).toBe("number");
  }
  for (const facets of [{}, { totalDigits: 16 }, { maxInclusive: "9007199254740992" }]) {
    expect(held(facets)).toBe("bigint");
  }
  expect(xs("int").parseUnchecked("9007199254740993", scope)).toBeInstanceOf(Invalid);
});

test.each([
  ["int", "\\d{3}", 7, "007"],
  ["int", "[+-]\\d", 7, "+7"],
  ["decimal", "\\d\\.\\d\\d", Decimal.from(1), "1.00"],
  ["decimal", "\\d\\.\\d", Decimal.from("1.50"), "1.5"],
  ["double", "[1-9]\\.\\d{3}E-\\d\\d", 0.015, "1.500E-02"],
  ["double", "\\.\\d\\dE\\d", 150, ".15E3"],
  ["boolean", "[01]", true, "1"],
  ["hexBinary", "[a-f]*", Uint8Array.of(255), "ff"],
  ["time", ".*\\.\\d{3}\\+00:00", XmlTime.from("12:00:00Z"), "12:00:00.000+00:00"],
  ["int", "\\d", 10, "!facet-pattern"],
])("an xs:%s is spelled to match %s", (local, pattern, value, text) => {
  expect(print(restricted(local, { pattern: [pattern] }), value)).toBe(text);
});

test("the items of a list are spelled to match its pattern", () => {
  const type = restrictType(listType(xs("int")), { pattern: ["\\d\\d \\d{3}"] });
  expect([print(type, [1, 2]), print(type, [1])]).toEqual(["01 002", "!facet-pattern"]);
  expect(type.needsSpelling).toBe(true);
});

test("a list item cannot be empty or hold a space", () => {
  for (const item of ["", "a b"]) expect(print(listType(xs("string")), [item])).toBe("!invalid-value");
});

test("a union writes what it reads back", () => {
  const union = (...locals) => unionType(locals.map((local) => xs(local)));
  expect(print(union("boolean", "int"), 1)).toBe("+1");
  expect(print(union("integer", "double"), 1)).toBe("1.0");
  expect(print(union("integer", "token"), 1)).toBe("1");
  expect(parse(union("int", "double"), print(union("int", "double"), -0))).toBe(-0);
  expect(print(union("int", "decimal"), Decimal.from(5))).toBe("5.0");
  expect(print(union("int", "string"), "5")).toBe("!invalid-value");
  expect(print(union("decimal", "string"), "5")).toBe("!invalid-value");
  expect(print(restrictType(union("int", "date"), { pattern: ["..."] }), 5)).toBe("+05");
  expect(union("int", "double").needsSpelling).toBe(true);
});

test("a union says what each member expected", () => {
  const type = unionType([xs("int"), restricted("token", { enumeration: ["auto"] })]);
  expect(type.parse("x".repeat(99), scope).message).toBe(
    `found "${"x".repeat(60)}…"; expected an integer, or one of "auto"`,
  );
  expect(type.needsSpelling).toBe(false);
});

test("atoms name the member that took each item", () => {
  const type = listType(unionType([xs("int"), xs("IDREF")]));
  expect(type.atoms("1 a", scope).map((atom) => [atom.type.builtin, atom.value])).toEqual([
    ["int", 1],
    ["IDREF", "a"],
  ]);
  expect(type.hasReferences).toBe(true);
});

test("stored QNames are read by the QName member, whatever its pattern", () => {
  const type = unionType([restricted("string", { pattern: ["[^:]*"] }), restricted("QName", { pattern: ["p:a"] })]);
  expect(type.parse("{n}a", STORED_SCOPE)).toEqual(new QName("n", "a"));
  expect(parseStored(type, "{n}a")[0].type.primitive).toBe("QName");
});

const atoms = (typed) => xs(typed.split("=")[0]).atoms(typed.split("=")[1], scope);

test.each([
  ["byte=03", "decimal=3.0", true],
  ["int=30", "int=3", false],
  ["int=3", "double=3", false],
  ["float=1.1", "float=1.10000001", true],
  ["double=-0", "double=0", true],
  ["token=a", "string=a", true],
  ["anyURI=a", "string=a", false],
  ["NMTOKENS=a  b", "IDREFS=a b", true],
  ["NMTOKENS=a b", "string=a b", false],
  ["dateTime=1999-12-31T24:00:00Z", "dateTime=2000-01-01T01:00:00.0+01:00", true],
  ["time=12:00:00Z", "time=12:00:00", false],
  ["duration=P1Y1D", "duration=P12MT24H", true],
])("the keys of %s and %s are the same: %s", (a, b, isSame) => {
  expect(valueKey(atoms(a)) === valueKey(atoms(b))).toBe(isSame);
});

test.each([
  ["long=2", "decimal=1.5", 1],
  ["int=1", "long=1", 0],
  ["double=NaN", "double=1", undefined],
  ["string=a", "string=b", undefined],
  ["float=1", "double=2", undefined],
])("the order of %s and %s is %s", (a, b, sign) => {
  expect(compareAtoms(atoms(a)[0], atoms(b)[0])).toBe(sign);
});
