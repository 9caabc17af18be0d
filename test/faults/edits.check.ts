// An object is read, edited and written.
import { expect, test } from "vitest";
import { dropUnknown, ValidationError, XmlDate } from "xsdbind";
import { many, one, rightOrRefused, root, userProject, XSI } from "./support.js";

const { bind } = userProject();

const lenient = { onIssue() {} };
const FILTER = `<xs:element name="filter"><xs:complexType><xs:sequence>${one("path")}</xs:sequence></xs:complexType></xs:element>`;

test("a child that is written alone keeps the prefixes that its text uses", async () => {
  const { context, write } = await bind(FILTER + root('<xs:element ref="filter"/>'));
  const filter = context.unmarshal('<r xmlns:app="urn:A"><filter><path>app:name</path></filter></r>').getFilter();
  expect(write(filter)).toMatch(/xmlns:app="urn:A"/);
});

test("the prefixes option does not change what a text means", async () => {
  const { context, write } = await bind(FILTER + root('<xs:element ref="filter"/>'));
  const read = context.unmarshal('<r xmlns:app="urn:A"><filter><path>app:name</path></filter></r>');
  await rightOrRefused(
    () => write(read, { prefixes: { app: "urn:C" } }),
    (xml) => xml.includes('xmlns:app="urn:A"'),
  );
});

test("an edit of a live list is written, also under xsi:type", async () => {
  const { context, write } = await bind(`<xs:simpleType name="Ints"><xs:list itemType="xs:int"/></xs:simpleType>
      <xs:complexType name="Measured"><xs:simpleContent><xs:extension base="Ints"><xs:attribute name="unit"/></xs:extension></xs:simpleContent></xs:complexType>${root(one("v", "Ints"))}`);
  const read = context.unmarshal(`<r ${XSI}><v xsi:type="Measured" unit="m">3 4</v></r>`);
  read.getV().push(9);
  expect(write(read)).toMatch(/unit="m".*>3 4 9</);
});

test("a new price keeps its currency", async () => {
  const { context, write } = await bind(
    `<xs:complexType name="Money"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="cur"/></xs:extension></xs:simpleContent></xs:complexType>${root(one("price", "xs:decimal"))}`,
  );
  expect(write(context.unmarshal(`<r ${XSI}><price xsi:type="Money" cur="USD">5</price></r>`).setPrice(10))).toMatch(
    /cur="USD".*>10</,
  );
});

test("unknown content stays with its neighbours", async () => {
  const { context, write } = await bind(root(many("t")));
  const read = context.unmarshal("<r><t>A</t><box/><t>B</t></r>", lenient);
  read.getT().unshift("NEW");
  expect(write(read, { validate: false })).toBe("<r><t>NEW</t><t>A</t><box/><t>B</t></r>");
});

test("beside unknown content, new children are written in the schema's order", async () => {
  const { context, write } = await bind(root(one("version") + many("sheet") + one("note")));
  const read = context.unmarshal("<r><sheet>A</sheet><x/><note>n</note></r>", lenient).setVersion("v");
  read.getSheet().push("B");
  expect(write(read, { validate: false }).replace("<x/>", "")).toBe(
    "<r><version>v</version><sheet>A</sheet><sheet>B</sheet><note>n</note></r>",
  );
});

test("a setter replaces a value that could not be read", async () => {
  const { context, write } = await bind(root(one("left", "xs:date") + one("note")));
  const read = context.unmarshal("<r><left>soon</left><note>n</note></r>", lenient).setLeft(XmlDate.from("2026-01-02"));
  expect(write(read)).toBe("<r><left>2026-01-02</left><note>n</note></r>");
});

test("dropUnknown reaches what stands on an element of simple type", async () => {
  const { context, write } = await bind(root(one("n", "xs:int")));
  const read = context.unmarshal('<r odd="1"><n unit="kg">2</n><more/></r>', lenient);
  dropUnknown(read);
  expect(write(read)).toBe("<r><n>2</n></r>");
});

