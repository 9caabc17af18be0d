import { describe, expect, test } from "vitest";
import { clone, elementOf, equals, GenericElement, TypedValue, XmlDate } from "xsdbind";
import { workspace } from "../../support/bind.js";
import {
  attribute,
  complexType,
  derived,
  element,
  MANY,
  OPTIONAL,
  root,
  sequence,
  simpleContent,
  simpleType,
  stems,
  thrown,
  using,
} from "../../support/xsd.js";

const member = (head: string) => `substitutionGroup="t:${head}"`;
const { t, context, read, write, codes } = using(
  await workspace().bind(
    `<xs:complexType name="Shape" abstract="true">${attribute("id")}</xs:complexType>` +
      complexType("Circle", derived("extension", "t:Shape")) +
      complexType("Ring", derived("extension", "t:Circle")) +
      complexType("Line", derived("extension", "t:Shape")) +
      element("shape", "t:Shape", 'abstract="true"') +
      element("circle", "t:Circle", member("shape")) +
      element("edge", "t:Line", member("shape")) +
      element("ray", "t:Line", member("shape")) +
      element("hook", "xs:anyType", 'abstract="true"') +
      element("noise", "xs:int", member("hook")) +
      element("marker", "t:Circle", member("hook")) +
      element("word", "xs:string") +
      element("keyword", "xs:token", member("word")) +
      root(
        "drawing",
        sequence(
          `<xs:element ref="t:shape" ${MANY}/>`,
          element("main", "t:Shape", OPTIONAL),
          element("exact", "t:Circle", `${OPTIONAL} block="extension"`),
          `<xs:element ref="t:hook" ${MANY}/>`,
          `<xs:element ref="t:word" ${OPTIONAL}/>`,
        ),
      ) +
      complexType(
        "Wide",
        sequence(element("n", "xs:integer", MANY), element("note", "xs:string", OPTIONAL)),
        attribute("unit", "xs:string", 'default="m"'),
        attribute("by"),
      ) +
      complexType(
        "Narrow",
        derived(
          "restriction",
          "t:Wide",
          sequence(element("n", "xs:byte")),
          attribute("unit", "xs:string", 'default="mm"'),
          attribute("by", "xs:string", 'use="required"'),
        ),
      ) +
      element("wide", "t:Wide") +
      complexType("Amount", simpleContent("xs:decimal")) +
      complexType(
        "Small",
        '<xs:simpleContent><xs:restriction base="t:Amount"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleContent>',
      ) +
      simpleType("Digit", "xs:int", { maxInclusive: "9" }) +
      root("holder", sequence(element("thing", "xs:anyType", MANY), element("n", "xs:decimal", MANY))),
  ),
);

describe("a restriction", () => {
  test("extends its base, and keeps the base's accessors and value types", () => {
    const narrow = read('<wide xsi:type="Narrow" by="me"><n>1</n></wide>');
    expect(narrow).toBeInstanceOf(t.Narrow);
    expect(narrow).toBeInstanceOf(t.Wide);
    expect([narrow.getN(), narrow.getUnit(), new t.Wide().getUnit()]).toEqual([[1n], "mm", "m"]);
  });

  test("that makes a property required gives it a required getter", () => {
    expect(new t.Wide().getBy()).toBeUndefined();
    expect(() => new t.Narrow().getBy()).toThrow(/isSetBy/);
  });

  test("validates by its own rules", () => {
    expect(codes(new t.Wide({ n: [200n, 1n], note: "" }))).toEqual([]);
    expect(codes(new t.Narrow({ n: [200n] }))).toEqual(["missing-attribute", "facet-maxInclusive"]);
    expect([codes(new t.Amount({ value: 10 })), codes(new t.Small({ value: 10 }))]).toEqual([
      [],
      ["facet-maxInclusive"],
    ]);
  });

  test("never drops what it does not allow, even with validation off", () => {
    const narrow = new t.Narrow({ n: [1n], by: "me", note: "keep" });
    expect(thrown(() => write(narrow, { validate: false })).issues[0].code).toBe("prohibited-property");
  });
});

