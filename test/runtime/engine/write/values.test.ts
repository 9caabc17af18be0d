import { expect, test } from "vitest";
import { workspace } from "../../../support/bind.js";

const { bind } = workspace();

test("white space inside a URI is collapsed in the value, and written as it was", async () => {
  const { context } = await bind('<xs:element name="link" type="xs:anyURI"/>');
  const xml = '<link xmlns="urn:t">file:///a\n\t\tb</link>';
  const root = context.unmarshal(xml);
  expect(root).toMatchObject({ name: "link", value: "file:///a b" });
  expect(context.marshal(root, { declaration: false })).toBe(xml);
  Object.assign(root, { value: "file:///c" });
  expect(context.marshal(root)).toContain(">file:///c<");
});

test("JSON gives a value as its getter does, whatever a restriction checks it by", async () => {
  const { context } = await bind(`<xs:element name="r" type="t:Narrow"/>
    <xs:complexType name="Wide"><xs:attribute name="v" type="xs:anySimpleType"/></xs:complexType>
    <xs:complexType name="Narrow"><xs:complexContent><xs:restriction base="t:Wide">
      <xs:attribute name="v" type="xs:float"/>
    </xs:restriction></xs:complexContent></xs:complexType>`);
  const json = context.toJSON(context.unmarshal('<r xmlns="urn:t" v="1E971"/>'));
  expect(json.v).toBe("1E971");
  expect(context.marshal(context.fromJSON(json))).toContain('v="1E971"');
});

test("an xsi:nil that did not parse gives way to setNil", async () => {
  const { context, t } = await bind('<xs:element name="r" nillable="true"><xs:complexType/></xs:element>');
  const xml = '<r xmlns="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="maybe"/>';
  const root = context.unmarshal(xml, { as: t.R, onIssue() {} }).setNil();
  expect(context.marshal(root, { declaration: false })).toBe(xml.replace("maybe", "true"));
});

test("a required xsi:type is written even for the declared type", async () => {
  const xsi = "http://www.w3.org/2001/XMLSchema-instance";
  const { context, t } = await bind(`<xs:import namespace="${xsi}"/><xs:element name="r" type="t:R"/>
    <xs:complexType name="R"><xs:attribute xmlns:xsi="${xsi}" ref="xsi:type" use="required"/></xs:complexType>`);
  expect(context.marshal(new t.R())).toContain('xsi:type="t:R"');
});

test("prefixes may be given either way round", async () => {
  const { context } = await bind('<xs:element name="n" type="xs:int"/>');
  for (const prefixes of [{ p: "urn:t" }, { "urn:t": "p" }]) {
    expect(context.marshal({ name: "n", value: 1 }, { prefixes, declaration: false })).toBe(
      '<p:n xmlns:p="urn:t">1</p:n>',
    );
  }
});

test("a later leaf is checked as the first one is", async () => {
  const { context, t } = await bind(`
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="size" type="t:Size" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:complexType name="Size"><xs:simpleContent><xs:extension base="xs:token">
      <xs:attribute name="unit" type="xs:string" use="required"/><xs:attribute name="scale" type="xs:int" fixed="1"/>
    </xs:extension></xs:simpleContent></xs:complexType>`);
  const withLast = (init) => new t.R({ size: [new t.Size({ value: "a", unit: "m" }), new t.Size(init)] });
  expect(context.marshal(withLast({ value: "<", unit: '"' }))).toContain('<t:size unit="&quot;">&lt;</t:size>');
  const faulty = [
    { value: "b" },
    { unit: "m" },
    { value: " b", unit: "m" },
    { value: "b", unit: "\0" },
    { value: "b", unit: "m", scale: 2 },
  ];
  expect(faulty.flatMap((init) => context.validate(withLast(init))).map(({ code, path }) => `${code} ${path}`)).toEqual(
    [
      "missing-attribute /t:r/t:size[2]",
      "missing-value /t:r/t:size[2]",
      "invalid-value /t:r/t:size[2]",
      "invalid-character /t:r/t:size[2]/@unit",
      "fixed-value /t:r/t:size[2]/@scale",
    ],
  );
});
