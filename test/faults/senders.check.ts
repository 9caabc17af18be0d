// Documents as other programs send them, and as other programs demand them.
import { expect, test } from "vitest";
import { ValidationError } from "xsdbind";
import { one, rightOrRefused, root, userProject, XS } from "./support.js";

const { bind, file, load } = userProject();

const QUALIFIED = 'targetNamespace="urn:s" xmlns="urn:s" elementFormDefault="qualified"';
const wsdl = (
  body: string,
) => `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/" ${XS}
  xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" xmlns:s="urn:s"><types><xs:schema targetNamespace="urn:s">${body}</xs:schema></types></definitions>`;

test("foreign markup is kept, and the rest is still validated", async () => {
  const { context, write } = await bind(root(one("n", "xs:byte")), QUALIFIED);
  const options = { tolerate: ["foreign"] };
  const xml = '<r xmlns="urn:s" xmlns:v="urn:vendor" v:id="7"><v:extra><n>any</n></v:extra><n v:rev="3">1</n></r>';
  const read = context.unmarshal(xml, options);
  expect(write(read.setN(2), options)).toBe(xml.replace(">1<", ">2<"));
  expect(() => write(read.setN(999), options)).toThrow(ValidationError);
  expect(() => context.unmarshal('<r xmlns="urn:s"><typo/></r>', options)).toThrow(ValidationError);
});

test("a document of a newer version opens", async () => {
  const { context, write } = await bind(root(one("name")));
  const options = { tolerate: ["unknown"] };
  const xml = '<r owner="x"><name lang="en">p</name><homepage>h</homepage></r>';
  expect(write(context.unmarshal(xml, options), options)).toBe(xml);
});

test("empty dates and numbers count as absent", async () => {
  const { context, write } = await bind(
    root(one("name") + one("left", "xs:date"), '<xs:attribute name="rate" type="xs:decimal"/>'),
  );
  expect(write(context.unmarshal('<r rate=""><name/><left/></r>', { tolerate: ["empty"] }))).toBe("<r><name/></r>");
});

test("a document in an older namespace, or in none, opens", async () => {
  const { context } = await bind(root(one("name"), '<xs:attribute name="id"/>'), QUALIFIED);
  const aliases = { "urn:old": "urn:s", "": "urn:s" };
  for (const xmlns of ['xmlns="urn:old"', ""]) {
    const read = context.unmarshal(`<r ${xmlns} id="1"><name>p</name></r>`, { aliases });
    expect(context.unmarshal(context.marshal(read)).getName() + read.getId()).toBe("p1");
  }
});

test("entities that the caller gives are known", async () => {
  const { context } = await bind(root(one("t")));
  expect(
    context
      .unmarshal('<!DOCTYPE r SYSTEM "r.dtd"><r><t>1&nbsp;&lt2;</t></r>', { entities: { nbsp: "\u00a0", lt2: "<b>" } })
      .getT(),
  ).toBe("1\u00a0<b>");
});

test("strictXml drops no text", async () => {
  const { context } = await bind(root(one("t")));
  await rightOrRefused(
    () => context.unmarshal('<!DOCTYPE r SYSTEM "r.dtd"><r><t>100&euro;</t></r>', { strictXml: true }).getT(),
    () => false,
  );
});

test("Korean text is read rightly or refused", async () => {
  const { context } = await bind(root(one("t")));
  const bytes = Buffer.from('<?xml version="1.0" encoding="windows-949"?><r><t>\x8c\x63</t></r>', "latin1");
  await rightOrRefused(
    () => context.unmarshal(bytes).getT(),
    (text) => text === "\ub620",
  );
});

test("an XOP attachment is read as its bytes", async () => {
  const { context } = await bind(root(one("data", "xs:base64Binary")));
  const xml = '<r><data><xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="cid:part1"/></data></r>';
  expect([
    ...context
      .unmarshal(xml, { attachments: (href) => (href === "cid:part1" ? Uint8Array.of(1, 2) : undefined) })
      .getData(),
  ]).toStrictEqual([1, 2]);
});

test("a required attribute with a fixed value is written", async () => {
  const { m, write } = await bind(root("", '<xs:attribute name="version" use="required" fixed="4.2"/>'));
  expect(write(new m.R())).toBe('<r version="4.2"/>');
});

test("one broken rule is waived on write, and the others hold", async () => {
  const { m, write } = await bind(
    `<xs:simpleType name="Code"><xs:restriction base="xs:string"><xs:pattern value="^[A-Z]+$"/></xs:restriction></xs:simpleType>${root(one("code", "Code"))}`,
  );
  const seen = [];
  expect(write(new m.R({ code: "AB" }), { onIssue: (issue) => seen.push(issue.code) })).toBe("<r><code>AB</code></r>");
  expect(seen).toStrictEqual(["facet-pattern"]);
});

test("a receiver gets ISO-8859-1, standalone, a stylesheet and CDATA", async () => {
  const { context, m } = await bind(root(one("name") + one("html")));
  const object = new m.R({ name: "\u00e9\u20ac", html: "<b>]]>\u20ac</b>" });
  const bytes = context.toBytes(object, {
    encoding: "ISO-8859-1",
    standalone: true,
    cdata: ["html"],
    instructions: [{ target: "xml-stylesheet", data: 'href="v.xsl"' }],
  });
  expect(Buffer.from(bytes).toString("latin1")).toMatch(
    /^<\?xml version="1.0" encoding="ISO-8859-1" standalone="yes"\?>\s*<\?xml-stylesheet href="v.xsl"\?>\s*<r><name>\xe9&#(x20AC|8364);<\/name><html><!\[CDATA\[<b>/i,
  );
  expect(context.unmarshal(bytes).getHtml()).toBe(object.getHtml());
});

test("a schema location with a space stays one location", async () => {
  const { m, write } = await bind(root(""));
  expect(write(new m.R(), { schemaLocation: { "urn:a": "C:/My Schemas/a.xsd" } })).toMatch(/My%20Schemas/);
});

test("a WSDL that returns a .NET DataSet binds", async () => {
  const { context } = await load([
    file(
      "s.wsdl",
      wsdl(
        `<xs:element name="rows"><xs:complexType><xs:sequence><xs:element ref="xs:schema"/><xs:any processContents="lax"/></xs:sequence></xs:complexType></xs:element>`,
      ),
    ),
  ]);
  expect(
    context.marshal(
      context.unmarshal(`<s:rows xmlns:s="urn:s"><xs:schema ${XS} id="Set"/><data><n>1</n></data></s:rows>`),
    ),
  ).toMatch(/id="Set".*<n>1</);
});

test("a WSDL with a SOAP-encoded array binds", async () => {
  const { context } = await load([
    file(
      "s.wsdl",
      wsdl(`<xs:import namespace="http://schemas.xmlsoap.org/soap/encoding/"/><xs:element name="names" type="s:Names"/>
      <xs:complexType name="Names"><xs:complexContent><xs:restriction base="enc:Array"><xs:attribute ref="enc:arrayType" wsdl:arrayType="xs:string[]"/></xs:restriction></xs:complexContent></xs:complexType>`),
    ),
  ]);
  expect(
    context.marshal(
      context.unmarshal(
        `<s:names xmlns:s="urn:s" ${XS} xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" enc:arrayType="xs:string[2]"><item>a</item><item>b</item></s:names>`,
      ),
    ),
  ).toMatch(/<item>a<.*<item>b</);
});
