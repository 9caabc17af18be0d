// Several versions of a standard in one context.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { combineContexts, create, equals } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { loadContext as loadOnto } from "xsdbind/load";
import { type Bound, workspace } from "../../../support/bind.js";
import {
  attribute,
  complexType,
  derived,
  element,
  MANY,
  OPTIONAL,
  root,
  sequence,
  thrown,
} from "../../../support/xsd.js";

const { folder } = workspace();

const schema = (namespace: string, body: string, form = "qualified") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:b="urn:base" xmlns="${namespace}" targetNamespace="${namespace}" elementFormDefault="${form}">${body}</xs:schema>`;
const town = (version: number, more = "") =>
  schema(
    `urn:town:${version}`,
    `<xs:import namespace="urn:base" schemaLocation="base.xsd"/>${more}
    <xs:element name="town" type="Town"/><xs:element name="house" type="House" substitutionGroup="b:item"/>
    ${complexType("Town", sequence(`<xs:element ref="b:item" ${MANY}/>`, element("hall", "House", OPTIONAL), element("size", "xs:int", OPTIONAL)))}
    ${complexType("House", derived("extension", "b:Item", attribute("floors", "xs:int")))}`,
  );
const at = folder({
  "base.xsd": schema("urn:base", `<xs:element name="item" type="Item" abstract="true"/>${complexType("Item")}`),
  "v1.xsd": town(1, '<xs:element name="mill" type="House" substitutionGroup="b:item"/>'),
  "v2.xsd": town(2),
  "v3.xsd": town(3),
  "note.xsd": schema(
    "urn:note",
    root("note", sequence(element("text"), element("day", "xs:date")), attribute("n", "xs:int", 'use="required"')),
    "unqualified",
  ),
  "other.xsd": schema("urn:other", root("other", sequence(element("size", "xs:int")))),
  "small.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>
    <rule context="*[local-name() = 'size']"><assert id="small" test=". &lt; 10">too large</assert></rule></pattern></schema>`,
});
const load = (names: string[], options = {}): Promise<Bound[string]> =>
  loadContext({ schemas: names.map((name) => path.join(at, `${name}.xsd`)), offline: true, ...options });
const context = await load(["v1", "v2", "v3", "note"]);
const { v1, v2, v3 } = context.modules;
const inTown = (version: number, content = "") => `<town xmlns="urn:town:${version}">${content}</town>`;

test("`as` takes a list, in unmarshal, stream and fromJSON", async () => {
  const as = [v1.Town, v2.Town];
  expect(context.unmarshal(inTown(2), { as })).toBeInstanceOf(v2.Town);
  expect(context.unmarshal(inTown(3), { as: [v1.Town, v3.elements.town] })).toBeInstanceOf(v3.Town);
  expect(await context.stream(inTown(2), { as, select: v2.House }).envelope()).toBeInstanceOf(v2.Town);
  expect(context.fromJSON({ $element: "{urn:town:2}town" }, { as })).toBeInstanceOf(v2.Town);
  const expected = "Town of urn:town:3); expected Town of urn:town:1 or Town of urn:town:2";
  expect(() => context.unmarshal(inTown(3), { as })).toThrow(expected);
  expect(() => context.fromJSON({ $element: "{urn:town:3}town" }, { as })).toThrow(expected.replace(")", ""));
  expect(() => context.unmarshal(inTown(1), { as: [undefined] })).toThrow("must hold classes");
  expect(() => context.fromJSON({ $element: "{urn:town:4}town", size: 1 })).toThrow(
    "found {urn:town:4}town, which is no global",
  );
  expect(() => context.unmarshal(inTown(1), { as, fragment: true })).toThrow(TypeError);
});

describe("an alias applies wherever the aliased name has a place", () => {
  const aliases = { "urn:town:1": "urn:town:2" };

  test("also where the document's own name has one", () => {
    const read = context.unmarshal(inTown(1, "<house/><mill/><hall/>"), { aliases });
    expect([read, ...read.getItem(), read.getHall()].map((one) => one.constructor)).toEqual([
      v2.Town,
      v2.House,
      v1.House,
      v2.House,
    ]);
  });

  test.each([
    [inTown(1, '<house floors="1"/><size>1</size>'), aliases, (read) => read.setSize(2).getItem().push(new v2.House())],
    [
      '<note xmlns="urn:note" n="1"><text>a</text><day>2026-03-14</day></note>',
      { "urn:note": "" },
      (read) => read.setText("b").setN(2),
    ],
  ])("and preserve keeps the file's own names: %s", (xml, aliases, edit) => {
    const read = context.unmarshal(xml, { aliases, preserve: true });
    expect(context.marshal(read)).toBe(xml);
    edit(read);
    expect(equals(context.unmarshal(context.marshal(read), { aliases }), read)).toBe(true);
    expect(context.marshal(read)).not.toContain("urn:town:2");
  });
});

