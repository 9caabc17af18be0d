import { expect, test } from "vitest";
import { ISO, rule, rulesWorkspace, sch } from "../../runtime/operations/rules/support.js";

const { faults, load } = rulesWorkspace();
const assert = (test: string) => rule("r", `\n<assert test="${test}"/>`);
const inFunction = (body: string) =>
  `<xsl:function name="u:f"><xsl:param name="p"/>\n${body}</xsl:function>${assert("u:f(.)")}`;

test.each([
  [assert("1 +"), "expected an expression"],
  [assert("p:a"), "the prefix p is not declared"],
  [assert("$v"), "there is no variable $v"],
  [assert("u:none()"), "there is no function u:none()"],
  [assert("schema-element(a)"), "no declaration of a"],
  [assert("key('none', .)"), 'there is no key "none"'],
  [assert("matches(., '(')"), "is not a regular expression"],
  [assert("doc('none.xml')"), 'Cannot find "none.xml"'],
  [assert("doc('https://example.org/codes.xml')"), "the run is offline"],
  [rule("r", '<assert test="1">\n<value-of select="("/></assert>'), "expected an expression"],
  [rule("r", "\n<assert/>"), "<assert> needs the attribute test"],
  [rule("r", '\n<asert test="1"/>'), '<asert> is not supported in <rule>. Did you mean "assert"?'],
  [rule("r", '\n<assert xmlns="" test="1"/>'), "<assert> is in no namespace"],
  [rule("r", '\n<assert test="1" diagnostics="d"/>'), 'There is no diagnostic "d"'],
  [rule("r", '\n<extends rule="none"/>'), 'There is no abstract rule "none"'],
  [rule("r", '<let name="a" value="1"/>\n<let name="a" value="2"/>'), "a is declared already"],
  [rule("r", '\n<xsl:if test="1"><assert test="1"/></xsl:if>'), "<xsl:if> is not supported in <rule>"],
  ['\n<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="a.sch"/>', "would not be checked"],
  [`\n<u:group>${assert("1")}</u:group>`, "would not be checked"],
  [`\n${rule("count(a)", "")}`, "a pattern must select nodes"],
  [`\n${rule("1 + 1", "")}`, "a pattern must select nodes"],
  [
    `\n<xsl:decimal-format NaN="-"/>${rule("r", "<assert test=\"format-number(1, '0')\"/>")}`,
    "<xsl:decimal-format> is not supported",
  ],
  ['\n<xsl:strip-space elements="*"/>', "<xsl:strip-space> is not supported"],
  ["<pattern>\n<rule/></pattern>", "<rule> needs the attribute context"],
  [
    '<pattern><rule abstract="true" id="a">\n<extends rule="a"/></rule><rule context="r"><extends rule="a"/></rule></pattern>',
    "extends itself",
  ],
  ['\n<pattern is-a="none"/>', 'There is no abstract pattern "none"'],
  ['\n<include href="none.sch"/>', 'Cannot find "none.sch"'],
  ['\n<include href="main.sch"/>', "includes itself"],
  ['\n<let name="a" value="$a + 1"/>', "The value of $a depends on itself"],
  ['\n<let name="a" value="1" as="xs:none"/>', "no atomic type xs:none"],
  [inFunction('<xsl:sequnce select="$p"/>'), 'Did you mean "xsl:sequence"?'],
  [inFunction('<u:a b="{$p"/>'), "do not pair"],
  [inFunction('<u:a b="{$q}"/>'), "there is no variable $q"],
  [assert("map { 1 }"), 'expected ":"'],
])("%j is refused", async (content, message) => {
  const found = await faults(sch(content));
  expect(found).toEqual([expect.stringContaining(message)]);
  expect(found[0]).toMatch(/^main\.sch:2 /);
});

test.each([
  [sch("", 'queryBinding="xquery"'), {}, 'The query binding "xquery" is not supported'],
  [sch("", 'defaultPhase="none"'), {}, 'The default phase "none" is not declared'],
  [sch('<phase id="errors"/>'), { phase: "erors" }, 'no phase "erors". Did you mean "errors"?'],
  [sch('<pattern id="totals"/>'), { skipPatterns: ["total"] }, 'no pattern "total". Did you mean "totals"?'],
  [sch('<phase id="p"><active pattern="none"/></phase>'), { phase: "p" }, 'There is no pattern "none"'],
  ["<schema/>", {}, "This is no Schematron schema"],
  ["<schema", {}, "not well-formed"],
])("%s with %j is refused", async (main, options, message) => {
  expect(await faults(main, {}, options)).toEqual([expect.stringContaining(message)]);
});

test("every fault is shown, in its own file and with a frame", async () => {
  const loading = load(sch(`<include href="part.sch"/>${assert("$a")}`), {
    "part.sch": `<pattern ${ISO}>\n\n<rule context="a["/></pattern>`,
  });
  await expect(loading).rejects.toThrow(/main\.sch:2:1: error.*part\.sch:3:1: error.*> 3 \| <rule context="a\["/s);
});

test("a pattern that is turned off may have faults", async () => {
  const main = sch('<pattern id="odd"><rule context="schema-element(a)"/></pattern>');
  expect(await faults(main, {}, { skipPatterns: ["odd"] })).toEqual([]);
});
