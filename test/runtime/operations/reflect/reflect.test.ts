import { describe, expect, test } from "vitest";
import { Decimal, elementOf, GenericElement, QName } from "xsdbind";
import { reflect } from "xsdbind/reflect";
import { context as context01, port } from "../../../releases/0.1/bindings/index.js";
import { context as context02 } from "../../../releases/0.2/bindings/index.js";
import { workspace } from "../../../support/bind.js";
import { load } from "../../../support/load.js";

const { bind } = workspace();

const SCHEMA = `<xs:element name="state" type="t:State">
    <xs:key name="byCode"><xs:selector xpath="t:STATE_ABBR"/><xs:field xpath="."/></xs:key>
  </xs:element>
  <xs:complexType name="Place" abstract="true"><xs:attribute name="key" type="xs:ID" use="required"/></xs:complexType>
  <xs:complexType name="State"><xs:complexContent><xs:extension base="t:Place">
    <xs:sequence>
      <xs:element name="STATE_ABBR" type="t:Code" maxOccurs="3"/>
      <xs:element name="area" type="xs:decimal" nillable="true" default="1.5"/>
      <xs:choice>
        <xs:element name="capital" type="xs:string"/>
        <xs:sequence><xs:element name="x" type="xs:int"/><xs:element name="y" type="xs:int"/></xs:sequence>
      </xs:choice>
      <xs:element ref="t:shape" minOccurs="0"/>
      <xs:choice minOccurs="0" maxOccurs="4"><xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:QName"/></xs:choice>
      <xs:any namespace="urn:x" processContents="lax" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="unit" type="xs:token" default="km"/><xs:anyAttribute namespace="##other"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:simpleType name="Word"><xs:restriction base="xs:token"><xs:pattern value="\\w+"/><xs:minLength value="1"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Code"><xs:restriction base="t:Word"><xs:pattern value="[A-Z]*"/><xs:maxLength value="2"/></xs:restriction></xs:simpleType>
  <xs:element name="shape" type="t:Shape" abstract="true"/>
  <xs:element name="ring" type="t:Shape" substitutionGroup="t:shape"/>
  <xs:element name="loop" type="t:Shape" substitutionGroup="t:ring" block="extension"/>
  <xs:complexType name="Shape"><xs:simpleContent><xs:extension base="xs:double"/></xs:simpleContent></xs:complexType>
  <xs:complexType name="Disc"><xs:simpleContent><xs:extension base="t:Shape"/></xs:simpleContent></xs:complexType>`;

const locals = (views) => views.map((view) => (view.name ?? view).local);

