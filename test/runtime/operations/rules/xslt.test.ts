import { expect, test } from "vitest";
import { LimitError } from "xsdbind";
import { rule, rulesWorkspace, say, sch, XSL } from "./support.js";

const { load, messages } = rulesWorkspace();

const FUNCTIONS = `
  <xsl:function name="u:is-even" as="xs:boolean">
    <xsl:param name="n" as="xs:integer"/>
    <xsl:variable name="rest" as="xs:integer"><xsl:value-of select="$n mod 2"/></xsl:variable>
    <xsl:value-of select="$rest = 0"/>
  </xsl:function>
  <function xmlns="http://www.w3.org/1999/XSL/Transform" name="u:factorial">
    <param name="n"/>
    <choose>
      <when test="$n le 1"><sequence select="1"/></when>
      <otherwise><sequence select="$n * u:factorial($n - 1)"/></otherwise>
    </choose>
  </function>
  <xsl:function name="u:list" as="xs:string" xmlns:q="urn:q">
    <xsl:param name="items"/>
    <xsl:variable name="mark">;</xsl:variable>
    <xsl:variable name="all">
      <xsl:for-each select="$items">
        <xsl:variable name="at" select="position()"/>
        <xsl:for-each select="@q:n"><xsl:value-of select="$at, current()" separator="="/></xsl:for-each>
        <xsl:if test="position() != last()"><xsl:value-of select="$mark"/><xsl:text> </xsl:text></xsl:if>
      </xsl:for-each>
    </xsl:variable>
    <xsl:sequence select="$all"/>
  </xsl:function>
  <xsl:function name="u:twice"><xsl:param name="n"/><xsl:sequence select="if ($n) then u:twice($n - 1) + u:twice($n - 1) else 1"/></xsl:function>
  <xsl:include href="library.xsl"/>
  <xsl:key name="by-n" match="a" use="@*"/>
  <xsl:key name="by-n" match="s"><xsl:text>4</xsl:text></xsl:key>
  <let name="table"><u:row id="x">one</u:row><u:row id="y">two</u:row></let>`;
const LIBRARY = {
  "library.xsl": `<xsl:stylesheet ${XSL} xmlns:v="urn:u"><xsl:function name="v:half" as="xs:double"><xsl:param name="n" as="xs:double"/><xsl:sequence select="$n div 2"/></xsl:function></xsl:stylesheet>`,
};
const XML = '<r xmlns:p="urn:q"><a p:n="4"/><s><a p:n="7"/></s></r>';
const saying = (expression: string) => sch(rule("r", say(expression)) + FUNCTIONS);

test.each([
  ["//a/u:is-even(@*), if (u:is-even(3)) then 'even' else 'odd'", "true false odd"],
  ["u:factorial(25)", "15511210043330985984000000"],
  ["u:list(//a)", "1=4; 2=7"],
  ["u:half(3), u:half(3) instance of xs:double", "1.5 true"],
  ["key('by-n', '4')/name(), count(key('by-n', //@*)), count(key('by-n', ('4', '7'), s))", "a s 3 2"],
  ["string($table/u:row[@id = 'y'])", "two"],
  ["generate-id(a) = generate-id((//a)[1]), generate-id(a) = generate-id(s)", "true false"],
  [
    "format-number(1234567.125, '#,##0.00'), format-number(-0.5, '#.#;(#.#)'), format-number(0.25, '000%')",
    "1,234,567.12 (.5) 025%",
  ],
  ["replace('2026-x', '(?:19|20)([0-9]+)', '$1'), matches('abb', '^(?:a)(b)\\1$')", "26-x true"],
])("%s", async (expression, expected) => {
  expect(await messages(saying(`(${expression})`), XML, LIBRARY)).toEqual([expected]);
});

test("an argument of the wrong type is a finding that names it", async () => {
  expect(await messages(saying("u:is-even('4')"), XML, LIBRARY)).toEqual([
    expect.stringContaining("the argument $n of is-even() is xs:string; expected xs:integer"),
  ]);
});

test.each([
  ["u:factorial(1000)", {}, "ruleDepth"],
  ["u:factorial(1000000)", { ruleDepth: Infinity }, "ruleDepth"],
  ["u:twice(60)", { ruleSteps: 10_000 }, "ruleSteps"],
  ["some $i in 1 to 100000, $j in 1 to 100000 satisfies $i + $j = 0", { ruleSteps: 10_000 }, "ruleSteps"],
  ["count((0, 1 to 1000000000000))", {}, "ruleSteps"],
])("%s with the limits %j is stopped by %s", async (expression, limits, limit) => {
  const rules = await load(sch(rule("/", say("1")) + rule("r", say(expression)) + FUNCTIONS), LIBRARY);
  expect(() => rules.check(XML, { limits })).toThrow(LimitError);
  expect(() => rules.check(XML, { limits })).toThrow(expect.objectContaining({ limit, issues: [expect.anything()] }));
});

test("the steps that common rules take grow in line with the document", async () => {
  const tests = [
    "@ref = //line/@id",
    "key('k', @ref)",
    "../currency = @currency",
    "count(/r/line) > 0",
    "@id &lt;= max(../line/@id)",
    "//line[@id = current()/@ref]",
    "count(../line[@ref = $id]) = 1",
  ];
  const checks = tests.map((one) => `<assert test="${one}"/>`).join("");
  const rules = await load(
    sch(`<xsl:key name="k" match="line" use="@id"/>${rule("line", `<let name="id" value="@id"/>${checks}`)}`),
  );
  const count = 1000;
  const lines = Array.from({ length: count }, (_, id) => `<line id="${id}" ref="${count - 1 - id}" currency="EUR"/>`);
  expect(
    rules.check(`<r>${lines.join("")}<currency>EUR</currency></r>`, { limits: { ruleSteps: 60 * count } }),
  ).toEqual([]);
});
