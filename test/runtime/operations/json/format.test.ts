// Users store the JSON form. A fixture may be added, but one that is here must stay readable for ever.
import { describe, expect, test } from "vitest";
import { Decimal, equals, LimitError } from "xsdbind";
import { context as examples, shop } from "../../../../generated/index.js";
import { losses, parse } from "../../../conformance/losses.js";
import { brief, issuesThrownBy, load, loadFiles, ORDER, XSI } from "../../../support/load.js";
import { context, FIXTURES, m, SCHEMA, storedJson, storedXml } from "./museum.js";

describe.each(FIXTURES)("the fixture %s", (name) => {
  const validate = name !== "imperfect";
  const read = () => context.unmarshal(storedXml(name), validate ? {} : { onIssue() {} });

  test("is what toJSON gives", () => {
    expect(context.toJSON(read())).toStrictEqual(storedJson(name));
  });

  test("restores the document", () => {
    const restored = context.fromJSON(storedJson(name), { validate });
    const xml = context.marshal(restored, { validate });
    expect(equals(restored, read())).toBe(true);
    expect(xml).toBe(context.marshal(read(), { validate }));
    expect([...losses(parse(storedXml(name)), parse(xml))]).toEqual([]);
  });
});

test("an imperfect document is refused unless it is asked for", () => {
  expect(brief(issuesThrownBy(() => context.fromJSON(storedJson("imperfect"))))).toContain(
    "unknown-content /m:room/@colour",
  );
});

test("a plain document needs no tag but its root's and a substitute's", () => {
  const tags = JSON.stringify(examples.toJSON(examples.unmarshal(ORDER))).match(/"\$\w+"/g);
  expect(tags).toEqual(['"$element"', '"$namespaces"', '"$element"']);
});

test("with a class, JSON written by hand needs no tag, and may give numbers either way", () => {
  const item = examples.fromJSON({ sku: "TE-104", title: "Tea", quantity: "2", price: 10.5 }, { as: shop.Item });
  expect([item.getQuantity(), item.getPrice()]).toEqual([2, Decimal.from("10.5")]);
});

test("null stands for a nil element of complex type too", () => {
  expect(context.fromJSON({ width: null }, { as: m.Room }).getWidth().isNil()).toBe(true);
});

test("the JSON and the objects share nothing", () => {
  const json = storedJson("values");
  const values = context.fromJSON(json, { as: m.Values });
  json.list[0].push(9);
  context.toJSON(values).list[0].push(9);
  expect(values.getList()[0]).toEqual([1, 2.5, -Infinity]);
});

describe("JSON.stringify", () => {
  test("gives the JSON form, in spite of bigint", () => {
    expect(JSON.parse(JSON.stringify(context.unmarshal(storedXml("values"))))).toEqual(storedJson("values"));
  });

  test("takes inner and unfinished instances, inside other data", () => {
    const [item] = JSON.parse(JSON.stringify([new shop.Item({ title: "Tea" })]));
    expect(item).toEqual({ $type: "{urn:example:shop}Item", title: "Tea" });
    expect(examples.fromJSON(item, { validate: false })).toBeInstanceOf(shop.Item);
  });

  test("leaves out lists that were only looked at", () => {
    const room = new m.Room();
    room.getExhibit();
    expect(JSON.stringify(room)).toBe('{"$element":"{urn:museum}room"}');
  });

  test("names a cycle", () => {
    const room = new m.Room();
    room.getDoorOrRoom().push({ name: "room", value: room });
    expect(issuesThrownBy(() => JSON.stringify(room))).toMatchObject([{ code: "cycle" }]);
  });
});