test("setName renames a nested generic element", async () => {
  const { context, write } = await bind(root('<xs:any processContents="lax"/>'));
  const read = context.unmarshal("<r><a><b/></a></r>");
  read.getAny().getContent()[0].value.setName("renamed");
  await rightOrRefused(
    () => write(read),
    (xml) => xml.includes("<renamed/>"),
  );
});

test("xsi attributes among the other attributes never give a bad document", async () => {
  const { context, write } = await bind(root("", '<xs:anyAttribute processContents="lax"/>'));
  for (const [name, value] of [
    ["schemaLocation", "c d"],
    ["nil", "true"],
  ]) {
    const read = context.unmarshal(`<r ${XSI} xsi:schemaLocation="a b"/>`);
    read.getOtherAttributes().set(`{http://www.w3.org/2001/XMLSchema-instance}${name}`, value);
    await rightOrRefused(
      () => write(read),
      (xml) => context.unmarshal(xml),
    );
  }
});

test("a hole in a list does not become the default", async () => {
  const { m, write } = await bind(root('<xs:element name="n" type="xs:int" default="7" maxOccurs="9"/>'));
  expect(() => write(new m.R({ n: [1, undefined] }))).toThrow(ValidationError);
});

test("toJSON drops no attributes that are given in the wrong form", async () => {
  const { context, m } = await bind(root("", '<xs:anyAttribute processContents="lax"/>'));
  await rightOrRefused(
    () => context.toJSON(new m.R({ otherAttributes: { a: "1" } })),
    (json) => json.otherAttributes?.a === "1",
  );
});

test("a total that is set while streaming is the one written", async () => {
  const { context, m } = await bind(`<xs:complexType name="Row"/>${root(many("row", "Row") + one("total", "xs:int"))}`);
  let xml = "";
  let count = 0;
  const rows = context.stream("<r><row/><row/><total>77</total></r>", { select: m.Row });
  const envelope = await rows.envelope();
  const writer = context.writer((text) => void (xml += text), envelope);
  for await (const row of rows) {
    await writer.write(row);
    envelope.setTotal(++count);
  }
  await writer.close();
  expect(xml).toMatch(/<total>2</);
});

test("preserve: a changed value leaves comments, spellings and layout alone", async () => {
  const { context } = await bind(
    root(
      one("on", "xs:boolean") + one("size", "xs:double") + one("name"),
      '<xs:attribute name="a"/><xs:attribute name="b"/>',
    ),
  );
  const xml = `<?xml version='1.0'?>\r\n<?xml-stylesheet href="v.xsl"?>\r\n<r b='2'\r\n   a="&#49;">\r\n\t<!-- why -->\r\n\t<on>1</on> <!-- yes -->\r\n\r\n\t<size>5.0</size>\r\n\t<name><![CDATA[a<b]]></name>\r\n</r >\r\n<!-- end -->`;
  expect(context.marshal(context.unmarshal(xml, { preserve: true }).setName("c<d"))).toBe(xml.replace("a<b", "c<d"));
});

test("preserve: a new element is indented like its neighbours", async () => {
  const { context } = await bind(root(many("t") + one("end")));
  const read = context.unmarshal("<r>\n    <t>A</t>\n    <end/>\n</r>\n", { preserve: true });
  read.getT().push("B");
  expect(context.marshal(read)).toBe("<r>\n    <t>A</t>\n    <t>B</t>\n    <end/>\n</r>\n");
});

test("preserve: a signed element goes into a new envelope as it was", async () => {
  const { context, m, write } = await bind(
    `<xs:element name="ticket"><xs:complexType><xs:sequence>${one("paid", "xs:boolean") + one("key", "xs:base64Binary")}</xs:sequence></xs:complexType></xs:element>${root('<xs:element ref="ticket"/>')}`,
    'targetNamespace="urn:s" xmlns="urn:s" elementFormDefault="qualified"',
  );
  const signed = '<a:ticket xmlns:a="urn:s" xmlns="urn:s">\n <a:paid>1</a:paid>\n <key>QUJD\nREVG</key>\n</a:ticket>';
  expect(
    write(new m.R({ ticket: context.unmarshal(signed, { preserve: true }) }), { indent: 2 }).includes(signed),
  ).toBeTruthy();
});
