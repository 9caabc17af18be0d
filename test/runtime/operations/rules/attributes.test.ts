// Each attribute of Schematron and of XSLT is honoured, or is named in a diagnostic.
import { describe, expect, test } from "vitest";
import { isWarning } from "xsdbind";
import { ISO, rule, rulesWorkspace, say, sch, XSL } from "./support.js";

const { load, messages, faults } = rulesWorkspace();
const EDITION = 'queryBinding="xslt3" schematronEdition="2025"';

describe("a severity", () => {
  const check = (more = "") => `<assert test="0" ${more}/>`;
  const labelled = (ofPattern: string, ofRule: string, ofCheck: string) =>
    `<pattern ${ofPattern}><rule context="r" ${ofRule}>${check(ofCheck)}</rule></pattern>`;
  const extending = (ofBase: string, ofRule: string) =>
    `<pattern><rule abstract="true" id="b" ${ofBase}>${check()}</rule><rule context="r" ${ofRule}><extends rule="b"/></rule></pattern>`;
  const instance = (ofPattern: string, ofCheck: string) =>
    `<pattern abstract="true" id="p" ${ofPattern}><rule context="r">${check(ofCheck)}</rule></pattern>
     <pattern is-a="p"><param name="level" value="warning"/></pattern>`;

  test.each([
    [labelled("", "", 'severity="warning"'), true],
    [labelled("", "", 'flag="stage-2" role="WARN"'), true],
    [labelled("", "", 'flag="stage-2 info"'), true],
    [labelled("", 'role="warning"', 'flag="stage-2"'), true],
    [labelled("", 'flag="warning"', ""), true],
    [labelled('role="warning"', 'role="section"', ""), true],
    [extending('role="warning"', 'role="error"'), true],
    [extending("", 'role="warning"'), true],
    [instance('role="warning"', ""), true],
    [instance("", 'flag="$level"'), true],
    [`<let name="level" value="'warning'"/>${labelled("", "", 'role="$level"')}`, true],
    [`<let name="level" value="'warning'"/>${labelled("", 'severity="$level"', "")}`, true],
    [labelled("", "", ""), false],
    [labelled("", "", 'role="$unknown"'), false],
    [labelled("", "", 'flag="fatal" role="warning"'), false],
    [labelled("", "", 'severity="error" flag="warning"'), false],
    [labelled('role="warning"', 'flag="warning"', 'role="error"'), false],
    [labelled('role="warning"', 'flag="fatal"', ""), false],
    [`<let name="level" value="'error'"/>${labelled("", 'role="warning"', 'role="$level"')}`, false],
  ])("in %s makes a warning: %s", async (content, warns) => {
    expect((await load(sch(content))).check("<r/>").map(isWarning)).toEqual([warns]);
  });

  test("is in the issue and in the report", async () => {
    const { report, findings } = (await load(sch(labelled("", 'role="info"', 'flag="f"')))).svrl("<r/>");
    expect(findings).toMatchObject([{ flag: "f", severity: "info" }]);
    expect(report).toMatch(/<svrl:failed-assert [^>]*severity="info"/);
  });

  test("that names no variable is a fault in the edition of 2025", async () => {
    expect(await faults(sch(labelled("", "", 'role="$x"'), EDITION))).toEqual([
      expect.stringContaining("no variable $x"),
    ]);
  });
});

