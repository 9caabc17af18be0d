import path from "node:path";
import vm from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { LimitError, ValidationError } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { xsd } from "../../../support/project.js";
import { issuesOf, schema } from "../../../support/bind.js";
import { compile } from "../../../support/compile.js";
import { rule, rulesWorkspace, sch } from "./support.js";

const { folder, bindFiles } = rulesWorkspace();

const ORDER = `<xs:element name="order"><xs:complexType><xs:sequence>
  <xs:element name="price" type="xs:decimal" maxOccurs="unbounded"/><xs:element name="total" type="xs:decimal"/>
</xs:sequence><xs:attribute name="currency"/></xs:complexType></xs:element>`;
const FILES = {
  "t.xsd": schema(ORDER),
  "codes.xml": "<codes><code>EUR</code><!-- `${a}` \\ \u2028 --></codes>",
  "t.sch": sch(`<ns prefix="t" uri="urn:t"/>
    ${rule("t:total", '<assert id="SUM" flag="fatal" test="xs:decimal(.) = sum(../t:price/xs:decimal(.))">The total is wrong.</assert>')}
    ${rule("@currency", `<assert id="CODE" flag="warning" test=". = doc('codes.xml')//code">Unknown.</assert>`)}`),
};
const order = (total: string, currency = "EUR") =>
  `<order xmlns="urn:t" currency="${currency}"><price>0.1</price><price>0.2</price>\n<total>${total}</total></order>`;

const appinfo = (content: string) =>
  `<xs:annotation><xs:appinfo xmlns:s="http://www.ascc.net/xml/schematron">${content}</xs:appinfo></xs:annotation>`;

const dir = folder(FILES);
const options = { schemas: [path.join(dir, "t.xsd")], rules: [path.join(dir, "t.sch")], out: path.join(dir, "out") };
const { context, t } = await bindFiles(options.schemas, options);

test("reading refuses a document by its rules, at its place", () => {
  expect(issuesOf(context, order("0.3"))).toEqual([]);
  expect(() => context.unmarshal(order("0.4"))).toThrow(ValidationError);
  expect(issuesOf(context, order("0.4"))).toEqual([
    {
      code: "rule",
      rule: "SUM",
      flag: "fatal",
      message: "The total is wrong.",
      path: "/order/total",
      line: 2,
      column: 1,
    },
  ]);
  expect(() => context.unmarshal(order("0.3"), { limits: { ruleSteps: 1 } })).toThrow(LimitError);
});

test("writing and validating check what would be written", () => {
  const object = context.unmarshal(order("0.3"));
  object.setTotal(1);
  expect(() => context.marshal(object)).toThrow(/total: \[SUM\] The total is wrong/);
  expect(context.validate(object)).toMatchObject([{ rule: "SUM" }]);
  expect(context.marshal(object, { validate: false })).toContain(">1<");
});

test("a warning is reported, and stops nothing", () => {
  const object = context.unmarshal(order("0.3", "XXX"));
  expect(context.marshal(object)).toContain("XXX");
  expect(context.validate(object)).toMatchObject([{ rule: "CODE", flag: "warning" }]);
  expect(issuesOf(context, order("0.3", "XXX"))).toMatchObject([{ path: "/order/@currency" }]);
});

test("a stream says that it cannot check rules", async () => {
  const read = async () => {
    for await (const member of context.stream(order("0.4"), { select: t.Order })) void member;
  };
  await expect(read()).rejects.toThrow(/rules/);
});

test("the generated rules compile strictly", () => {
  expect(compile([path.join(options.out, "xsdbind-rules.ts")])).toEqual([]);
});

test("a bundle checks rules without Node's modules, and where eval is forbidden", () => {
  const entryPoints = [path.join(options.out, "index.ts")];
  const [bundle] = buildSync({
    entryPoints,
    bundle: true,
    write: false,
    globalName: "bound",
  }).outputFiles;
  const realm = vm.createContext(
    { TextDecoder, TextEncoder, xml: order("0.4") },
    { codeGeneration: { strings: false } },
  );
  expect(() => vm.runInContext(`${bundle.text}; bound.context.unmarshal(xml)`, realm)).toThrow("[SUM]");
});

