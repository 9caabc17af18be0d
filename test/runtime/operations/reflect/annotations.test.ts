import path from "node:path";
import { expect, test } from "vitest";
import { loadContext } from "xsdbind/generator";
import { type Annotation, type ComplexTypeView, reflect, type SimpleTypeView } from "xsdbind/reflect";
import { withFiles } from "../../../support/files.js";
import { xsd } from "../../../support/project.js";

const doc = (text: string) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
const enumeration = (name: string, base: string, value: string, said = doc(`${value} value`)) =>
  `<xs:simpleType>${doc(name)}<xs:restriction base="${base}"><xs:enumeration value="${value}">${said}</xs:enumeration></xs:restriction></xs:simpleType>`;
const named = (name: string, type: string) => type.replace("<xs:simpleType", `$& name="${name}"`);

const SCHEMA = xsd(
  "t",
  `<xs:element name="note" type="xs:string">${doc("global note")}</xs:element>
  <xs:element name="constructor"><xs:complexType>${doc("anonymous type")}</xs:complexType></xs:element>
  <xs:attribute name="unit">${doc("global unit")}${enumeration("unit type", "xs:string", "m")}</xs:attribute>
  <xs:complexType name="Base">${doc("base")}
    <xs:sequence>
      <xs:element ref="t:note" minOccurs="0">${doc("note here")}</xs:element>
      <xs:element name="size" minOccurs="0">${doc("local size")}${enumeration("size type", "xs:string", "S")}</xs:element>
      <xs:element name="label" type="xs:string" form="unqualified">${doc("label")}</xs:element>
      <xs:choice minOccurs="0" maxOccurs="unbounded">${doc("choice")}
        <xs:element name="a" type="xs:int">${doc("a")}</xs:element><xs:element ref="t:constructor">${doc("branch")}</xs:element>
      </xs:choice>
    </xs:sequence>
    <xs:attribute ref="t:unit">${doc("unit here")}</xs:attribute>
    <xs:attribute name="id" type="xs:string">${doc("id")}</xs:attribute>
    <xs:anyAttribute namespace="##other">${doc("others")}</xs:anyAttribute>
  </xs:complexType>
  <xs:complexType name="Wide"><xs:complexContent><xs:extension base="t:Base">${doc("wide")}
    <xs:sequence><xs:element name="more" type="xs:int"/></xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:complexType name="Narrow"><xs:complexContent><xs:restriction base="t:Base">
    <xs:sequence><xs:element name="label" type="xs:string" form="unqualified"/></xs:sequence>
    <xs:attribute name="id" type="xs:token">${doc("narrow id")}</xs:attribute>
  </xs:restriction></xs:complexContent></xs:complexType>
  <xs:complexType name="Text"><xs:simpleContent><xs:extension base="xs:string"/></xs:simpleContent></xs:complexType>
  <xs:complexType name="Yes"><xs:simpleContent><xs:restriction base="t:Text">
    <xs:enumeration value="y">${doc("yes")}</xs:enumeration>
  </xs:restriction></xs:simpleContent></xs:complexType>
  ${named("Kind", enumeration("kind", "xs:QName", "t:one"))}
  ${named("SameKind", enumeration("same kind", "t:Kind", "t:one", ""))}
  <xs:simpleType name="Codes"><xs:list><xs:simpleType><xs:union memberTypes="xs:int">${enumeration("member", "xs:string", "x")}</xs:union></xs:simpleType></xs:list></xs:simpleType>
  <xs:element name="rich" type="xs:string" xmlns:u="urn:u" xmlns:unused="urn:unused"><xs:annotation>
    <xs:documentation xml:lang="de" source="Name">Reich &amp; schön</xs:documentation>
    <xs:documentation> See <u:b title='a>"b"'>1 &lt; 2</u:b>. </xs:documentation>
    <xs:appinfo source="urn:tool">
      <note xmlns="urn:t">hello</note>
      <u:link u:to="t:note"><plain xmlns="urn:d"><none xmlns=""/></plain></u:link>
    </xs:appinfo>
  </xs:annotation></xs:element>`,
).replace("<xs:schema", '$& xml:lang="en"');

const load = (options = {}) =>
  withFiles({ "t.xsd": SCHEMA }, (folder) =>
    loadContext({ schemas: [path.join(folder, "t.xsd")], offline: true, annotations: true, ...options }),
  );
