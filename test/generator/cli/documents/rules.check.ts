import { expect, test } from "vitest";
import { schema, workspace } from "../../../support/bind.js";
import { commandLine } from "./run.js";

const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const NS = `<ns ${SCH} prefix="t" uri="urn:t"/>`;
const PATTERN = `<pattern ${SCH} id="p"><rule context="t:r">
  <assert id="R1" test="@n != 1">one is refused</assert><report id="R2" flag="warning" test="@n = 2">two is odd</report>
</rule></pattern>`;
const r = (n: string) => `<r xmlns="urn:t" n="${n}"/>`;

const run = commandLine(
  workspace().folder({
    "package.json": '{ "type": "module", "version": "0.0.0" }',
    "t.xsd": schema(`<xs:annotation><xs:appinfo>${NS}${PATTERN}</xs:appinfo></xs:annotation>
      <xs:element name="r"><xs:complexType><xs:attribute name="n" type="xs:int"/></xs:complexType></xs:element>`),
    "t.sch": `<schema ${SCH}>${NS}${PATTERN}</schema>`,
    "d.dtd": '<!ELEMENT r (#PCDATA)><!ATTLIST r n CDATA "1" xmlns CDATA #FIXED "urn:t"><!ENTITY nbsp "&#160;">',
    "file.sch": `<schema ${SCH} queryBinding="xslt2"><pattern><rule context="/*">
      <report test="true()"><value-of select="document-uri(/)"/></report></rule></pattern></schema>`,
    "default.xml": "<r>&nbsp;</r>",
    "entity.xml": '<r n="3">&nbsp;</r>',
    "1.xml": r("1"),
    "bare.xml": '<r n="1"/>',
    "2.xml": r("2"),
    "x.xml": r("x"),
  }),
);
const validate = (...args: string[]) => run(["validate", "--offline", ...args]);

test.concurrent("rules need no schema, and a warning refuses nothing", async () => {
  expect(await validate("--rules", "t.sch", "2.xml", "x.xml")).toEqual({
    status: 0,
    stdout: "2.xml:1:1 /r: [R2] two is odd (warning)\n",
    stderr: "2.xml: valid, 1 warning\nx.xml: valid\n",
  });
});

test.concurrent(
  "the schema's issues and its embedded rules' findings are reported together, also under an alias",
  async () => {
    const { status, stdout } = await validate(
      "--schema",
      "t.xsd",
      "--embedded-rules",
      "--format",
      "json",
      "--alias==urn:t",
      "x.xml",
      "bare.xml",
    );
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      [{ code: "invalid-value" }, { code: "rule", rule: "R1", line: 1 }],
    ]);
  },
);

test.concurrent("--format svrl prints the report alone", async () => {
  const { status, stdout, stderr } = await validate(
    "--schema",
    "t.xsd",
    "--rules",
    "t.sch",
    "--format",
    "svrl",
    "1.xml",
  );
  expect([status, stderr]).toEqual([1, "1.xml: 1 issue\n"]);
  expect(stdout).toMatch(/^<\?xml[^]*failed-assert[^>]*"R1"[^]*schematron-output>\n$/);
});

test.concurrent.each([
  ["entity.xml", 0],
  ["default.xml", 1],
])("--format svrl has the verdict of the text format on %s, which relies on its DTD", async (file, status) => {
  const flags = ["--schema", "d.dtd", "--rules", "t.sch", file];
  const [text, svrl] = await Promise.all([validate(...flags), validate(...flags, "--format", "svrl")]);
  expect([text.status, svrl.status, svrl.stderr]).toEqual([status, status, text.stderr]);
  expect(svrl.stdout.includes("failed-assert")).toBe(status === 1);
});

test.concurrent.each([
  ["validate"],
  ["validate", "--schema", "t.xsd"],
  ["convert", "--schema", "t.xsd", "--to", "json"],
])("rules know the file's address in call %#", async (...command) => {
  const { stdout, stderr } = await run([...command, "--offline", "--rules", "file.sch", "1.xml"]);
  expect(stdout + stderr).toMatch(/: file:\/\/\/.*\/1\.xml\n/);
});

test.concurrent("convert prints a warning and goes on, and refuses what a rule refuses", async () => {
  const convert = (to: string, input: string) =>
    run(["convert", "--offline", "--schema", "t.xsd", "--rules", "t.sch", "-", "--to", to], { input });
  expect(await convert("json", r("2"))).toEqual({
    status: 0,
    stdout: expect.stringContaining('"n": 2'),
    stderr: expect.stringContaining("[R2] two is odd (warning)"),
  });
  expect(await convert("xml", '{ "$element": "{urn:t}r", "n": 1 }')).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("[R1]"),
  });
});
