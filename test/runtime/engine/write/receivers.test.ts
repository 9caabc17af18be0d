// What receivers demand of a document beyond its validity.
import { Document } from "slimdom";
import { describe, expect, test } from "vitest";
import { clone, equals, GenericElement, QName, TypedValue } from "xsdbind";
import { migrate } from "xsdbind/reflect";
import { issuesThrownBy, load } from "../../../support/load.js";

const optional = (name: string, type: string, more = "") =>
  `<xs:element name="${name}" type="${type}" minOccurs="0" ${more}/>`;
const { context, t } = await load(`
  <xs:element name="r" type="t:R"><xs:unique name="u"><xs:selector xpath="t:s"/><xs:field xpath="."/></xs:unique></xs:element>
  <xs:complexType name="R"><xs:sequence>
    ${optional("span", "t:Span") + optional("n", "xs:int") + optional("s", "xs:string", 'maxOccurs="9"') + optional("short", "t:Short")}
    ${optional("q", "t:Named") + optional("plain", "xs:string")}
    <xs:element name="anonymous" minOccurs="0"><xs:complexType/></xs:element>
    <xs:any namespace="urn:x" processContents="skip" minOccurs="0"/>
  </xs:sequence><xs:attribute name="a" type="xs:string"/><xs:attribute name="b" form="qualified"/></xs:complexType>
  <xs:complexType name="Span"/>
  <xs:complexType name="Wide"><xs:complexContent><xs:extension base="t:Span"/></xs:complexContent></xs:complexType>
  <xs:complexType name="Named"><xs:simpleContent><xs:extension base="xs:QName"><xs:attribute name="of" type="xs:QName"/></xs:extension></xs:simpleContent></xs:complexType>
  <xs:simpleType name="Short"><xs:restriction base="xs:string"><xs:maxLength value="2"/></xs:restriction></xs:simpleType>`);

const NAMESPACES =
  'xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const r = (content: string, attributes = "") => `<r ${NAMESPACES}${attributes}>${content}</r>`;
const write = (root, options = {}) =>
  context.marshal(root, { declaration: false, prefixes: { "": "urn:t" }, ...options });
const codes = (action: () => unknown) => issuesThrownBy(action).map(({ code }) => code);
const free = (text: string) => new GenericElement({ name: "{urn:x}f", content: [text] });

describe("an xsi:type that names the declared type", () => {
  const xml = r('<span xsi:type="Span"/><n xsi:type="xs:int">1</n>', ' xsi:type="R"');

  test.each(
    Object.entries({
      reading: (root) => root,
      clone,
      JSON: (root) => context.fromJSON(JSON.parse(JSON.stringify(root))),
      migrate: (root) => migrate(context, root, t.R),
    }),
  )("is kept by %s", (_, pass) => {
    const types = write(pass(context.unmarshal(xml))).match(/(?<=xsi:type=")[^"]*/g);
    expect(types).toEqual(["R", "Span", "xs:int"]);
  });

  test("does not count for equals", () =>
    expect(equals(context.unmarshal(xml), context.unmarshal(r("<span/><n>1</n>")))).toBe(true));

  test.each([false, true])("can be set and removed, with preserve %s", (preserve) => {
    const root = context.unmarshal(r("<span/><n>1</n><anonymous/>", ' xsi:type="R"'), { preserve }).showXsiType(false);
    root.setN(new TypedValue("xs:int", 1)).getSpan().showXsiType();
    root.getAnonymous().showXsiType();
    expect(write(root)).toBe(r('<span xsi:type="Span"/><n xsi:type="xs:int">1</n><anonymous/>'));
  });
});

