import { XmlDocument } from "libxml2-wasm";
import { expect, test } from "vitest";
import { rulesWorkspace, sch } from "./support.js";

const { load } = rulesWorkspace();

test("the report has each pattern, firing and finding, and its locations lead to the nodes", async () => {
  const rules = await load(
    sch(`<title>T &amp; U</title><ns prefix="o" uri="urn:o'"/>
      <pattern id="p"><rule context="o:a" id="R">
        <assert id="A" flag="fatal" test="@n &lt; 2" diagnostics="d" properties="c">&lt;<value-of select="@n"/>]]&gt;</assert>
      </rule></pattern>
      <pattern><title>Second</title><rule context="@n"><report test=". = 1">one</report></rule></pattern>
      <diagnostics><diagnostic id="d" xml:lang="de">zu groß</diagnostic></diagnostics>
      <properties><property id="c" role="copy"><xsl:copy-of select="."/></property></properties>`),
  );
  const xml = `<r xmlns:p="urn:o'"><p:a n="1"/><p:a n="2" p:m="x">t</p:a></r>`;
  const { report, findings } = rules.svrl(xml);
  expect(findings).toEqual(rules.check(xml));

  using svrl = XmlDocument.fromString(report);
  using source = XmlDocument.fromString(xml);
  const prefixes = { s: "http://purl.oclc.org/dsdl/svrl", o: "urn:o'" };
  const all = (path: string) => svrl.find(path, prefixes);
  expect(all("/s:schematron-output/s:*[not(@prefix)]").map(({ name }) => name)).toEqual(
    "active-pattern fired-rule fired-rule failed-assert active-pattern fired-rule successful-report fired-rule".split(
      " ",
    ),
  );
  const texts = "/*/@title | //s:failed-assert/@*[name() != 'location'] | //s:failed-assert//s:text | //o:a/@o:m";
  expect(all(texts).map(({ content }) => content)).toEqual([
    "T & U",
    "@n < 2",
    "A",
    "fatal",
    "zu groß",
    "t",
    "x",
    "<2]]>",
  ]);
  expect(all("//@location").map(({ content }) => source.get(content).content)).toEqual(["t", "1"]);
});
