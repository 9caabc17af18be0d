import { describe, expect, test } from "vitest";
import { XSI } from "../../support/load.js";
import { folderWith, schema } from "../load/support.js";
import { checkWithLibxml2, infer, inferTexts } from "./support.js";

/** Infers, and checks that both validators take the samples. */
async function inferred(samples, options = {}, at = folderWith()) {
  const result = await infer(samples, at("out"), options);
  expect(samples.filter((xml) => !result.accepts(xml))).toEqual([]);
  checkWithLibxml2(result.entry, samples);
  return result;
}

test("the schema is laid out for people", async () => {
  const { files } = await inferred([
    '<order xmlns="http://example.org/shop/v2" id="7"><line sku="007">1.50</line><line sku="a">2</line></order>',
    '<order xmlns="http://example.org/shop/v2" id="8" rush="true"><note>x</note><line sku="b">3</line></order>',
  ]);
  expect(Object.fromEntries(files)).toEqual({
    "shop.xsd": `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
           xmlns="http://example.org/shop/v2"
           targetNamespace="http://example.org/shop/v2"
           elementFormDefault="qualified">

  <xs:element name="order" type="OrderType"/>

  <xs:complexType name="OrderType">
    <xs:sequence>
      <xs:element name="note" type="xs:string" minOccurs="0"/>
      <xs:element name="line" type="LineType" maxOccurs="unbounded"/>
    </xs:sequence>
    <xs:attribute name="id" type="xs:int" use="required"/>
    <xs:attribute name="rush" type="xs:boolean"/>
  </xs:complexType>

  <xs:complexType name="LineType">
    <xs:simpleContent>
      <xs:extension base="xs:decimal">
        <xs:attribute name="sku" type="xs:string" use="required"/>
      </xs:extension>
    </xs:simpleContent>
  </xs:complexType>

</xs:schema>
`,
  });
});

test.each([
  ["a constant order", ["abc", "ac", "abbc"], ["abbbc"], ["acb", "ab", "aac"]],
  ["an order that no one sample shows", ["ab", "bc"], ["abc", "b"], ["cb", "ac"]],
  ["a choice only where order varies", ["abcd", "acbd"], ["abbcd", "acd"], ["bacd", "ad", "abdc"]],
  ["a repeated sequence", ["xkvkv", "xkvnkv"], ["xkv", "xkvnkvkvn"], ["xvk", "xkk", "xk"]],
  ["a return that is no pattern", ["aba"], ["bab"], [""]],
])("children in %s", async (_, samples, valid, invalid) => {
  const document = (names) => `<r>${names.replace(/./g, "<$&/>")}</r>`;
  const { accepts } = await inferred(samples.map(document));
  expect([...valid, ...invalid].filter((names) => accepts(document(names)))).toEqual(valid);
});

test.each([
  ["xs:boolean", "true", "false"],
  ["xs:int", "0", "1", "-2147483648"],
  ["xs:long", "1", "2147483648"],
  ["xs:integer", "9223372036854775808"],
  ["xs:decimal", "10.50", "3"],
  ["xs:double", "1e-7", "2.5"],
  ["xs:date", "2020-02-29", "2020-01-01Z"],
  ["xs:dateTime", "2020-01-01T10:00:00.500+02:00"],
  ["xs:time", "10:00:00"],
  ["xs:duration", "PT1H30M"],
  ["DecimalList", "60.1 24", "3"],
  ...["007", "+44", "-0", "1.", " 1", "1E5", "2021-02-29", "555 1234", "True", "1".repeat(30)].map((text) => [
    "xs:string",
    text,
  ]),
  ["xs:string", "1", ""],
  ["xs:string", "1", "true"],
  ["xs:string", "1e-7", "10.50"],
])("%s is the type of %j", async (type, ...texts) => {
  const { files } = await inferTexts(
    texts.map((text) => `<r a="${text}"><e>${text}</e></r>`),
    "",
  );
  expect(files.get("r.xsd")).toContain(`<xs:element name="e" type="${type}"/>`);
  expect(files.get("r.xsd")).toContain(`<xs:attribute name="a" type="${type}"`);
});

test("enumerations are guessed only on request, where few values repeat", async () => {
  const samples = ["ab", "ac", "bd", "be"].map(([state, name]) => `<r state="${state}" name="${name}"/>`);
  expect((await inferred(samples)).text).not.toContain("enumeration");
  expect((await inferred(samples, { enumerations: 1 })).text).not.toContain("enumeration");
  const { accepts } = await inferred(samples, { enumerations: 5 });
  expect([accepts('<r state="b" name="new"/>'), accepts('<r state="c" name="b"/>')]).toEqual([true, false]);
});

test("recursion, mixed content and nil", async () => {
  const { accepts } = await inferred([`<n ${XSI}><p>a<b>x</b><i/></p><v xsi:nil="true"/><n><v>1</v></n></n>`]);
  expect(accepts(`<n ${XSI}><v>2</v><n><v xsi:nil="1"/><n><p><i/>z<b/><i/></p><v>3</v></n></n></n>`)).toBe(true);
  expect(accepts("<n><v>x</v></n>")).toBe(false);
  expect(accepts("<n>x<v>1</v></n>")).toBe(false);
});