describe("the edition of 2025", () => {
  test("visit-each checks each item, and reports at it where that is in the document", async () => {
    const visiting = (items: string) =>
      load(
        sch(
          `<pattern><rule context="r" visit-each="${items}"><let name="v" value="string()"/>${say("$v")}</rule></pattern>`,
          EDITION,
        ),
      );
    const xml = "<r><a>x1</a><a>y</a></r>";
    const found = async (items: string) =>
      (await visiting(items)).check(xml).map(({ path, message }) => `${path} ${message}`);
    expect(await found("a")).toEqual(["/r/a x1", "/r/a[2] y"]);
    expect(await found("7, analyze-string(., '\\d')/fn:match")).toEqual(["/r 7", "/r 1"]);
    expect(await found("xs:int(.)")).toEqual([expect.stringContaining("FORG0001")]);
  });

  test("in a group, every rule that matches fires", async () => {
    const rules = `<rule context="r">${say("1")}</rule><rule context="*">${say("2")}</rule>`;
    expect(await messages(sch(`<group>${rules}</group><pattern>${rules}</pattern>`, EDITION))).toEqual(["1", "2", "1"]);
  });

  test("a library, rules, and parameters with defaults", async () => {
    const library = `<library ${ISO}><rules><rule abstract="true" id="b">${say("$top")}</rule></rules>
      <pattern abstract="true" id="p"><param name="a" value="1"/><param name="b" value="2"/>
        <rule context="r">${say("$a, $b")}<extends rule="b"/></rule></pattern></library>`;
    const main = `<extends href="l.sch"/><param name="top" value="5"/><pattern is-a="p"><param name="b" value="3"/></pattern>`;
    expect(await messages(sch(main, EDITION), "<r/>", { "l.sch": library })).toEqual(["1 3", "5"]);
  });

  test.each(["from", "when"])("a phase with %s is refused, if it is the one that runs", async (name) => {
    const main = sch(`<phase id="p" ${name}="r"/>`, EDITION);
    expect(await faults(main)).toEqual([]);
    expect(await faults(main, {}, { phase: "p" })).toEqual([expect.stringContaining(`attribute ${name} of <phase>`)]);
  });
});

test("an attribute that Schematron lacks is a warning", async () => {
  const { warnings } = await load(sch(rule("r", '<assert test="1" flg="warning" u:note="x" see="urn:s"/>')));
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/no attribute flg.*Did you mean "flag"/) }]);
});

describe("XSLT's standard attributes", () => {
  const XML = '<r xmlns="urn:p"><i/><i xmlns=""/><i xmlns=""/></r>';
  const library = (more: string, body: string) => ({
    "l.xsl": `<xsl:stylesheet ${XSL} xmlns:u="urn:u" ${more}><xsl:function name="u:f"><xsl:param name="e"/>${body}</xsl:function></xsl:stylesheet>`,
  });
  const count = (more = "") => `<xsl:sequence select="count($e/i)" ${more}/>`;

  test.each([
    ["", count(), "2"],
    ['xpath-default-namespace="urn:p"', count(), "1"],
    ['xpath-default-namespace="urn:p"', count('xpath-default-namespace=""') + count(), "2 1"],
    ['expand-text="yes"', "<u:a>{1 + 1}{{}}</u:a>", "2{}"],
    ["", "<u:a>{1 + 1}</u:a>", "{1 + 1}"],
    ["", count('use-when="false()"') + count('use-when="true()"'), "2"],
    ["", '<xsl:variable name="v" xml:space="preserve"> </xsl:variable><xsl:sequence select="string-length($v)"/>', "1"],
  ])("%s around %s", async (more, body, expected) => {
    const main = sch(`<xsl:include href="l.xsl"/>${rule("/*", say("u:f(.)"))}`);
    expect(await messages(main, XML, library(more, body))).toEqual([expected]);
  });

  test("an imported function gives way to the importer's", async () => {
    const own = '<xsl:function name="u:f"><xsl:param name="e"/>own</xsl:function>';
    const main = (link: string) => sch(`<xsl:${link} href="l.xsl"/>${own}${rule("/*", say("u:f(.)"))}`);
    expect(await messages(main("import"), XML, library("", count()))).toEqual(["own"]);
    expect(await faults(main("include"), library("", count()))).toEqual([expect.stringContaining("declared already")]);
  });
});

test.each(["xslt2", "xslt3", "xpath3", "xpath31"])("the binding %s has XPath 3.1", async (binding) => {
  const expression = "(: it's :) let $m := map { 'k': [1, 'a  b'] } return string-length($m?k?2) || path()";
  expect(await messages(sch(rule("r", say(expression)), `queryBinding="${binding}"`))).toEqual(["4/Q{}r[1]"]);
});
