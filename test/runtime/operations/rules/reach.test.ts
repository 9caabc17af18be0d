// What is not supported stops only the checks that reach it, and never passes for a result.
import path from "node:path";
import { expect, test } from "vitest";
import { isWarning } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { schema } from "../../../support/bind.js";
import { rule, rulesWorkspace, say, sch, XSL } from "./support.js";

const { load, messages, faults, folder } = rulesWorkspace();
const fn = (body: string, more = "") => `<xsl:function name="u:f" ${more}><xsl:param name="p"/>${body}</xsl:function>`;
const OTHER = rule("r", '<report test="1">still runs</report>');

test.each([
  [fn('<xsl:apply-templates select="$p"/>'), "u:f(.)", "<xsl:apply-templates> is not supported"],
  [fn('<xsl:number value="1"/>'), "u:f(.)", "<xsl:number> is not supported"],
  [fn('<xsl:for-each select="$p"><xsl:sort lang="de"/></xsl:for-each>'), "u:f(.)", "attribute lang of <xsl:sort>"],
  [fn('<xsl:element name="a" use-attribute-sets="s"/>'), "u:f(.)", "attribute use-attribute-sets"],
  [fn('<u:a xsl:type="xs:int"/>'), "u:f(.)", "attribute type of <a>"],
  [fn('<xsl:sequence select="1" use-when="$x"/>'), "u:f(.)", "attribute use-when"],
  [fn('<xsl:sequence select="1"/>', 'default-collation="urn:c"'), "u:f(.)", "attribute default-collation"],
  [fn('<xsl:sequence select="j:new($p)" xmlns:j="java:java.io.File"/>'), "u:f(.)", "new#1 is not supported"],
  [fn('<xsl:value-of select="1, 2" version="1.0"/>'), "u:f(.)", "attribute version"],
  [fn("<u:a/>", 'extension-element-prefixes="u" xmlns:u="urn:u"'), "u:f(.)", "extension element <a>"],
  ["", "static-base-uri()", "static-base-uri is not supported"],
  ['<xsl:key name="k" match="*" use="1" composite="yes"/>', "key('k', 1)", "attribute composite"],
  ['<xsl:param name="v" required="yes"/>', "$v", "required parameter"],
  ["", "unparsed-text('a.txt')", "unparsed-text#1 is not supported"],
  ["", "format-number(1, '0', 'named')", "format-number#3 is not supported"],
])("%s with %s is a warning, and a finding where it is reached", async (declaration, call, reason) => {
  const checks = `<assert id="A" test="not(@go) or exists(${call})"/>`;
  const rules = await load(sch(`\n${declaration}${rule("r", checks)}${OTHER}`));
  expect(rules.warnings).toMatchObject([
    { code: "rules-unsupported", line: 2, message: expect.stringContaining(reason) },
  ]);
  expect(rules.check("<r/>")).toMatchObject([{ message: "still runs" }]);
  expect(rules.check('<r go=""/>')).toMatchObject([
    { rule: "A", message: expect.stringContaining(reason) },
    { message: "still runs" },
  ]);
  expect((await load(sch(declaration + OTHER))).warnings).toEqual([]);
});

test("an address that depends on the document is not taken for a missing file", async () => {
  const rules = await load(sch(rule("r", `${say("doc-available('none.xml')")}${say("doc-available(@href)")}`)));
  expect(rules.warnings).toMatchObject([{ message: expect.stringContaining("is not fixed") }]);
  expect(rules.check('<r href="a.xml"/>').map(({ message }) => message)).toEqual([
    "false",
    expect.stringContaining('"a.xml" was not known'),
  ]);
});

test("a context that cannot be judged is a finding, which warns if all its checks do", async () => {
  const main = (role: string) => sch(rule("r[system-property('a')]", `<assert test="1" role="${role}"/>`));
  expect((await load(main("error"))).check("<r/>").map(isWarning)).toEqual([false]);
  expect((await load(main("warning"))).check("<r/>").map(isWarning)).toEqual([true]);
});

test("with strict, it is an error", async () => {
  const dir = folder({ "t.xsd": schema(""), "t.sch": sch(rule("r", say("system-property('a')"))) });
  const options = { schemas: [path.join(dir, "t.xsd")], rules: [path.join(dir, "t.sch")] };
  await loadContext(options);
  await expect(loadContext({ ...options, strict: true })).rejects.toThrow("system-property#1 is not supported");
});

test("what no running rule calls may have faults, until a rule reaches it through others", async () => {
  const files = {
    "lib.xsl": `<xsl:stylesheet ${XSL} xmlns:u="urn:u">
      <xsl:output indent="yes"/><xsl:decimal-format NaN="-"/><xsl:template match="*"><xsl:next-match/></xsl:template>
      <xsl:function name="u:good"><xsl:sequence select="1"/></xsl:function>
      <xsl:function name="u:outer"><xsl:sequence select="$v"/></xsl:function>
      <xsl:variable name="v" select="key('k', 1)"/>
      <xsl:key name="k" match="*" use="u:broken()"/>
      <xsl:function name="u:broken"><xsl:sequence select="1 +"/></xsl:function></xsl:stylesheet>`,
  };
  const main = (call: string) => sch(`<xsl:include href="lib.xsl"/>${rule("r", say(call))}`);
  expect(await messages(main("u:good()"), "<r/>", files)).toEqual(["1"]);
  expect(await faults(main("u:outer()"), files)).toEqual([
    expect.stringMatching(/^lib\.xsl:7 .*expected an expression/),
  ]);
});

test.each(["u:f (1)", "u:f(: why :)(1)", "Q{urn:u}f(1)", "1 => u:f()", "u:f#1(1)", "for-each(1, u:f(?))"])(
  "%s reaches the function",
  async (call) => {
    expect(await messages(sch(fn('<xsl:sequence select="$p + 1"/>') + rule("r", say(call))))).toEqual(["2"]);
  },
);

test("a key is reached by a name that is worked out", async () => {
  const key = `<xsl:key name="k1" match="r" use="'v'"/>`;
  const calls = ["key(concat('k', 1), 'v')", "key('k' || 1, 'v')", "key(&quot;k1&quot;, 'v')", "'k1' => key('v', /)"];
  for (const call of calls) expect(await messages(sch(key + rule("r", say(`name(${call})`))))).toEqual(["r"]);
});

test.each(["starts-with(., 'a', 'urn:c')", "format-number(1, '0.0e0')", "resolve-uri('a')"])(
  "a context with %s is a finding, and does not turn its rule off",
  async (predicate) => {
    const found = await messages(sch(rule(`r[${predicate}]`, '<assert test="1"/>')));
    expect(found).toEqual([expect.stringContaining("raises an error")]);
  },
);

test("a relative address under xml:base is refused", async () => {
  const check = `<assert test="doc-available('l.xml')" xml:base="sub/"/>`;
  expect(String(await faults(sch(rule("r", check))))).toContain("xml:base is not supported");
});