test("one name is one type where its content is alike, and otherwise a type for each parent", async () => {
  const { text, accepts } = await inferred([
    "<r><a><item><x/></item><v>1</v></a><b><item><x/><y/></item><v>one</v></b><menu><item><z/></item></menu></r>",
  ]);
  expect(text.match(/(?<=complexType name=")\w*ItemType/g)).toEqual(["AItemType", "MenuItemType"]);
  expect(text.match(/(?<=name="v" type=")[^"]*/g)).toEqual(["xs:int", "xs:string"]);
  expect(
    accepts("<r><a><item><x/><y/></item><v>1</v></a><b><item><x/></item><v/></b><menu><item><z/></item></menu></r>"),
  ).toBe(true);
});

test("types that xsi:type names extend a base with what they share", async () => {
  const { context, accepts } = await inferred([
    `<r ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema"><shape xsi:type="Circle" id="1"><name>c</name><radius>1</radius></shape>
      <shape xsi:type="Square" id="2" turn="3"><name>s</name><side>2</side></shape><value xsi:type="xs:int">1</value></r>`,
  ]);
  const { Circle, Square, ShapeType } = context.modules.r;
  const circle = new Circle({ id: 1, name: "c", radius: 2 });
  expect(circle).toBeInstanceOf(ShapeType);
  expect(["getName", "getId", "getSide", "getTurn"].filter((name) => name in circle)).toEqual(["getName", "getId"]);
  expect(Object.hasOwn(Square.prototype, "getName")).toBe(false);
  expect(accepts('<r><shape id="1"><name/></shape><value/></r>')).toBe(false);
});

test("each namespace has a file, and unqualified children stay in their parent's", async () => {
  const { files } = await inferred([
    '<con:r xmlns:con="urn:a" xmlns:x="urn:b" x:at="1" xml:lang="en"><plain><x:e><deep/></x:e></plain></con:r>',
    '<x:other xmlns:x="urn:c?a&amp;b"/>',
  ]);
  expect([...files.keys()]).toEqual(["con_.xsd", "x2.xsd", "x.xsd", "xml.xsd"]);
});

test("depth and width cost no call stack", async () => {
  const names = Array.from({ length: 2000 }, (_, index) => `e${index}`);
  const deep =
    names.map((name) => `<${name}>`).join("") +
    names
      .toReversed()
      .map((name) => `</${name}>`)
      .join("");
  const { files } = await inferTexts([deep, `<r>${names.map((name) => `<${name}/>`).join("")}<e0/></r>`], "");
  expect(files.get("schema.xsd")).toContain('name="E1998Type"');
});

describe("with a known schema", () => {
  const KNOWN = schema(
    `<xs:element name="point" type="xs:int"/><xs:attribute name="id" type="xs:ID"/>
    <xs:element name="dot" type="xs:int" substitutionGroup="k:point"/>
    <xs:element name="feature" type="k:Feature" abstract="true"/>
    <xs:complexType name="Feature"><xs:sequence><xs:element name="label" type="xs:string" minOccurs="0"/></xs:sequence>
      <xs:attribute ref="k:id"/></xs:complexType>
    <xs:element name="set"><xs:complexType><xs:sequence>
      <xs:element ref="k:feature" minOccurs="0" maxOccurs="unbounded"/><xs:element name="one" type="k:Feature" minOccurs="0"/>
      <xs:element name="more" minOccurs="0"><xs:complexType><xs:sequence><xs:any namespace="##other"/></xs:sequence>
        <xs:anyAttribute namespace="##other"/></xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element>`,
    'targetNamespace="urn:k" xmlns:k="urn:k" elementFormDefault="qualified"',
  );
  const NS = `xmlns:k="urn:k" xmlns:a="urn:a" ${XSI}`;
  const withKnown = (samples) => {
    const at = folderWith({ "my known/k.xsd": KNOWN });
    return inferred(samples, { schemas: [at("my known/k.xsd")] }, at);
  };

  test("its names are referred to", async () => {
    const { files, text, accepts } = await withKnown([
      `<a:r ${NS} k:id="x"><k:point>007</k:point><k:dot>1</k:dot></a:r>`,
    ]);
    expect([...files.keys()]).toEqual(["a.xsd"]);
    expect(text).toContain('<xs:import namespace="urn:k" schemaLocation="../my%20known/k.xsd"/>');
    expect(accepts(`<a:r ${NS} k:id="x"><k:point>x</k:point></a:r>`)).toBe(false);
  });

  test("new elements join its substitution groups, extend its types and fill its wildcards", async () => {
    const { context } = await withKnown([
      `<k:set ${NS}><a:road k:id="r" lanes="2"><k:label>A1</k:label><a:length>1.5</a:length></a:road>
        <k:one xsi:type="a:Lake"><k:label>L</k:label><a:depth>3</a:depth></k:one><k:more a:by="me"><a:note>n</a:note></k:more></k:set>`,
    ]);
    const { a, k } = context.modules;
    expect(new a.RoadType()).toBeInstanceOf(k.Feature);
    expect(new a.Lake()).toBeInstanceOf(k.Feature);
  });

  test("names that it lacks are told, and kept as free markup", async () => {
    const { undeclared } = await withKnown([`<a:r ${NS} k:colour="x"><k:point>1</k:point>\n<k:pont/></a:r>`]);
    expect(undeclared).toEqual([
      "1: the schema for urn:k has no global attribute k:colour",
      "2: the schema for urn:k has no global element k:pont",
    ]);
  });
});
