import fc from "fast-check";
import { expect, test } from "vitest";
import { listType } from "../../../../runtime/values/datatypes/derive.js";
import { parse, print, scope, SEEDED, xs } from "./support.js";

const doubles = listType(xs("double"));
const numeral = fc.stringMatching(/^[-+]?(\d{1,17}|\d{0,17}\.\d{1,24}|\d{1,9}\.\d{0,12})(e-?\d{1,3})?$/, {
  size: "medium",
});

test("the scanner agrees with Number", () => {
  const agrees = (texts) => {
    expect(parse(doubles, ` ${texts.join("\n\t")}`)).toEqual(texts.map(Number));
  };
  fc.assert(fc.property(fc.array(numeral), agrees), SEEDED);
});

test("the scanner does not round twice", () => {
  // Each fraction rounds to a point halfway between two doubles near its whole part.
  const texts = Array.from({ length: 2000 }, (_, index) => `1.${String(4503599627370496 + index * 7919)}`);
  expect(parse(doubles, texts.join(" "))).toEqual(texts.map(Number));
});

test("the printer agrees with String", () => {
  const finite = fc.oneof(numeral.map(Number), fc.double()).filter((value) => isFinite(value) && value !== 0);
  const agrees = (values) => {
    expect(print(doubles, values)).toBe(values.join(" "));
  };
  fc.assert(fc.property(fc.array(finite), agrees), SEEDED);
  agrees(Array.from({ length: 70_000 }, (_, index) => (index - 5) / 1000));
});

test("special values keep their schema spelling", () => {
  const text = "INF -INF NaN -0 0";
  expect(parse(doubles, text)).toEqual([Infinity, -Infinity, NaN, -0, 0]);
  expect(print(doubles, parse(doubles, text))).toBe(text);
  expect([parse(doubles, " "), print(doubles, [])]).toEqual([[], ""]);
});

test.each(["-", ".", "-.", "1.2.3", "1,2", "--1", "1-"])("the item %s is refused with its place", (item) => {
  expect(doubles.parse(`1 ${item} 3`, scope).message).toBe(
    `item 2: found "${item}"; expected a number, INF, -INF or NaN`,
  );
});

test("an item that is no number is refused", () => {
  expect(doubles.print([1, "2"], scope).message).toMatch(/^item 2: found "2"/);
  expect(print(doubles, new Array(1))).toBe("!invalid-value");
});
