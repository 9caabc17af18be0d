import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "xspattern";
import { expandBlocks } from "../../../../runtime/values/patterns/blocks.js";
import { checkPattern } from "../../../../runtime/values/patterns/check.js";
import { compilePattern } from "../../../../runtime/values/patterns/matcher.js";
import { translatePattern } from "../../../../runtime/values/patterns/translate.js";

const SEEDED = { seed: 1, numRuns: 400 };

function patterns(sets, quantifiers) {
  return fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...sets),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    piece: fc.tuple(tie("atom"), fc.constantFrom(...quantifiers)).map((parts) => parts.join("")),
    pattern: fc
      .array(fc.array(tie("piece"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((pieces) => pieces.join("")).join("|")),
  })).pattern;
}

const texts = (characters, maxLength) =>
  fc.array(fc.string({ unit: fc.constantFrom(...characters), maxLength, size: "max" }), { minLength: 20 });

test("matcher and translation agree with xspattern", () => {
  const sets = String.raw`a ^ $ . 𝄞 \. \n \d \W \S \i \C \p{Lu} \P{L} [^a\s] [a-z-[b]] [\D-[^\w]] [^\S\I] [-a] [+-/] [𝄀-𝄞] \p{IsGreek} [1\P{IsBasicLatin}]`;
  const agrees = (source, samples) => {
    expect(checkPattern(source, "1.0")).toBeUndefined();
    const match = compilePattern(expandBlocks(source));
    const translated = new RegExp(translatePattern(expandBlocks(source)), "u");
    const expected = samples.map(compile(source));
    expect(samples.map((text) => match(text).isMatch)).toEqual(expected);
    expect(samples.map((text) => translated.test(text))).toEqual(expected);
  };
  fc.assert(
    fc.property(patterns(sets.split(" "), ["", "", "?", "*", "+"]), texts("abZ1٣-.^$ \nβ𝄞", 3), agrees),
    SEEDED,
  );
});

test("counted repeats agree with xspattern", () => {
  const agrees = (source, samples) => {
    const match = compilePattern(source);
    expect(samples.map((text) => match(text).isMatch)).toEqual(samples.map(compile(source)));
  };
  const quantifiers = ["", "?", "*", "{0}", "{2}", "{3}", "{0,2}", "{2,3}", "{3,4}", "{2,}"];
  fc.assert(fc.property(patterns(["a", "a", "b", "."], quantifiers), texts("aaab", 16), agrees), SEEDED);
});

test("many threads at one node give the right answer", () => {
  const match = compilePattern(".*a.{60}");
  for (const tail of [59, 60, 61, 62]) {
    expect(match("abb".repeat(50) + "a" + "b".repeat(tail)).isMatch).toBe(tail === 60);
  }
});

test.each([
  ["(a+)+b", false],
  ["(a|a)*b", false],
  ["a*a*a*a*b", false],
  ["(a{1,9999}){1,9999}", true],
  ["(a{1,9999}){9999}", true],
  ["(a?){999999}", true],
  ["a{0,24999}", false],
])("%s keeps few threads on a long text", (source, isMatch) => {
  const state = compilePattern(source)("a".repeat(25_000));
  expect(state.isMatch).toBe(isMatch);
  expect(state.threads.length).toBeLessThan(10);
});

test.each(
  String.raw`( ) a** a*? (?:a) {1} a{,2} a{2,1} a{1 ] [] [^] [a [[a]] [b-a] [a-\d] [!--] [a-[b]c] \ \b \1 \$ \p \p{Cs}`.split(
    " ",
  ),
)("%s is no pattern", (source) => {
  expect(checkPattern(source, "1.1")).toMatch(/, at character \d+$/);
});

test.each(["[a-c-e]", "\\p{IsNowhere}"])("only XSD 1.1 takes %s", (source) => {
  expect(checkPattern(source, "1.0")).toBeDefined();
  expect(checkPattern(source, "1.1")).toBeUndefined();
  expect(compilePattern(expandBlocks(source))("-").isMatch).toBe(true);
});

test("nesting too deep to compile is a fault", () => {
  expect(checkPattern("(".repeat(20_000) + ")".repeat(20_000), "1.1")).toMatch(/nest/);
});

test.each([
  ["^a+?", {}, "aaa", "a"],
  ["(a|b)\\10", {}, "abb0", "bb0"],
  ["a.b\\$", { dotAll: true }, "a\nb$", "a\nb$"],
  ["^b$", { multiline: true }, "a\nb\nc", "b"],
  ["^b", { multiline: true }, "a\rb", undefined],
])("XPath's %s with %j", (source, options, text, found) => {
  expect(checkPattern(source, "1.1", { xpath: true })).toBeUndefined();
  expect(new RegExp(translatePattern(source, { xpath: true, ...options }), "u").exec(text)?.[0]).toBe(found);
});

test("a back-reference needs a closed group", () => {
  expect(checkPattern("(a\\1)", "1.1", { xpath: true })).toMatch(/group 1/);
});