describe.each([
  ["generated classes", bind],
  ["the classes of loadContext", load],
])("%s", async (_, make) => {
  const { context, t } = await make(SCHEMA);
  const state = reflect(context, t.State);
  const schema = reflect(context);

  test("have properties with their XML names and bounds", () => {
    expect(
      state.properties.map(({ key, kind, names, min, max }) => `${key} ${kind} ${locals(names)} ${min}..${max}`),
    ).toEqual([
      "key attribute key 1..1",
      "unit attribute unit 0..1",
      "otherAttributes wildcard  0..Infinity",
      "stateabbr element STATE_ABBR 1..3",
      "area element area 1..1",
      "capital element capital 0..1",
      "x element x 0..1",
      "y element y 0..1",
      "shape element shape,ring,loop 0..1",
      "aOrB entries a,b 0..4",
      "any wildcard  0..1",
    ]);
    expect(state.property("area")).toMatchObject({
      nillable: true,
      default: "1.5",
      fixed: undefined,
      declaredBy: state,
    });
    expect(state.property("key").declaredBy).toBe(state.base);
    expect(state.property("stateabbr").names).toEqual([
      { namespace: "urn:t", local: "STATE_ABBR", key: "{urn:t}STATE_ABBR" },
    ]);
  });

  test("give one view for a class, a subclass, an instance and an element", () => {
    for (const subject of [class extends t.State {}, new t.State(), t.elements.state])
      expect(reflect(context, subject)).toBe(state);
    expect([schema.element("state").type, schema.type("t:State"), schema.type(new QName("urn:t", "State"))]).toEqual([
      state,
      state,
      state,
    ]);
    expect(schema.element("missing")).toBeUndefined();
    expect(() => (state.properties as unknown[]).pop()).toThrow(TypeError);
  });

  test("tell facets, with the inherited ones", () => {
    const { type } = state.property("stateabbr");
    expect(type).toMatchObject({
      builtin: "token",
      facets: { minLength: 1, maxLength: 2 },
      patterns: [["[A-Z]*"], ["\\w+"]],
    });
    expect(["NY", "ny", ""].map(type.accepts)).toEqual([true, false, false]);
    expect(locals(schema.simpleTypes)).toEqual(["Word", "Code"]);
  });

  test("tell choices, substitutes, derived types, wildcards and constraints", () => {
    expect(state.choices.map((branches) => branches.map((branch) => branch.map(({ key }) => key)))).toEqual([
      [["capital"], ["x", "y"]],
    ]);
    expect(state.content.particles.map(({ kind }) => kind)).toEqual([
      "element",
      "element",
      "choice",
      "element",
      "choice",
      "wildcard",
    ]);
    expect(locals(schema.element("shape").substitutes)).toEqual(["ring", "loop"]);
    expect([state.base.isAbstract, state.base.derivedTypes]).toEqual([true, [state]]);
    expect(["ring", "loop"].map((name) => locals(schema.element(name).derivedTypes))).toEqual([["Disc"], []]);
    const [wildcard] = state.property("any").wildcards;
    expect(["urn:x", "urn:y"].map((namespace) => wildcard.allows({ namespace, local: "a" }))).toEqual([true, false]);
    expect(state.elements[0].constraints).toMatchObject([
      { kind: "key", name: { local: "byCode" }, selector: "t:STATE_ABBR" },
    ]);
  });

  test("can be built and read through their views alone", () => {
    const made = new state.class();
    const at = state.property;
    const [a, b] = at("aOrB").elements;
    expect([at("key").get(made), at("unit").get(made), at("unit").isSet(made)]).toEqual([undefined, "km", false]);
    at("key").set(made, "k");
    at("stateabbr").get(made).push(at("stateabbr").parse(" NY "));
    at("area").set(made, "2.50");
    at("capital").set(made, "Albany");
    at("shape").set(made, at("shape").itemFor(schema.element("loop"), new t.Shape({ value: 1 })));
    at("aOrB").set(made, [at("aOrB").itemFor(b, at("aOrB").parse("{urn:q}n", b)), at("aOrB").itemFor(a, 3)]);
    at("any").set(made, new GenericElement({ name: "{urn:x}free" }));
    const read = context.unmarshal(context.marshal(made));
    expect(at("area").get(read)).toEqual(Decimal.from("2.50"));
    expect(elementOf(at("shape").get(read)).local).toBe("loop");
    expect(
      at("aOrB")
        .children(read)
        .map(({ element, value }) => at("aOrB").print(value, element)),
    ).toEqual(["{urn:q}n", "3"]);
    expect(at("any").children(read)[0].element).toMatchObject({ name: { local: "free" }, type: { isAnyType: true } });
    at("capital").unset(read);
    expect(read.isSetCapital()).toBe(false);
  });

  test("refuse what is not theirs, and say why", () => {
    expect(() => reflect(context, port.Ferry)).toThrow("Ferry is not of this context's bindings");
    expect(() => reflect(context, undefined)).toThrow("found undefined; expected a generated class");
    expect(() => reflect(t.State)).toThrow("expected a context");
    expect(() => state.property("area").get(new t.Shape())).toThrow("expected an instance of State");
    expect(() => state.property("stateabbr").parse("ny")).toThrow("/stateabbr: ");
  });
});

test.each([
  ["0.1", context01],
  ["0.2", context02],
])("every property of the bindings of release %s can be reached", (_, context) => {
  const { types } = reflect(context);
  const concrete = types.filter(({ isAbstract }) => !isAbstract);
  expect(concrete.length).toBeGreaterThan(3);
  for (const type of concrete) {
    expect(reflect(context, type.class)).toBe(type);
    for (const property of type.properties) {
      const instance = new type.class();
      property.get(instance);
      expect(property.isSet(instance), `${type.id} ${property.key}`).toBe(false);
    }
  }
});

test("a streamed member and its ancestors tell their local elements", async () => {
  const { context, t } = await load(`<xs:complexType name="Node"/>
    <xs:complexType name="Block"><xs:sequence><xs:element name="node" type="t:Node"/></xs:sequence></xs:complexType>
    <xs:element name="r"><xs:complexType><xs:choice maxOccurs="9">
      <xs:element name="modify" type="t:Block"/><xs:element name="delete" type="t:Block"/>
    </xs:choice></xs:complexType></xs:element>`);
  const stream = context.stream('<r xmlns="urn:t"><modify><node/></modify><delete><node/></delete></r>', {
    select: t.Node,
  });
  const seen = [];
  for await (const node of stream) seen.push([...stream.ancestors, node].map((one) => elementOf(one).local).join("/"));
  expect(seen).toEqual(["r/modify/node", "r/delete/node"]);
});

test("an element parses a text, and a simple value in a property of xs:anyType gets its type", async () => {
  const { context, t } = await load(`<xs:element name="head"/>
    <xs:element name="count" type="xs:int" substitutionGroup="t:head"/>
    <xs:element name="box"><xs:complexType><xs:sequence><xs:element ref="t:head"/></xs:sequence></xs:complexType></xs:element>`);
  const count = reflect(context).element("count")!;
  expect(count.parse("07")).toBe(7);
  expect(() => count.parse("seven")).toThrow("/count");
  expect(() => reflect(context).element("box")!.parse("")).toThrow(TypeError);
  const box = new t.Box();
  const [property] = reflect(context, box).properties;
  property!.set(box, property!.itemFor(count, 7));
  expect(context.marshal(box)).toMatch(/count>7</);
});
