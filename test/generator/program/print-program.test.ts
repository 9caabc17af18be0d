import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compile } from "../../support/compile.js";
import { programs } from "./support.js";

const { folder, files, printerFor } = programs();
const optional = (name: string, type: string, more = "") =>
  `<xs:element name="${name}" type="${type}" minOccurs="0" ${more}/>`;
const any = (name: string, process: string) =>
  `<xs:element name="${name}" minOccurs="0"><xs:complexType><xs:sequence><xs:any processContents="${process}" maxOccurs="9"/></xs:sequence><xs:anyAttribute processContents="skip"/></xs:complexType></xs:element>`;
// The module is named after the prefix, which is also the name of an import.
const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:create="urn:create" xmlns="urn:create" targetNamespace="urn:create" elementFormDefault="qualified">
  <xs:element name="r" type="R"/>
  <xs:complexType name="R"><xs:sequence>
    ${optional("text", "xs:string")}${optional("day", "xs:date")}${optional("price", "Price", 'nillable="true"')}
    ${optional("big", "xs:integer", 'maxOccurs="9"')}${optional("doubles", "Doubles")}${optional("either", "Either")}
    ${optional("bytes", "xs:base64Binary", 'maxOccurs="9"')}${optional("name", "xs:QName")}${optional("padded", "Padded")}
    ${optional("all", "All", 'nillable="true"')}${optional("free", "xs:anyType")}${any("lax", "lax")}${any("skip", "skip")}
    <xs:element ref="shape" minOccurs="0" maxOccurs="9"/>${optional("r", "R")}
  </xs:sequence></xs:complexType>
  <xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="unit" type="xs:string"/><xs:attribute name="on" type="xs:date"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:simpleType name="Doubles"><xs:list itemType="xs:double"/></xs:simpleType>
  <xs:simpleType name="Either"><xs:union memberTypes="xs:QName xs:string"/></xs:simpleType>
  <xs:simpleType name="Padded"><xs:restriction base="xs:int"><xs:pattern value="0\\d|x"/></xs:restriction></xs:simpleType>
  <xs:complexType name="All"><xs:all><xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/></xs:all></xs:complexType>
  <xs:complexType name="Shape"/>
  <xs:complexType name="Disc"><xs:complexContent><xs:extension base="Shape"/></xs:complexContent></xs:complexType>
  <xs:element name="shape" type="Shape"/>
  <xs:element name="odd-shape" type="Shape" substitutionGroup="shape"/>
  <xs:element name="disc" type="Disc" substitutionGroup="shape"/>
  <xs:element name="amount" type="xs:decimal" nillable="true"/>
</xs:schema>`;
const NAMESPACES = `xmlns="urn:create" xmlns:o="urn:o" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;
const r = (content: string, attributes = "") => `<r ${NAMESPACES} ${attributes}>${content}</r>`;

let print: Awaited<ReturnType<typeof printerFor>>;
beforeAll(async () => {
  print = await printerFor([path.join(folder({ "s.xsd": SCHEMA }), "s.xsd")]);
});

test("a program reads as if it were written by hand", async () => {
  const xml = r(
    "<day>2026-03-14</day><price>1.50</price><big>7</big><all><a>1</a><b>2</b></all><shape/><disc/><odd-shape/>",
  );
  expect((await print(xml)).text).toMatchInlineSnapshot(`
    "import { create } from "xsdbind";
    import { create as createModule } from "./generated/index.js";

    export default create(createModule.R, {
      day: "2026-03-14",
      price: "1.50",
      big: [7],
      all: { a: 1, b: 2 },
      shape: [
        {},
        create(createModule.Disc, {}),
        createModule.elements["odd-shape"].of(create(createModule.Shape, {})),
      ],
    });
    "
  `);
});

test.each([
  ["text that looks like code", r("<text>\"'`${a}*/\\&#x2028;&#13;</text>"), "\\u2028"],
  ["numbers without a literal", r("<big>9007199254740993</big><doubles>NaN -INF -0</doubles>"), "[NaN, -Infinity, -0]"],
  ["a QName in a union with strings", r("<either>o:x</either>"), 'QName.from("{urn:o}x")'],
  ["binary values", r(`<bytes>AP8=</bytes><bytes>${"/+AB".repeat(20)}</bytes>`), "[0x00, 0xff]"],
  ["a QName", r("<name>o:x</name>"), '"{urn:o}x"'],
  ["a nil element", r('<price xsi:nil="true" unit="EUR"/><all xsi:nil="true"/>'), '({ unit: "EUR" }).setNil()'],
  ["a nil element with a date", r('<price xsi:nil="true" on="2026-03-14"/>'), "$nil: true"],
  ["xsi:type on a simple value", r('<big>1</big><big xsi:type="xs:int">2</big>'), "$type"],
  ["a spelling that a pattern demands", r("<padded>01</padded>"), "padded: 1"],
  ["the order of xs:all", r("<all><b>2</b><a>1</a></all>"), '$order: ["b", "a"]'],
  ["a schema location", r("", 'xsi:schemaLocation="urn:create s.xsd"'), "$schemaLocation"],
  ["a typed value", r('<free xsi:type="xs:date">2026-03-14</free>'), 'new TypedValue("xs:date"'],
  ["free markup", r('<free __proto__="1">a<amount>1.0</amount><disc/><o:x/></free>'), 'Decimal.from("1.0")'],
  [
    "a lax wildcard",
    r('<lax __proto__="1"><odd-shape/><amount>1</amount><o:x xsi:type="Disc"/><o:y/></lax>'),
    '["__proto__"]',
  ],
  ["a skip wildcard", r('<skip><shape xsi:type="Disc"><amount>x</amount></shape></skip>'), '"": "urn:create"'],
  ["a deep document", r(`${"<r>".repeat(200)}${"</r>".repeat(200)}`), "const part6 ="],
  ["a root of simple type", `<amount ${NAMESPACES}>1.50</amount>`, 'name: "amount"'],
  ["a root that its class does not imply", `<odd-shape ${NAMESPACES}/>`, '["odd-shape"].of('],
])("it keeps %s", async (_, xml, code) => {
  const { text } = await print(xml);
  expect(text).toContain(code);
  expect(text).not.toContain("default context.fromJSON");
});

test("it keeps a prefix that a text uses", async () => {
  expect((await print(r("<text>o:x</text>"))).written).toContain('xmlns:o="urn:o"');
});

test("it keeps what was tolerated", async () => {
  const xml = r('<day/><price unit="EUR"/><all o:z="1"><a>1</a><b>1</b></all><o:x><disc/></o:x>');
  expect((await print(xml, { tolerate: ["foreign", "empty"] })).text).toContain("$unknown");
});

test("a root of simple type with xsi:type falls back to the JSON form", async () => {
  const { text } = await print(`<amount ${NAMESPACES} xsi:type="xs:int">1</amount>`);
  expect(text).toContain("default context.fromJSON");
});

test("all these programs compile strictly", () => {
  expect(compile(files)).toEqual([]);
});
