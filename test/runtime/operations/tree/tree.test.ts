import path from "node:path";
import { describe, expect, test } from "vitest";
import { clone, elementOf, equals, GenericElement, unknownContent, walk } from "xsdbind";
import { context as examples, shop } from "../../../../generated/index.js";
import { load, ORDER } from "../../../support/load.js";
import { context, FIXTURES, m, storedXml } from "../json/museum.js";
import { workspace } from "../../../support/bind.js";

const { folder } = workspace();
const read = (xml: string) => context.unmarshal(xml, { onIssue() {} }) as InstanceType<typeof m.Room>;
const write = (root) => context.marshal(root, { validate: false });

function nested(depth: number) {
  let room = new m.Room();
  for (let level = 0; level < depth; level++) room = new m.Room({ doorOrRoom: [{ name: "room", value: room }] });
  return room;
}

describe("clone", () => {
  test.each(FIXTURES)("of %s is equal, and is written alike", (name) => {
    const root = read(storedXml(name));
    expect(equals(clone(root), root)).toBe(true);
    expect(write(clone(root))).toBe(write(root));
  });

  test.each([
    ["values", (copy) => copy.getList()[0].push(1)],
    ["values", (copy) => copy.getHex().fill(0)],
    ["structure", (copy) => copy.getExhibit()[0].setTitle("Urn")],
    ["structure", (copy) => m.elements.drawing.of(copy.getExhibit()[1])],
    ["structure", (copy) => (copy.getDoorOrRoom()[0].value = 9)],
    ["structure", (copy) => copy.getDoorOrRoom()[1].value.getWidth().setNil(false)],
    ["structure", (copy) => copy.getExtra().getOtherAttributes().clear()],
    ["structure", (copy) => copy.getExtra().getAny()[2].getContent().pop()],
    ["imperfect", (copy) => unknownContent(copy).attributes.clear()],
    ["imperfect", (copy) => (unknownContent(copy).children[0] as GenericElement).setName("stool")],
  ])("shares nothing that can change, and equals sees the change: %s %#", (name, change) => {
    const root = read(storedXml(name));
    const [before, copy] = [write(root), clone(root)];
    change(copy);
    expect(write(root)).toBe(before);
    expect([equals(copy, root), equals(root, copy)]).toEqual([false, false]);
  });

  test("of a part keeps its element and a subclass", () => {
    class Framed extends m.Painting {}
    const copy = clone(m.elements.drawing.of(new Framed()));
    expect([copy instanceof Framed, elementOf(copy)?.local]).toEqual([true, "drawing"]);
  });

  test("keeps cycles, which equals and walk also end on", () => {
    const room = new m.Room();
    room.getDoorOrRoom().push({ name: "room", value: room });
    const copy = clone(room);
    expect(copy.getDoorOrRoom()[0].value).toBe(copy);
    expect([equals(copy, room), [...walk(room)]]).toEqual([true, []]);
  });
});

