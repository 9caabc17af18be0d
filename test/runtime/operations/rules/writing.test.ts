// Rules hear the writer's events. They must see what they see when the written document is read.
import path from "node:path";
import { expect, test } from "vitest";
import { QName, setComments } from "xsdbind";
import { withFiles } from "../../../support/files.js";
import { load, XSI } from "../../../support/load.js";

const REPORT_ALL = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern><rule context="/">
  <report test="true()" flag="info"><value-of select="string-join(for $n in //node() return concat(
    name($n), '{', namespace-uri($n), '}', if ($n instance of element()) then '' else translate($n, ' &#10;', '_|'),
    string-join(for $a in $n/@* return concat('@', name($a), '=', $a), ''),
    if ($n/self::*:code) then namespace-uri-from-QName(resolve-QName($n, $n)) else ''), ',')"/></report>
</rule></pattern></schema>`;

const { context, t } = await withFiles({ "r.sch": REPORT_ALL }, (at) =>
  load(
    `<xs:element name="r" type="t:R"/><xs:complexType name="R"><xs:sequence>
      <xs:element name="s" type="xs:string" minOccurs="0" maxOccurs="unbounded" nillable="true"/>
      <xs:element name="code" type="xs:QName" minOccurs="0"/>
      <xs:element name="r" type="t:R" minOccurs="0"/>
    </xs:sequence><xs:attribute name="k"/></xs:complexType>`,
    { rules: [path.join(at, "r.sch")] },
  ),
);

const FILE = `<?first one?><!DOCTYPE r [<!ENTITY e "text"><!ATTLIST r k CDATA "yes">]><!--lead-->
<r xmlns="urn:old" ${XSI}>\r\n  <s>a<!--in-->b<![CDATA[c]]></s> <!--after-->
  <s xsi:nil="false">&e;</s><?pi data?><r k="no" xsi:type="R"><s/></r>
</r><!--end-->`;
const aliases = { "urn:old": "urn:t" };
const built = () => new t.R({ s: ["a", null], code: new QName("urn:q", "name"), r: new t.R({ k: "1", s: [""] }) });

test.each([
  ["a new document", built, {}],
  ["with indentation and instructions", built, { indent: 2, instructions: [{ target: "style", data: "a" }] }],
  ["with comments", () => ((root) => (setComments(root, ["c"], "s"), root))(built()), { indent: 1 }],
  ["a preserved file", () => context.unmarshal(FILE, { preserve: true, aliases }), {}],
  ["an edited one", () => context.unmarshal(FILE, { preserve: true, aliases }).setCode(new QName("urn:q", "a")), {}],
])("%s", (_, make, options) => {
  const [onWrite, onRead] = [[], []];
  const xml = context.marshal(make(), { ...options, onIssue: ({ message }) => onWrite.push(message) });
  context.unmarshal(xml, { aliases, onIssue: ({ message }) => onRead.push(message) });
  expect(onRead).toEqual([expect.stringContaining("r{urn:t}")]);
  expect(onWrite).toEqual(onRead);
});
