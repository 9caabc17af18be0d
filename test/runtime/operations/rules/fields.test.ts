import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import * as release02 from "../../../releases/0.2/bindings/index.js";
import { issuesOf, schema } from "../../../support/bind.js";
import { rule, rulesWorkspace, sch } from "./support.js";

const SCHEMA = schema(`
  <xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="Line"><xs:sequence>
    <xs:element name="Kind" type="xs:string"/><xs:element name="Price" type="t:Price" minOccurs="0"/>
  </xs:sequence></xs:complexType>
  <xs:element name="R"><xs:complexType><xs:sequence>
    <xs:element name="Buyer-Ref" type="xs:string" minOccurs="0"/><xs:element name="Limit" type="xs:int"/>
    <xs:element name="Line" type="t:Line" maxOccurs="unbounded"/><xs:element name="Extra" type="t:Line" minOccurs="0" maxOccurs="9"/>
  </xs:sequence></xs:complexType></xs:element>`);

/** Tests that fail on `DATA`, each with its fields. */
const CASES = [
  ["normalize-space(t:Buyer-Ref) != ''", "buyerRef"],
  ["t:Limit > 9 and t:Limit > 8 and t:Buyer-Ref", "limit buyerRef"],
  ["t:NotInTheSchema", ""],
  ["count(t:Line) = 3", "line.0 line.1"],
  ["count(t:Line) = 3 and t:Line[2]/t:Kind", "line.0 line.1.kind"],
  ["t:Line[t:Kind = 'a']/t:Price = 9", "line.0.kind line.1.kind line.0.price.value"],
  ["t:Line/t:Price/@unit", "line.0.price.unit line.1.price.unit"],
  ["t:Extra", "extra"],
  ["t:Extra/t:Kind/../t:Price", "extra.0.price.value"],
  ["//t:Price = 9 or //t:Buyer-Ref", "line.0.price.value buyerRef"],
  ["$second/t:Kind = 'z'", "line.1.kind"],
  ["$global = 9", "limit"],
  ["some $kind in ('b') satisfies t:Line[t:Kind = $kind]/t:Price", "line.0.kind line.1.kind line.1.price.value"],
  ["u:kind(t:Line[1], 2) = 'z'", "line.0.kind"],
  ["t:Line[1][current()/t:Limit = 9]", "limit"],
  ["xs:int(t:Line[1]/t:Kind) = 1", "line.0.kind"],
] as const;
const DATA = { limit: 1, line: [{ kind: "a", price: { value: 5 } }, { kind: "b" }] };

const RULES = sch(`<ns prefix="t" uri="urn:t"/><ns prefix="u" uri="urn:u"/>
  <xsl:function name="u:kind"><xsl:param name="line"/><xsl:param name="rounds"/>
    <xsl:variable name="kind" select="$line/t:Kind"/>
    <xsl:sequence select="if ($rounds) then u:kind($line, $rounds - 1) else string($kind)"/>
  </xsl:function>
  <let name="global" value="number(/t:R/t:Limit)"/>
  ${rule(
    "t:R[t:Limit = 1]",
    `<let name="unused" value="string(t:Buyer-Ref)"/><let name="second" value="t:Line[2]"/>
    ${CASES.map(([test], index) => `<assert id="c${index}" test="${test}"/>`).join("")}`,
  )}
  ${rule("t:Kind", '<assert id="kind" test="normalize-space()">Give a kind.</assert>')}
  ${rule("t:Line[t:Kind = 'all']", '<assert id="all" test="count(/t:R/t:Line/t:Kind) = 0"/>')}`);

const { folder, bindFiles } = rulesWorkspace();
const dir = folder({ "t.xsd": SCHEMA, "t.sch": RULES });
const { context, t } = await bindFiles([path.join(dir, "t.xsd")], { rules: [path.join(dir, "t.sch")] });
const restore = (data: object) => context.fromJSON(data, { as: t.R, validate: false });

test.each(CASES.map((one, index) => [...one, `c${index}`]))("%s reads %s", (_, expected, id) => {
  const { dataPath, fields } = context.validate(restore(DATA)).find(({ rule }) => rule === id)!;
  expect([dataPath, fields!.map((field) => field.join(".")).join(" ")]).toEqual([[], expected]);
});

test("a finding has the path of its node, also in the Standard Schema", () => {
  const data = { limit: 2, line: [{ kind: "a" }, { kind: "" }] };
  const dataPath = ["line", 1, "kind"];
  expect(context.validate(restore(data))).toMatchObject([{ dataPath, fields: [dataPath] }]);
  expect(t.R["~standard"].validate(data).issues).toEqual([{ message: "Give a kind.", path: dataPath }]);
});

test("a finding in text that is read has neither", () => {
  const [finding] = issuesOf(context, '<R xmlns="urn:t"><Limit>2</Limit><Line><Kind/></Line></R>');
  expect(Object.keys(finding!)).toEqual(["code", "message", "path", "line", "column", "rule"]);
});

test("the rules that release 0.2 generated give fields too", () => {
  const xml = fs.readFileSync(new URL("../../../releases/0.2/quay.xml", import.meta.url), "utf8");
  const root = release02.context.unmarshal(xml.replace(">4<", ">10<"), { rules: false });
  const [{ rule, fields }] = release02.context.validate(root);
  expect([rule, fields]).toEqual(["CREW", expect.arrayContaining([expect.arrayContaining(["crew"])])]);
});

test("many findings that each read the whole document are traced only so far", () => {
  const findings = context.validate(restore({ limit: 2, line: Array(500).fill({ kind: "all" }) }));
  expect([findings.length, findings[0]!.fields!.length]).toEqual([500, 500]);
  expect(findings.at(-1)!.fields!.length).toBeLessThan(500);
});