describe("a substitution group of complex type", () => {
  test("is one property of instances that remember their elements", () => {
    expect(stems(t.Drawing)).toEqual(["Shape", "Main", "Exact", "Hook", "Word"]);
    const [ray, circle] = read("<drawing><ray/><circle/></drawing>").getShape();
    expect([ray.constructor, circle.constructor, elementOf(ray)?.local]).toEqual([t.Line, t.Circle, "ray"]);
    expect(write(new t.Drawing({ shape: [clone(ray)], main: ray }))).toBe(
      '<drawing><ray/><main xsi:type="Line"/></drawing>',
    );
    expect(write(ray)).toBe("<ray/>");
  });

  test("writes a new instance under the element that its class implies, with xsi:type only where none fits", () => {
    expect(write(new t.Drawing({ shape: [new t.Circle(), new t.Ring()] }))).toBe(
      '<drawing><circle/><circle xsi:type="Ring"/></drawing>',
    );
  });

  test("asks for an element constant where several fit", () => {
    const [issue] = context.validate(new t.Drawing({ shape: [new t.Line()] }));
    expect(issue).toMatchObject({ code: "ambiguous-element", message: expect.stringMatching(/edge.*ray.*elements/) });
    const edge = t.elements.edge.of(new t.Line());
    expect(write(new t.Drawing({ shape: [edge] }))).toBe("<drawing><edge/></drawing>");
    expect([t.elements.edge.match(edge), t.elements.ray.match(edge)]).toEqual([edge, undefined]);
    expect(equals(edge, t.elements.ray.of(new t.Line()))).toBe(false);
  });

  test("takes an instance that was read under a local name, and a user's own subclass", () => {
    class Dot extends t.Circle {}
    const main = read('<drawing><main xsi:type="Circle"/></drawing>').getMain();
    expect(write(new t.Drawing({ shape: [main, new Dot()] }))).toBe("<drawing><circle/><circle/></drawing>");
  });

  test("refuses an element that was chosen and is no member", () => {
    expect(codes(new t.Drawing({ shape: [t.elements.marker.of(new t.Circle())] }))).toEqual(["unexpected-element"]);
  });

  test("refuses what is abstract or blocked", () => {
    expect(codes(new t.Drawing({ main: new t.Shape() }))).toEqual(["abstract-type"]);
    expect(codes(new t.Drawing({ exact: new t.Ring() }))).toEqual(["wrong-type"]);
    expect(thrown(() => read("<drawing><main/></drawing>")).issues[0].code).toBe("abstract-type");
  });
});

describe("a head of simple type or anyType", () => {
  test("holds entries", () => {
    const xml = "<drawing><noise>3</noise><marker/><keyword>k</keyword></drawing>";
    const drawing = read(xml);
    expect(drawing.getHook()).toEqual([
      { name: "noise", value: 3 },
      { name: "marker", value: expect.any(t.Circle) },
    ]);
    expect(drawing.getHook().map((entry) => t.elements.noise.match(entry))).toEqual([3, undefined]);
    expect(
      write(
        new t.Drawing({
          hook: [t.elements.noise.entry(3), { name: "marker", value: new t.Circle() }],
          word: { name: "keyword", value: "k" },
        }),
      ),
    ).toBe(xml);
  });

  test("takes from an element constant an entry that a switch on its name finds", () => {
    const drawing = new t.Drawing({ hook: [t.elements.noise.entry(3)] });
    expect(drawing.getHook()[0].name).toBe("noise");
  });
});

describe("xsi:type with a simple type", () => {
  test("is kept while the value stays, and does not stick to another", () => {
    const xml = '<holder><n xsi:type="Digit">7</n><n>1.5</n></holder>';
    const holder = read(xml);
    expect([holder.getN().map(String), write(holder)]).toEqual([["7", "1.5"], xml]);
    holder.getN().shift();
    expect(write(holder)).toBe("<holder><n>1.5</n></holder>");
  });
});

test("anyType holds an instance, a typed value or free markup", () => {
  const free = new GenericElement({
    content: ["a", { name: "{}b", value: new GenericElement() }],
    otherAttributes: new Map([["c", "d"]]),
  });
  const holder = new t.Holder({ thing: [new t.Circle(), new TypedValue("xs:date", XmlDate.from("2020-01-01")), free] });
  expect(write(holder)).toBe(
    '<holder><thing xsi:type="Circle"/><thing xsi:type="xs:date">2020-01-01</thing><thing c="d">a<b/></thing></holder>',
  );
  expect(equals(context.unmarshal(context.marshal(holder)), holder)).toBe(true);
  expect(codes(new t.Holder({ thing: [new TypedValue("{urn:t}Digit", 10)] }))).toEqual(["facet-maxInclusive"]);
});