describe("equals", () => {
  const room = (content: string) => read(`<room xmlns="urn:museum">${content}</room>`);

  test("ignores prefixes, spelling and layout", () => {
    const prefixed = read('<x:room xmlns:x="urn:museum"> <x:door>+01</x:door> <x:width>7.50</x:width></x:room>');
    expect(equals(prefixed, room("<door>1</door><width>7.5</width>"))).toBe(true);
  });

  test("takes a built object for the one that was read", () => {
    const built = new m.Room({
      exhibit: [new m.Exhibit({ title: "A" })],
      label: new m.Label({ content: ["a", "", "b"] }),
      climate: new m.Climate({ warmth: 1, damp: 2 }),
    });
    built.getVisitors();
    const content = '<exhibit title="A"/><label>ab</label><climate><damp>2</damp><warmth>1</warmth></climate>';
    expect(equals(built, room(content))).toBe(true);
  });

  test.each([
    ["<door>1</door><door>2</door>", "<door>2</door><door>1</door>"],
    ['<painting title="A"/>', '<drawing title="A"/>'],
    ["<label/>", ""],
    ["<label>a</label>", "<label>a </label>"],
    ["<extra><a/></extra>", "<extra><b/></extra>"],
    ["<extra><serial>1</serial></extra>", "<extra><serial>2</serial></extra>"],
  ])("tells %s from %s", (a, b) => {
    expect([equals(room(a), room(b)), equals(room(b), room(a))]).toEqual([false, false]);
  });

  test("tells roots apart by class and by name", () => {
    const [painting, drawing] = ["painting", "drawing"].map((name) => read(`<${name} xmlns="urn:museum" title="A"/>`));
    expect(equals(painting, drawing)).toBe(false);
    expect(equals(new GenericElement({ name: "a" }), new GenericElement({ name: "b" }))).toBe(false);
    expect(equals(new m.Label(), new m.Extra())).toBe(false);
    expect([null, undefined, {}, "a"].some((other) => equals(painting, other))).toBe(false);
  });

  test("tells an attribute's default from the same value, set", () => {
    expect(equals(new m.Values(), new m.Values({ unit: "cm" }))).toBe(false);
  });

  test("compares an adapter's objects", async () => {
    const adapter = "export default { parse: (text) => new URL(text), print: (url) => url.href };";
    const mappings = { "xs:anyURI": { from: path.join(folder({ "url.mjs": adapter }), "url.mjs") } };
    const { context } = await load(
      `<xs:element name="a"><xs:complexType><xs:attribute name="to" type="xs:anyURI"/></xs:complexType></xs:element>`,
      { mappings },
    );
    const [a, again, b] = ["a", "a", "b"].map((to) => context.unmarshal(`<a xmlns="urn:t" to="urn:${to}"/>`));
    expect(a.getTo()).toBeInstanceOf(URL);
    expect([equals(a, again), equals(a, b), equals(a, context.fromJSON(context.toJSON(a)))]).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe("walk", () => {
  test("gives the descendants in document order, with paths and parents", () => {
    const order = examples.unmarshal(ORDER);
    const visits = [...walk(order)];
    expect(visits.map(({ path }) => path.replaceAll("shop:", ""))).toEqual(
      ["customer", "item", "item[2]", "card"].map((step) => `/order/${step}`),
    );
    expect(visits.every(({ parent }) => parent === order)).toBe(true);
  });

  test("selects by a class, abstract or not, also inside wildcards and anyType", () => {
    expect([...walk(examples.unmarshal(ORDER), shop.Payment)]).toMatchObject([{ object: expect.any(shop.Card) }]);
    const titles = [...walk(read(storedXml("structure")), m.Exhibit)].map(({ object }) => object.getTitle());
    expect(titles).toEqual(["Vase", "Harbour", "Study", "Fresco", "Coin", "Copy"]);
  });

  test("has the paths that issues have", () => {
    const root = read(storedXml("structure"));
    const { object, path } = [...walk(root, m.Exhibit)][3];
    object.unsetTitle();
    expect(context.validate(root)).toMatchObject([{ path }]);
  });

  test("finds nothing below a root of simple type", () => {
    expect([...walk(read(storedXml("simple-root")))]).toEqual([]);
  });
});

test("none of them needs the call stack for depth", () => {
  const deep = nested(20_000);
  expect(equals(clone(deep), deep)).toBe(true);
  expect([...walk(deep)]).toHaveLength(20_000);
});

test("the entries and lists that are read are plain objects and arrays", () => {
  const entries = read(`<room xmlns="urn:museum"><door>1</door></room>`).getDoorOrRoom();
  expect(entries).toStrictEqual([{ name: "door", value: 1 }]);
  expect(Object.getPrototypeOf(entries[0])).toBe(Object.prototype);
  expect(Reflect.ownKeys(entries[0])).toEqual(["name", "value"]);
});