describe("an edit takes effect", () => {
  test.each([
    ["values", "in spite of the old spelling", (json) => (json.defaulted.$value = 5), "<defaulted>5</defaulted>"],
    ["values", "to a union's member", (json) => (json.union = ["2027-01-01"]), "<union>2027-01-01</union><spelled>"],
    ["structure", "to an element tag", (json) => (json.exhibit[1].$element = "drawing"), '<drawing title="Harbour"'],
    ["structure", "to the order", (json) => delete json.climate.$order, "<warmth>20</warmth><damp>"],
    ["structure", "beside $object", (json) => (json.visitors[2].$value = "4"), 'Length">4</visitors>'],
    ["structure", "to a list's order", (json) => json.doorOrRoom.reverse(), "<door>2</door><room>"],
    [
      "imperfect",
      "that mends an attribute",
      (json) => (json.floor = 0),
      '<room xmlns="urn:museum" floor="0" colour="red">',
    ],
    ["imperfect", "that adds to $order", (json) => json.exhibit.push({ title: "New" }), '<exhibit title="New"/>'],
  ])("%s: %s", (name, _, edit, expected) => {
    const json = storedJson(name);
    edit(json);
    const validate = name !== "imperfect";
    expect(context.marshal(context.fromJSON(json, { validate }), { validate })).toContain(expected);
  });
});

test("paths do not depend on the prefixes of a document that was read before", async () => {
  const { context, m } = await loadFiles([SCHEMA]);
  context.unmarshal('<x:exhibit xmlns:x="urn:museum" title="A"/>');
  expect(brief(issuesThrownBy(() => context.fromJSON({}, { as: m.Exhibit })))).toEqual([
    "missing-attribute /m:exhibit",
  ]);
});

test("a root that only xsi:type declares keeps its name", () => {
  const root = context.unmarshal(`<find xmlns="urn:museum" ${XSI} xsi:type="Exhibit" title="Coin"/>`);
  expect(context.toJSON(root)).toMatchObject({ $element: "{urn:museum}find", $type: "{urn:museum}Exhibit" });
  expect(context.marshal(context.fromJSON(context.toJSON(root)))).toBe(context.marshal(root));
});

test("mappings do not change the stored form", async () => {
  const mapped = await loadFiles([SCHEMA], { mappings: { "xs:decimal": "number", "xs:integer": "string" } });
  const json = { $element: "{urn:museum}values", integer: [7, "9007199254740993"], decimal: ["10.5"] };
  const values = mapped.context.fromJSON(json, { as: mapped.m.Values });
  expect([values.getInteger(), values.getDecimal()]).toEqual([["7", "9007199254740993"], [10.5]]);
  expect(mapped.context.toJSON(values)).toEqual(json);
  const tooExact = { ...json, decimal: ["0.123456789012345678901"] };
  expect(brief(issuesThrownBy(() => mapped.context.fromJSON(tooExact)))).toEqual(["invalid-value /decimal/0"]);
});

test("a value that only the base type can hold survives", async () => {
  const { context } = await load(`
    <xs:simpleType name="Loose"><xs:union memberTypes="xs:int xs:token"/></xs:simpleType>
    <xs:complexType name="Wide"><xs:attribute name="a" type="t:Loose"/></xs:complexType>
    <xs:element name="narrow"><xs:complexType><xs:complexContent>
      <xs:restriction base="t:Wide"><xs:attribute name="a" type="xs:int"/></xs:restriction>
    </xs:complexContent></xs:complexType></xs:element>`);
  const json = context.toJSON(context.unmarshal('<narrow xmlns="urn:t" a="x"/>', { onIssue() {} }));
  expect(context.marshal(context.fromJSON(json, { validate: false }), { validate: false })).toContain('a="x"');
});

test("depth costs no stack, up to the limit", () => {
  let json = {};
  for (let level = 0; level < 20_000; level++) json = { doorOrRoom: [{ name: "room", value: json }] };
  const limits = { depth: 30_000 };
  expect(() => context.fromJSON(json, { as: m.Room })).toThrow(LimitError);
  expect(context.toJSON(context.fromJSON(json, { as: m.Room, limits }), { limits })).toHaveProperty("doorOrRoom");
});
