import { inspect } from "node:util";
import { expect, test } from "vitest";
import { GenericElement } from "xsdbind";
import { workspace } from "../../support/bind.js";
import { attribute, element, MANY, root, sequence, thrown, using } from "../../support/xsd.js";

const open = (process: string) =>
  root(
    process,
    sequence(`<xs:any processContents="${process}" ${MANY}/>`),
    attribute("own"),
    `<xs:anyAttribute processContents="${process}"/>`,
  );
const { t, context, read, write, codes } = using(
  await workspace().bind(
    ["strict", "lax", "skip"].map(open).join("") +
      root(
        "foreign",
        sequence(`<xs:any namespace="##other" processContents="lax" ${MANY}/>`),
        '<xs:anyAttribute namespace="##other" processContents="lax"/>',
      ) +
      root("point", attribute("x", "xs:int")) +
      element("count", "xs:int") +
      attribute("rank", "xs:int"),
  ),
);
const faults = (xml: string) => thrown(() => read(xml)).issues.map(({ code }) => code);

test("what the context knows is bound, and the rest is generic", () => {
  const [point, count, other] = read(
    '<lax><point x="1"/><count>2</count><o:x xmlns:o="urn:o" a="b">c<count>3</count></o:x></lax>',
  ).getAny();
  expect([point.constructor, point.getX(), count]).toEqual([t.Point, 1, { name: "{urn:t}count", value: 2 }]);
  expect(other).toBeInstanceOf(GenericElement);
  expect([String(other.getName()), other.getText(), [...other.getOtherAttributes()]]).toEqual([
    "{urn:o}x",
    "c",
    [["a", "b"]],
  ]);
  expect(other.getContent()[1]).toEqual({ name: "{urn:t}count", value: 3 });
});

test("processContents is honoured", () => {
  expect(faults("<strict><unknown/></strict>")).toEqual(["undeclared-element"]);
  expect(faults('<strict unknown=""/>')).toEqual(["undeclared-attribute"]);
  expect(faults("<lax><unknown><count>x</count></unknown></lax>")).toEqual(["invalid-value"]);
  const skipped = '<skip><count>x</count><point x="y"/></skip>';
  expect(
    read(skipped)
      .getAny()
      .map((item) => item.constructor),
  ).toEqual([GenericElement, GenericElement]);
  expect(write(read(skipped))).toBe(skipped);
});

test("instances, entries and generic elements can be put in", () => {
  const any = [
    new t.Point(),
    t.elements.count.wildcardEntry(2),
    new GenericElement({ name: "{urn:o}x", content: ["<"] }),
  ];
  const xml = context.marshal(new t.Lax({ any }));
  expect(xml).toMatch(/<t:point\/><t:count>2<\/t:count><(\w+:)?x[^>]*>&lt;</);
  expect(String(context.unmarshal(xml, { as: t.Lax }).getAny()[2].getName())).toBe("{urn:o}x");
  expect(codes(new t.Strict({ any }))).toEqual(["undeclared-element"]);
  expect(codes(new t.Foreign({ any: [new t.Point()] }))).toEqual(["unexpected-element"]);
  expect(codes(new t.Lax({ any: [new GenericElement()] }))).toEqual(["no-element"]);
});

test("a generic element cannot smuggle in an invalid known one", () => {
  expect(codes(new t.Lax({ any: [new GenericElement({ name: "{urn:t}count", content: ["x"] })] }))).not.toEqual([]);
});

test("generic content keeps the prefixes that its text uses, also when it moves to another document", () => {
  const [moved] = read('<lax xmlns:p="urn:p"><x>p:name</x></lax>').getAny();
  expect(context.marshal(new t.Lax({ any: [moved] }))).toContain('xmlns:p="urn:p"');
});

test("an attribute wildcard is a live map, which is validated", () => {
  const lax = read('<lax own="1" xmlns:o="urn:o" o:a="2" b="3"/>');
  expect([...lax.getOtherAttributes()]).toEqual([
    ["{urn:o}a", "2"],
    ["b", "3"],
  ]);
  lax.getOtherAttributes().delete("b");
  expect(write(lax)).toBe('<lax own="1" o:a="2"/>');
  const withAttribute = (type, key: string) => codes(new type({ otherAttributes: new Map([[key, "x"]]) }));
  expect(withAttribute(t.Lax, "{urn:t}rank")).toEqual(["invalid-value"]);
  expect(withAttribute(t.Foreign, "plain")).toEqual(["unexpected-attribute"]);
  for (const key of ["own", "a b", 'a="" b', "xmlns", "{http://www.w3.org/2000/xmlns/}p", "p:q", ""])
    expect(withAttribute(t.Lax, key), key).toEqual(["unexpected-attribute"]);
});

test("console.log shows a generic element's name", () => {
  expect(inspect(read("<lax><stranger/></lax>"), { depth: 3 })).toContain("stranger");
});
