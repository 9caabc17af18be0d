import { describe, expect, test } from "vitest";
import { clone, GenericElement } from "xsdbind";
import { issuesOf, workspace } from "../../support/bind.js";

const { bind } = workspace();
const bare = { declaration: false };
const codes = (context, xml) => issuesOf(context, xml).map(({ code }) => code);

/** What is written after reading, after cloning, and after a trip through JSON. */
function copiesOf(context, xml) {
  const root = context.unmarshal(xml);
  const restored = context.fromJSON(JSON.parse(JSON.stringify(context.toJSON(root))));
  return [root, clone(root), restored].map((copy) => context.marshal(copy, bare));
}

describe("type alternatives", async () => {
  const { context, t } = await bind(`
    <xs:element name="shapes"><xs:complexType>
      <xs:sequence>
        <xs:element name="shape" type="t:Shape" maxOccurs="unbounded">
          <xs:alternative test="@kind = 'circle'" type="t:Circle"/>
          <xs:alternative test="@kind = 'blob'" type="xs:error"/>
        </xs:element>
      </xs:sequence>
      <xs:attribute name="kind" type="xs:string" inheritable="true"/>
    </xs:complexType></xs:element>
    <xs:complexType name="Shape"><xs:attribute name="kind" type="xs:string"/></xs:complexType>
    <xs:complexType name="Circle"><xs:complexContent><xs:extension base="t:Shape">
      <xs:attribute name="radius" type="xs:int" use="required"/>
    </xs:extension></xs:complexContent></xs:complexType>`);

  test("give the chosen type's class, also by an inherited attribute, and need no xsi:type", () => {
    const xml = '<shapes xmlns="urn:t" kind="circle"><shape radius="2"/><shape kind="dot"/></shapes>';
    const shapes = context.unmarshal(xml, { as: t.Shapes }).getShape();
    expect(shapes.map((shape) => shape.constructor)).toEqual([t.Circle, t.Shape]);
    expect(copiesOf(context, xml)).toEqual([xml, xml, xml]);
  });

  test("hold an object to the type that its attributes choose", () => {
    const root = new t.Shapes({ shape: [new t.Shape({ kind: "circle" })] });
    expect(context.validate(root).map(({ code }) => code)).toEqual(["wrong-type"]);
  });

  test("refuse an element through xs:error", () => {
    expect(() => context.unmarshal('<shapes xmlns="urn:t"><shape kind="blob"/></shapes>')).toThrow("/shapes/shape");
    const root = context.unmarshal('<shapes xmlns="urn:t"><shape kind="blob"/></shapes>', { onIssue() {} });
    expect(context.marshal(root, { ...bare, validate: false })).toContain('kind="blob"');
  });
});

describe("open content", async () => {
  const type = (mode) => `<xs:element name="${mode}"><xs:complexType>
    <xs:openContent mode="${mode}"><xs:any namespace="##other" processContents="lax"/></xs:openContent>
    <xs:sequence><xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/></xs:sequence>
  </xs:complexType></xs:element>`;
  const { context, t } = await bind(type("interleave") + type("suffix"));
  const document = (mode) => `<${mode} xmlns="urn:t" xmlns:o="urn:o"><o:x/><a>1</a><o:y/><b>2</b><o:z/></${mode}>`;

  test("is kept in order among the other children", () => {
    const xml = document("interleave");
    const names = context
      .unmarshal(xml, { as: t.Interleave })
      .getOpenContent()
      .map((item) => item.getName().local);
    expect(names).toEqual(["x", "y", "z"]);
    expect(copiesOf(context, xml)).toEqual([xml, xml, xml]);
  });

  test("as a suffix comes only at the end", () => {
    expect(codes(context, document("suffix"))).not.toEqual([]);
    const root = new t.Suffix({ openContent: [new GenericElement({ name: "{urn:o}z" })], b: 2, a: 1 });
    expect(context.marshal(root)).toMatch(/<t:a>1<\/t:a><t:b>2<\/t:b><\w+:z\/>/);
  });
});

test("an all group takes repeated elements and wildcards, and keeps their order", async () => {
  const { context } = await bind(`<xs:element name="r"><xs:complexType><xs:all>
    <xs:element name="a" type="xs:int" minOccurs="2" maxOccurs="3"/><xs:element name="b" type="xs:int"/>
    <xs:any processContents="skip" notQName="##definedSibling t:no" minOccurs="0"/>
  </xs:all></xs:complexType></xs:element>`);
  const xml = '<r xmlns="urn:t"><a>1</a><x/><b>2</b><a>3</a></r>';
  expect(copiesOf(context, xml)).toEqual([xml, xml, xml]);
  expect(codes(context, '<r xmlns="urn:t"><a>1</a><b>2</b></r>')).toEqual(["missing-element"]);
  expect(codes(context, '<r xmlns="urn:t"><a>1</a><a>1</a><b>2</b><no/></r>')).toEqual(["unexpected-element"]);
});

test("an element wins over a wildcard", async () => {
  const { context, t } = await bind(
    `<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:any processContents="lax" minOccurs="0"/><xs:element name="a" type="xs:int"/>
    </xs:sequence></xs:complexType></xs:element>`,
    { xsdVersion: "1.1", strict: true },
  );
  const root = context.unmarshal('<r xmlns="urn:t"><a>1</a></r>', { as: t.R });
  expect([root.getA(), root.isSetAny()]).toEqual([1, false]);
});

test("an element may substitute for several heads", async () => {
  const { context, t } = await bind(`
    <xs:element name="r"><xs:complexType><xs:sequence><xs:element ref="t:x"/><xs:element ref="t:y"/></xs:sequence></xs:complexType></xs:element>
    <xs:element name="x" type="xs:int"/><xs:element name="y" type="xs:int"/>
    <xs:element name="both" type="xs:int" substitutionGroup="t:x t:y"/>`);
  const root = context.unmarshal('<r xmlns="urn:t"><both>1</both><both>2</both></r>', { as: t.R });
  expect([root.getX(), root.getY()]).toEqual([
    { name: "both", value: 1 },
    { name: "both", value: 2 },
  ]);
});