test("a message gives the namespaces of names and classes that would print alike", async () => {
  const other = await load(["v1"]);
  const messages = [
    () => context.unmarshal(inTown(2), { as: v1.elements.town }),
    () => context.unmarshal(inTown(1), { as: other.modules.v1.Town }),
    () => context.unmarshal(inTown(1, '<house xmlns="urn:town:4"/>')),
    () => context.unmarshal("<city/>"),
    () => context.marshal(new v1.Town({ hall: new v2.House() })),
    () => create(v1.Town, { hall: new v2.House() }),
    () => create(v1.Town, { hall: new other.modules.v1.House() }),
  ].map((attempt) => thrown(attempt).issues[0].message);
  expect(messages).toEqual([
    "found {urn:town:2}town (Town); expected {urn:town:1}town",
    "found town (Town); expected Town of other bindings",
    expect.stringContaining("found house in the namespace urn:town:4; expected {urn:town:1}house, {urn:town:2}house"),
    expect.stringContaining("{urn:town:1}town"),
    "found House of urn:town:2; expected House of urn:town:1, or a type that may stand in for it",
    "found an instance of House of urn:town:2; expected an instance of House of urn:town:1",
    "found an instance of House of other bindings; expected an instance of House",
  ]);
});

describe("hints", () => {
  const note = (attributes: string, content: string) => `<n:note xmlns:n="urn:note" ${attributes}>${content}</n:note>`;
  const DAY = "<day>2026-03-14</day>";

  /** The option that a refusal advises. */
  function adviceOn(xml: string, options: object): object | undefined {
    const [, key, value] =
      /\((aliases|tolerate): ([[{].*?[\]}]) /.exec(thrown(() => context.unmarshal(xml, options)).message) ?? [];
    return key ? { [key]: JSON.parse(value) } : undefined;
  }

  test.each<[string, object, object]>([
    [inTown(4), { as: v2.Town }, { aliases: { "urn:town:4": "urn:town:2" } }],
    [inTown(4), { as: v2.Town, aliases: { "urn:town:4": "urn:town:5" } }, { aliases: { "urn:town:4": "urn:town:2" } }],
    [
      inTown(2),
      { as: [v1.Town, v3.Town], aliases: { "urn:town:2": "urn:town:9" } },
      { aliases: { "urn:town:2": "urn:town:3" } },
    ],
    ["<town/>", { as: v3.Town }, { aliases: { "": "urn:town:3" } }],
    [inTown(1, '<size xmlns="">1</size>'), {}, { aliases: { "": "urn:town:1" } }],
    [
      inTown(4, '<house xmlns="urn:town:1.1"/>'),
      { aliases: { "urn:town:4": "urn:town:2" } },
      { aliases: { "urn:town:4": "urn:town:2", "urn:town:1.1": "urn:town:1" } },
    ],
    [`<note xmlns="urn:note" n="1"><text/>${DAY}</note>`, {}, { aliases: { "urn:note": "" } }],
    [inTown(1, '<size xmlns="urn:vendor"><flag/></size>'), {}, { tolerate: ["foreign"] }],
    [inTown(1, '<v:x xmlns:v="urn:vendor"/><size/>'), { tolerate: ["empty"] }, { tolerate: ["empty", "foreign"] }],
    [inTown(1, '<house floors=""/><size/>'), {}, { tolerate: ["empty"] }],
    [inTown(1, "<park/>"), {}, { tolerate: ["unknown"] }],
  ])("following the one for %s opens it", (xml, options, advice) => {
    expect(adviceOn(xml, options)).toEqual(advice);
    expect(context.unmarshal(xml, { ...options, ...advice })).toBeTruthy();
  });

  test.each<[string, object]>([
    [note('n=""', `<text/>${DAY}`), {}],
    [note('n="1"', "<text/><day/>"), {}],
    ['<mill xmlns="urn:town:1"/>', { aliases: { "urn:town:1": "urn:town:2" } }],
    ['<house xmlns="urn:town:4"/>', { as: v1.Town }],
  ])("there is none for %s, which no option would open", (xml, options) => {
    expect(adviceOn(xml, options)).toBeUndefined();
  });

  test("markup of an unknown namespace is also told to get its schema", () => {
    expect(() => context.unmarshal(inTown(1, '<x xmlns="urn:vendor"/>'))).toThrow(
      "if urn:vendor extends the schema, add its schema",
    );
  });
});

test("a combined context applies each part's rules to that part's documents", async () => {
  const [ruled, plain] = [await load(["v1"], { rules: [path.join(at, "small.sch")] }), await load(["other"])];
  const combined = combineContexts(ruled, plain);
  const extended = await loadOnto({ schemas: [{ url: "a.xsd", text: schema("urn:a", "") }], extends: combined });
  for (const one of [combined, combineContexts(combined, plain), extended]) {
    expect(one.marshal(one.unmarshal('<other xmlns="urn:other"><size>99</size></other>'))).toContain("99");
    expect(() => one.unmarshal(inTown(1, "<size>99</size>"))).toThrow("too large");
    expect(one.validate(new ruled.modules.v1.Town({ size: 99 }))).toMatchObject([{ rule: "small" }]);
  }
});
