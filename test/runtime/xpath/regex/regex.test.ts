import fc from "fast-check";
import { expect, test } from "vitest";
import { expandBlocks } from "../../../../runtime/values/patterns/blocks.js";
import { checkPattern } from "../../../../runtime/values/patterns/check.js";
import { translatePattern } from "../../../../runtime/values/patterns/translate.js";
import { CountedSearch } from "../../../../runtime/xpath/regex/counted-search.js";
import { compileLinearSearch } from "../../../../runtime/xpath/regex/linear-search.js";
import { optionsOf, parseTerms } from "../../../../runtime/xpath/regex/terms.js";
import { issuesOf, workspace } from "../../../support/bind.js";
import { rule, rulesWorkspace, say, sch } from "../../operations/rules/support.js";

const { load } = rulesWorkspace();
const { bind } = workspace();

const atoms = fc.constantFrom(
  ..."a a b B é 😀 . ^ $ [^a] [$^|(] [a-z-[b]] \\$ \\S \\1 \\2 \\p{IsBasicLatin}".split(" "),
);
const quantifiers = fc.constantFrom("", "", "", ..."* + ? *? +? ?? {2} {0} {0,2} {1,2}? {2,}".split(" "));
function patterns(depth: number): fc.Arbitrary<string> {
  const atom = depth
    ? fc.oneof(
        atoms,
        patterns(depth - 1).map((inner) => `(${inner})`),
      )
    : atoms;
  const pieces = fc.array(fc.tuple(atom, quantifiers), { maxLength: 3 }).map((all) => all.flat().join(""));
  return fc.array(pieces, { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|"));
}
const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aaabbAéÉ😀$\n"), maxLength: 6 }), { minLength: 6 });

test("both searches find what a RegExp finds, with the same captures", () => {
  const flagSets = fc.constantFrom("", "", "s", "m", "i", "smi");
  const property = fc.property(patterns(2), flagSets, texts, (pattern, flags, inputs) => {
    fc.pre(!checkPattern(pattern, "1.1", { xpath: true }));
    const source = expandBlocks(pattern);
    const native = new RegExp(translatePattern(source, optionsOf(flags)), flags.includes("i") ? "giu" : "gu");
    const linear = compileLinearSearch(source, flags);
    const terms = parseTerms(source, flags);
    for (const input of inputs) {
      const search = new CountedSearch(terms, /\\\d/.test(source), input, () => {});
      for (let from = 0; ;) {
        native.lastIndex = from;
        const [expected, found] = [native.exec(input), search.next(from)];
        // V8 lets an empty match start in the middle of a surrogate pair.
        if (expected && /^[\uDC00-\uDFFF]/.test(input.slice(expected.index))) break;
        expect(found && [found.index, ...found]).toEqual(expected ? [expected.index, ...expected] : undefined);
        if (!from && linear) expect(linear(input, () => {})).toBe(expected !== null);
        if (!expected?.[0]) break;
        from = native.lastIndex;
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

const limits = { ruleSteps: 200_000 };
async function said(expression: string, text: string): Promise<string> {
  return (await load(sch(rule("r", say(expression))))).check(`<r>${text}</r>`, { limits })[0]!.message;
}

test.each([
  [`matches(., '^${".*,".repeat(10)}.*;$')`, ",".repeat(100), "false"],
  [`matches(., '${"a?".repeat(40)}${"a".repeat(40)}')`, "a".repeat(40), "true"],
  ["matches(., '^(A+)+b$', 'i')", "a".repeat(90), "false"],
  ["matches(., '^(a+?)+?b$', 'm')", "a".repeat(900), "false"],
  ["matches(., '(^|,)(a|a)*b')", "a".repeat(900), "false"],
  ["replace(., '(a+)+b|(a)(c)', '$3$2')", `${"a".repeat(60)}c`, `${"a".repeat(59)}ca`],
  ["replace(., '(|){40}x', '')", "axb", "ab"],
  ["count(tokenize(., ' *, *'))", `a${" ".repeat(50_000)}b, c`, "2"],
  ["matches(., '^(a|b)(.*)\\1$')", `a${"b".repeat(5000)}a`, "true"],
])("%s takes few steps", async (expression, text, expected) => {
  expect(await said(expression, text)).toBe(expected);
});

const scrambled = Array.from({ length: 3000 }, (_, index) => (index * 7919).toString(2)).join("");

test.each([
  ["matches(., '^(a+)+\\1b')", "a".repeat(60)],
  ["replace(., '(a*)*\\1b', '')", "a".repeat(60)],
  ["tokenize(., '(a|a)+\\1b')", "a".repeat(60)],
  ["replace(., '(a?){999999999}b', '')", "a"],
  ["matches(., '1[01]{300}2')", scrambled],
])("%s is stopped by ruleSteps", async (expression, text) => {
  await expect(said(expression, text)).rejects.toMatchObject({ name: "LimitError", limit: "ruleSteps" });
});

const repeated = (call: string): string => `count(for $i in 1 to 10000 return ${call})`;
const letters = (count: number, first: number): string[] =>
  Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));

test("the loop of the next tests is within the limit, with a usual pattern", async () => {
  expect(await said(repeated("replace(concat(., $i), '^([A-Z]+)-\\d+$', '$1')"), "AB-")).toBe("10000");
});

test.each([
  ["a RegExp on short texts", repeated(`matches(concat(., $i), '^${"a?".repeat(10)}bbb')`), "a"],
  ["a search on short texts", repeated("replace(concat(., $i), '(a?){30}b', '')"), "a"],
  ["an automaton on long texts", repeated("matches(concat(., $i), 'a+b')"), "a".repeat(2000)],
  ["many matches", "count(tokenize(., 'a'))", "a".repeat(300_000)],
  ["many kept matches", "count(analyze-string(., 'a'))", "a".repeat(10_000)],
  ["many patterns", repeated("matches(., concat('x', $i))"), "a"],
  ["a pattern with many categories", "matches('a', .)", "\\w".repeat(100)],
  ["many kinds of character", `matches(., '${letters(300, 0x4e00).join("|")}')`, letters(5000, 0x20000).join("")],
  ["many empty groups", `matches(., '1${"()".repeat(300)}[01]{7}2')`, scrambled.slice(0, 1000)],
  ["a class of many parts", `replace(., '[${"\\S".repeat(300)}]x', '')`, "é".repeat(5000)],
  ["a long replacement", "replace(., 'a', .)", "a".repeat(5000)],
  ["many references to a long match", `replace(., 'a+', '${"$0".repeat(2000)}')`, "a".repeat(5000)],
])("the work of %s counts toward ruleSteps", async (_, expression, text) => {
  await expect(said(expression, text)).rejects.toMatchObject({ name: "LimitError", limit: "ruleSteps" });
});

test("zeros before the number of a group are passed over", async () => {
  expect(await said("replace('ab', '(a)', concat('$', ., '12$', .))", "0".repeat(1_000_000))).toBe("a2ab");
});

test("the regular expressions of a document's assertions share ruleSteps", async () => {
  const check = (subject: string) => `test="not(matches(${subject}, '^(a+)+\\1b'))"`;
  const { context } = await bind(`<xs:element name="r"><xs:complexType><xs:choice maxOccurs="unbounded">
    <xs:element name="simple"><xs:simpleType><xs:restriction base="xs:string"><xs:assertion ${check("$value")}/></xs:restriction></xs:simpleType></xs:element>
    <xs:element name="complex"><xs:complexType mixed="true"><xs:assert ${check("string(.)")}/></xs:complexType></xs:element>
  </xs:choice></xs:complexType></xs:element>`);
  for (const name of ["simple", "complex"]) {
    const xml = (count: number) => `<r xmlns="urn:t">${`<${name}>${"a".repeat(11)}</${name}>`.repeat(count)}</r>`;
    expect(issuesOf(context, xml(30))).toEqual([]);
    expect(() => context.unmarshal(xml(1), { limits })).not.toThrow();
    expect(() => context.unmarshal(xml(30), { limits })).toThrow(/^1:\d+: .*limits.ruleSteps/);
  }
});