const context = await load();
const { annotations } = context;
const schema = reflect(context);
const texts = ({ documentation }: Annotation) => documentation.map(({ text }) => text);
const said = (view: Parameters<typeof annotations.of>[0] | undefined) => texts(annotations.of(view!));
const saidOfValue = (type: unknown, value: string) => texts(annotations.ofValue(type as SimpleTypeView, value));
const complex = (name: string) => schema.type(name) as ComplexTypeView;

test("types, global elements and attributes have their own notes", () => {
  const views = [complex("Base"), complex("Wide"), complex("Narrow"), schema.type("Kind"), schema.type("xs:int")];
  expect(views.map(said)).toEqual([["base"], ["wide"], [], ["kind"], []]);
  const element = schema.element("constructor")!;
  expect([element, element.type, schema.element("note"), schema.attributes[0]].map(said)).toEqual([
    [],
    ["anonymous type"],
    ["global note"],
    ["global unit"],
  ]);
});

test.each(["Base", "Wide"])("%s finds the notes of its properties, local elements and anonymous types", (name) => {
  const type = complex(name);
  expect(
    type.properties
      .map(said)
      .filter((notes) => notes.length)
      .sort(),
  ).toEqual([
    ["choice"],
    ["id"],
    ["label"],
    ["local size"],
    ["note here", "global note"],
    ["others"],
    ["unit here", "global unit"],
  ]);
  const [size, unit] = [type.property("size")!, type.property("unit")!];
  const a = type.properties.find(({ kind }) => kind === "entries")!.elements[0];
  expect([size.elements[0], size.type, unit.type, a].map(said)).toEqual([
    ["local size"],
    ["size type"],
    ["unit type"],
    ["a"],
  ]);
  expect([saidOfValue(size.type, "S"), saidOfValue(unit.type, "m")]).toEqual([["S value"], ["m value"]]);
});

test("a particle has the notes of a reference within a choice", () => {
  const choice = complex("Base").content!.particles.at(-1)!;
  const branch = choice.kind === "choice" ? choice.particles[1] : undefined;
  expect(branch?.kind === "element" && said(branch)).toEqual(["branch"]);
});

test("a restriction's notes replace those of its base, where it has any", () => {
  expect(["id", "label"].map((key) => said(complex("Narrow").property(key)))).toEqual([["narrow id"], ["label"]]);
});

test("enumerated values are found through restrictions, lists, unions and simple content", () => {
  expect(saidOfValue(schema.type("SameKind"), "{urn:t}one")).toEqual(["t:one value"]);
  expect(saidOfValue(schema.type("Codes"), "x")).toEqual(["x value"]);
  expect(saidOfValue(complex("Yes").property("value")!.type, "y")).toEqual(["yes"]);
  expect(annotations.ofValue(schema.type("Kind") as SimpleTypeView, "__proto__").documentation).toEqual([]);
});

test("languages, sources and markup are kept, and appinfo can be bound", () => {
  const { documentation, appinfo } = annotations.of(schema.element("rich")!);
  const bold = '<u:b xmlns:u="urn:u" title="a>&quot;b&quot;">1 &lt; 2</u:b>';
  expect(documentation).toEqual([
    { text: "Reich & schön", lang: "de", source: "Name", elements: [] },
    { text: "See 1 < 2.", lang: "en", xml: ` See ${bold}. `, elements: [bold] },
  ]);
  expect(appinfo).toMatchObject([{ source: "urn:tool" }]);
  const [note, link] = appinfo[0]!.elements;
  expect(context.unmarshal(note!)).toMatchObject({ value: "hello" });
  expect(link).toBe(
    '<u:link xmlns:u="urn:u" xmlns:t="urn:t" u:to="t:note"><plain xmlns="urn:d"><none xmlns=""/></plain></u:link>',
  );
});

test("the views of another context serve, and other objects are refused", async () => {
  const other = await load({ annotations: false });
  expect(other.annotations).toBeUndefined();
  expect(said((reflect(other).type("Base") as ComplexTypeView).property("size")!.type)).toEqual(["size type"]);
  for (const wrong of [undefined, context.modules.t!.Base, { ...complex("Base") }])
    expect(() => annotations.of(wrong as never)).toThrow("expected a view that reflect gave");
});
