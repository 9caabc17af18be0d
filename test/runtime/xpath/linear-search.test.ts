import fc from "fast-check";
import { expect, test } from "vitest";
import { compileLinearSearch } from "../../../runtime/xpath/functions/linear-search.js";
import { regex } from "../../../runtime/xpath/functions/regex.js";
import { attempt } from "../../../runtime/xpath/values/cast.js";
import { outcome } from "./support.js";

test("the automaton finds what a RegExp finds", () => {
  const parts = "a b . ^ $ | ( ) (a|b) (a$) * + ? *? {2} [^a] [$^|(] \\$ \\s".split(" ");
  const patterns = fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((tokens) => tokens.join(""));
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."ab$\n"), maxLength: 4 }), { minLength: 8 });
  fc.assert(
    fc.property(patterns, fc.constantFrom("", "s"), texts, (pattern, flags, inputs) => {
      const native = attempt(() => regex(pattern, flags))?.native;
      const search = native && compileLinearSearch(pattern, flags);
      fc.pre(search !== undefined);
      expect(inputs.map(search)).toEqual(inputs.map((input) => input.search(native) >= 0));
    }),
    { numRuns: 400 },
  );
});

test("a pattern that would make a RegExp backtrack without end is matched", () => {
  expect(outcome(`matches('${"a".repeat(90)}', '^(a+)+b$'), matches('${"a".repeat(90)}b', '(a+)+b')`)).toBe(
    "false, true",
  );
});
