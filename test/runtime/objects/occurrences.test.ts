// What an element holds beyond its properties goes where the element goes, with or without `preserve`.
import { describe, expect, test } from "vitest";
import { clone, dropUnknown, equals, GenericElement, unknownContent } from "xsdbind";
import { issuesThrownBy, load, XSI } from "../../support/load.js";
import { box, context, LENIENT, read, t, throughJson, write } from "../../support/box.js";

const counted = (value, unit) => `<n unit="${unit}" xsi:type="Count">${value}</n>`;

describe.each([
  ["as read", (xml, options?) => read(xml, options)],
  ["preserved", (xml, options?) => read(xml, { ...options, preserve: true })],
  ["cloned", (xml, options?) => clone(read(xml, options))],
  ["through JSON", (xml, options?) => throughJson(read(xml, options))],
])("%s", (_, open) => {
  const [a, b, c] = [counted(5, "a"), counted(5, "b"), counted(3, "c")];

  test.each<[string, (list: number[], root) => unknown, string]>([
    ["shift", (list) => list.shift(), b + c],
    ["splice", (list) => list.splice(1, 1), a + c],
    ["pop, then push", (list) => (list.pop(), list.push(9)), `${a}${b}<n>9</n>`],
    ["unshift of an equal value", (list) => list.unshift(5), `<n>5</n>${a}${b}${c}`],
    ["reverse", (list) => list.reverse(), c + b + a],
    ["sort", (list) => list.sort((x, y) => x - y), c + a + b],
    ["a move", (list) => list.push(list.shift()!), b + c + a],
    ["assignment", (list) => (list[1] = 3), a + counted(3, "b") + c],
    ["emptying, then push", (list) => ((list.length = 0), list.push(5)), "<n>5</n>"],
    ["a filtered array", (list, root) => root.setN(list.filter((n) => n > 4)), a + b],
    [
      "a mapped array",
      (list, root) => root.setN(list.map((n) => n * 10)),
      counted(50, "a") + counted(50, "b") + counted(30, "c"),
    ],
  ])("attributes stay with their values through %s", (_, edit, expected) => {
    const root = open(box(a + b + c, XSI));
    edit(root.getN(), root);
    expect(write(root)).toBe(box(expected, XSI));
    expect(equals(throughJson(root), root)).toBe(true);
  });

  test.each([[[5, 3]], [[3, 3, 1]]])("a new array %j that hides whose the attributes are is refused", (values) => {
    const root = open(box(a + b + c, XSI)).setN(values);
    expect(issuesThrownBy(() => write(root, { validate: false })).map(({ code }) => code)).toEqual(["ambiguous-edit"]);
  });

  test("a whole list takes its attributes to another parent", () => {
    expect(write(new t.Box({ n: open(box(c, XSI)).getN() }))).toMatch(/unit="c"/);
  });

  test("an entry that is replaced by a copy with another value keeps its attributes", () => {
    const root = open(box('<in unit="m" xsi:type="Count">1</in>', XSI));
    root.getInOrOut()[0] = { ...root.getInOrOut()[0], value: 2 };
    expect(write(root)).toBe(box('<in unit="m" xsi:type="Count">2</in>', XSI));
  });

  test.each<[string, (root) => unknown, string]>([
    ["unshift", (root) => root.getTag().unshift("N"), "<u/><tag>N</tag><tag>A</tag><v/><tag>B</tag><w/>"],
    ["push", (root) => root.getTag().push("N"), "<u/><tag>A</tag><v/><tag>B</tag><tag>N</tag><w/>"],
    ["reverse", (root) => root.getTag().reverse(), "<u/><v/><tag>B</tag><tag>A</tag><w/>"],
    ["removing its neighbour", (root) => root.getTag().pop(), "<u/><tag>A</tag><v/><w/>"],
    [
      "new properties",
      (root) => root.setName("x").getN().push(1),
      "<u/><name>x</name><tag>A</tag><v/><tag>B</tag><n>1</n><w/>",
    ],
  ])("unknown content keeps its place through %s", (_, edit, expected) => {
    const root = open(box("<u/><tag>A</tag><v/><tag>B</tag><w/>"), LENIENT);
    edit(root);
    for (const options of [{ validate: false }, { tolerate: ["unknown"] }])
      expect(write(root, options)).toBe(box(expected));
  });

  test("a setter mends a value that could not be read, in its place and with its attributes", () => {
    const root = open(box('<day by="me">soon</day><tag>A</tag>'), LENIENT).setDay("2026-01-02").setName("x");
    expect(write(root, { tolerate: ["unknown"] })).toBe(box('<name>x</name><day by="me">2026-01-02</day><tag>A</tag>'));
    expect(write(root.setDay(undefined), { validate: false })).toContain('</name><day by="me">soon</day>');
  });

  test("a good value after a bad one does not hide it", () => {
    const xml = box("<day>soon</day><day>2026-01-02</day>");
    expect(write(open(xml, LENIENT), { validate: false })).toBe(xml);
  });

  test("dropUnknown reaches every depth, and what is on or in a simple element", () => {
    const root = open(box('<name a="1">x<y/></name><box b="2">stray<n c="3">1</n><z/><in d="4">2</in></box>'), LENIENT);
    dropUnknown(root);
    expect(write(root)).toBe(box("<name>x</name><box><n>1</n><in>2</in></box>"));
  });

  test("a kept spelling gives way to a value that is equal, and shows another scale", () => {
    expect(write(open(box("<cost>1.5</cost>")).setCost("1.50"))).toBe(box("<cost>1.50</cost>"));
  });

  test.each([
    "<box><name>a:b</name></box>",
    '<box id="count(-a:b)"/>',
    "<box><note>see a:b</note></box>",
    '<box xmlns:x="urn:x" x:path="a:*"/>',
    "<box><tag>none</tag><tag>/a:b</tag></box>",
  ])("%s takes along the prefix that its text uses", (inner) => {
    const [child] = open(box(inner, 'xmlns:a="urn:a"')).getBox();
    for (const root of [child, throughJson(child), new t.Box({ box: [child] })])
      expect(write(root)).toContain('xmlns:a="urn:a"');
  });

  test("setName renames free markup, and so does its entry", () => {
    const root = open(box('<x:a xmlns:x="urn:x"><x:b/><x:c/></x:a>'));
    const [first, second] = root.getAny()[0].getContent();
    first.value.setName("{urn:x}d");
    second.name = "{urn:x}e";
    expect(write(root)).toContain("<x:d/><x:e/>");
  });
});

