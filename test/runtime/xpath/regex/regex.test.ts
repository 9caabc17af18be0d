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
  ["count(tokenize(., ' *, *'))", `a${" ".repeat(200_000)}b, c`, "2"],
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