describe("default namespaces", () => {
  const prefixes = { "urn:t": "", "urn:x": "" };

  test("an xsi:type and a QName in the default namespace have no prefix", () => {
    const root = new t.R({ span: new t.Wide(), q: new t.Named({ value: new QName("urn:t", "v") }) });
    expect(write(root)).toContain('<span xsi:type="Wide"/><q>v</q>');
  });

  test("a QName keeps its prefix beside one in no namespace", () => {
    const root = new t.R({ q: new t.Named({ of: new QName("urn:t", "o"), value: new QName("", "v") }) });
    expect(equals(context.unmarshal(write(root)), root)).toBe(true);
  });

  test("one that the root cannot declare is declared where it starts", () =>
    expect(write(new t.R({ n: 1 }), { element: "{}bare", fragment: true })).toBe(
      '<bare><n xmlns="urn:t">1</n></bare>',
    ));

  test("each of several is declared where it starts", () =>
    expect(write(new t.R({ n: 1, any: free("a") }), { prefixes })).toBe(
      '<r xmlns="urn:t"><n>1</n><f xmlns="urn:x">a</f></r>',
    ));

  test.each([
    ["an attribute", () => new t.R({ b: "1" })],
    ["a QName", () => new t.R({ q: new t.Named({ value: new QName("urn:x", "v") }) })],
    ["a preserved tag", () => context.unmarshal(r("<t:n>1</t:n>", ' xmlns:t="urn:t"'), { preserve: true })],
  ])("with several, %s that needs a prefix is refused", (_, make) =>
    expect(codes(() => write(make(), { prefixes }))).toEqual(["needs-prefix"]),
  );
});

test.each([false, true])("selfClosing: false gives end tags, with preserve %s", (preserve) => {
  const root = context.unmarshal(r('<span/><plain/><f xmlns="urn:x"/>'), { preserve });
  expect(write(root, { selfClosing: false })).toBe(r('<span></span><plain></plain><f xmlns="urn:x"></f>'));
});

describe("replaceInvalid", () => {
  test("replaces in attributes, text, CDATA and free markup", () => {
    const any = free("\uFFFF").setOtherAttributes(new Map([["k", "\x02"]]));
    const root = new t.R({ a: "\0", s: ["\uD800😀"], plain: "\x1F", any });
    const back = context.unmarshal(write(root, { replaceInvalid: "$&", cdata: ["plain"] }));
    const expected = free("$&").setOtherAttributes(new Map([["k", "$&"]]));
    expect(equals(back, new t.R({ a: "$&", s: ["$&😀"], plain: "$&", any: expected }))).toBe(true);
  });

  test("facets and keys see what is written", () => {
    expect(write(new t.R({ short: "ab\0" }), { replaceInvalid: "" })).toContain(">ab<");
    expect(codes(() => write(new t.R({ short: "a\0" }), { replaceInvalid: "??" }))).toEqual(["facet-maxLength"]);
    expect(() => write(new t.R({ s: ["\x01", "\x02"] }), { replaceInvalid: "?" })).toThrow(/"\?"/);
  });
});

test.each([
  [{ replaceInvalid: "\0" }, /replaceInvalid/],
  [{ selfClosing: "false" }, /selfClosing/],
  [{ prefixes: new Map([["p", "urn:t"]]) }, /prefixes/],
  [{ prefixes: { p: "" } }, /cannot be bound/],
  [{ prefixes: { "urn:t": "p", "urn:x": "p" } }, /taken/],
  [{ schemaLocation: 5 }, /schemaLocation/],
  [{ fragment: true, doctype: { systemId: "r.dtd" } }, /fragment/],
])("%j cannot be honoured", (options, message) => expect(() => write(new t.R(), options)).toThrow(message));

test("toDOM refuses what only text can show", () =>
  expect(() => context.toDOM(new t.R(), new Document(), { selfClosing: false })).toThrow(/selfClosing/));

test("properties for xsi:type and xsi:nil must agree with the object", async () => {
  const { context, t } = await load(`<xs:import namespace="http://www.w3.org/2001/XMLSchema-instance"/>
    <xs:element name="r" type="t:R" nillable="true"/>
    <xs:complexType name="R" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
      <xs:sequence>${optional("n", "xs:int")}</xs:sequence><xs:attribute ref="xsi:type" use="required"/><xs:attribute ref="xsi:nil"/>
    </xs:complexType>`);
  const made = (init: object) => new t.R(init);
  const back = context.unmarshal(context.marshal(made({ type: new QName("urn:t", "R"), nilAttribute: true }).setNil()));
  expect(back.isNil()).toBe(true);
  expect(context.validate(made({ type: new QName("urn:t", "Other") }))).toMatchObject([{ code: "wrong-type" }]);
  expect(context.validate(made({ nilAttribute: true, n: 1 }))).toMatchObject([{ code: "nil-with-content" }]);
  expect(context.validate(made({ nilAttribute: false }).setNil())).toMatchObject([{ code: "invalid-value" }]);
});