test("a prefix that no text uses stays behind", () => {
  expect(write(read(box("<box><name>http://a b: c</name></box>", 'xmlns:a="urn:a"')).getBox()[0])).not.toContain(
    "urn:a",
  );
});

test("a list that follows its edits is still a plain array to others", () => {
  const list = read(box(counted(1, "m"), XSI)).getN();
  expect([Object.keys(list), structuredClone(list), Object.getPrototypeOf(list)]).toEqual([
    ["0"],
    [1],
    Array.prototype,
  ]);
});

test("unknown content that is added must have a name", () => {
  const root = new t.Box();
  unknownContent(root).children.push(new GenericElement());
  expect(issuesThrownBy(() => write(root, { validate: false }))[0].code).toBe("wrong-type");
});

test("a hole in a list is refused, and does not become the default", async () => {
  const { context, t } = await load(
    '<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="n" type="xs:int" default="7" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>',
  );
  expect(context.validate(new t.R({ n: [1, undefined] })).map(({ code }) => code)).toEqual(["invalid-value"]);
});

test.each([
  ["schemaLocation", "c d"],
  ["nil", "true"],
])("xsi:%s among the other attributes cannot spoil the document", async (name, value) => {
  const { context } = await load(
    '<xs:element name="r"><xs:complexType><xs:anyAttribute processContents="lax"/></xs:complexType></xs:element>',
  );
  const root = context.unmarshal(`<r xmlns="urn:t" ${XSI} xsi:schemaLocation="a b"/>`);
  root.getOtherAttributes().set(`{http://www.w3.org/2001/XMLSchema-instance}${name}`, value);
  expect(context.validate(root)).toHaveLength(1);
});

test("toJSON refuses other attributes that are no map", () => {
  expect(issuesThrownBy(() => context.toJSON(new t.Box({ otherAttributes: { a: "1" } })))[0].code).toBe("wrong-type");
});