test("rules in xs:appinfo count only when asked for, and may build on those of another file", async () => {
  const base = appinfo(`<s:ns prefix="o" uri="urn:t"/>
    <s:pattern name="base"><s:rule abstract="true" id="positive"><s:assert test=". > 0">Not positive.</s:assert></s:rule></s:pattern>`);
  const own =
    appinfo(`<s:pattern name="Totals"><s:rule context="o:total"><s:extends rule="positive"/></s:rule></s:pattern>
    <s:pattern name="Inverted"><s:rule context="o:order"><s:report test="o:total">Wrong as published.</s:report></s:rule></s:pattern>`);
  const dir = folder({
    "t.xsd": schema(`<xs:import namespace="urn:base" schemaLocation="base.xsd"/>${own}${ORDER}`),
    "base.xsd": schema(base).replace('targetNamespace="urn:t"', 'targetNamespace="urn:base"'),
  });
  const said = async (options) =>
    issuesOf(await loadContext({ schemas: [path.join(dir, "t.xsd")], ...options }), order("-1")).map(
      ({ message }) => message,
    );
  expect(await said({})).toEqual([]);
  expect(await said({ embeddedRules: true })).toEqual(["Wrong as published.", "Not positive."]);
  expect(await said({ embeddedRules: true, skipPatterns: ["Inverted", "base"] })).toEqual(["Not positive."]);
});

test.each([
  ["all three", ["a", "b", "c"]],
  ["the last alone", ["c"]],
  ["the last two", ["b", "c"]],
  ["the first and the last", ["a", "c"]],
])("of bindings that extend each other, %s may ask for embedded rules, and each runs once", async (_, asking) => {
  const patterns = (name: string) =>
    appinfo(
      `<s:pattern name="${name}"><s:rule context="/*"><s:extends rule="always"/><s:report test="1">${name}</s:report></s:rule></s:pattern>`,
    );
  const library =
    appinfo(`<s:pattern name="library"><s:rule abstract="true" id="always"><s:assert test="1"/></s:rule></s:pattern>
    <s:pattern name="Inverted"><s:rule context="/*"><s:report test="1">Wrong as published.</s:report></s:rule></s:pattern>`);
  const dir = folder({
    "a.xsd": xsd("a", `${library}${patterns("a")}<xs:element name="r" type="xs:string"/>`),
    "b.xsd": xsd("b", patterns("b"), ["a"]),
    "c.xsd": xsd("c", patterns("c"), ["b"]),
  });
  const bind = (name: string, ...shared: string[]) =>
    bindFiles([path.join(dir, `${name}.xsd`)], {
      out: path.join(dir, name),
      shared: shared.map((one) => path.join(dir, one)),
      ...(asking.includes(name) && { embeddedRules: true, skipPatterns: ["Inverted"] }),
    });
  await bind("a");
  await bind("b", "a");
  const { context } = await bind("c", "a", "b");
  const messages = issuesOf(context, '<r xmlns="urn:a"/>').map(({ message }) => message);
  expect(messages.sort()).toEqual(["a", "b", "c"]);
});

test("only rules that need XPath 3.1 bring it into a bundle, and their findings have fields too", async () => {
  const later = folder({
    ...FILES,
    "t.sch": sch(`<ns prefix="t" uri="urn:t"/>
      <xsl:function name="u:least"><xsl:param name="all"/><xsl:perform-sort select="$all"><xsl:sort data-type="number"/></xsl:perform-sort></xsl:function>
      ${rule("t:total", '<assert id="LEAST" test="let $p := ../t:price return . > head(u:least($p)) ! number()"/>')}`),
  });
  const out = path.join(later, "out");
  const { context } = await bindFiles([path.join(later, "t.xsd")], { rules: [path.join(later, "t.sch")], out });
  expect(compile([path.join(out, "xsdbind-rules.ts")])).toEqual([]);
  const object = context.unmarshal(order("0.3"));
  object.setTotal(0);
  expect(context.validate(object)).toMatchObject([{ rule: "LEAST", fields: expect.arrayContaining([["price", 1]]) }]);
  const bundled = (at: string) =>
    buildSync({ entryPoints: [path.join(at, "index.ts")], bundle: true, write: false }).outputFiles[0].text;
  expect(bundled(out)).toContain("contains-token");
  expect(bundled(options.out)).not.toMatch(/contains-token|group-adjacent/);
});
