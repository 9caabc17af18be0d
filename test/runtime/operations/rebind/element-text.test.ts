import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { clone, elementOf, equals, GenericElement, type Issue, LimitError, unknownContent } from "xsdbind";
import { type Bound, schema, workspace } from "../../../support/bind.js";

const { folder, bindFiles } = workspace();
const BASE = schema(`
  <xs:element name="box"><xs:complexType><xs:sequence>
    <xs:element name="free" minOccurs="0"/>
    <xs:any namespace="##other" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="closed"><xs:complexType/></xs:element>
  <xs:element name="count" type="xs:int"/>
  <xs:element name="spot" type="t:Spot"/>
  <xs:complexType name="Spot"><xs:attribute name="kind" type="xs:QName"/><xs:attribute name="x" type="xs:int"/></xs:complexType>
  <xs:complexType name="Peak"><xs:complexContent><xs:extension base="t:Spot"/></xs:complexContent></xs:complexType>`);
const PARK = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" xmlns:park="urn:park" targetNamespace="urn:park" elementFormDefault="qualified">
  <xs:import namespace="urn:t" schemaLocation="t.xsd"/>
  <xs:element name="tree"><xs:complexType><xs:sequence>
    <xs:element name="genus" type="xs:QName"/><xs:element ref="t:spot"/><xs:element ref="t:count"/>
  </xs:sequence></xs:complexType></xs:element></xs:schema>`;
const NAMESPACES =
  'xmlns="urn:t" xmlns:p="urn:park" xmlns:g="urn:g" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const TREE = '<p:tree><p:genus>g:oak</p:genus><spot xsi:type="Peak" kind="hill" x="1"/><count>2</count></p:tree>';
const BOX = `<box ${NAMESPACES}>${TREE}</box>`;

let base: Bound;
let park: Bound;
beforeAll(async () => {
  const at = folder({ "t.xsd": BASE, "park.xsd": PARK });
  base = await bindFiles([path.join(at, "t.xsd")]);
  park = await bindFiles([path.join(at, "park.xsd")]);
});

const treeIn = (xml: string, options = {}): GenericElement =>
  (base.context.unmarshal(xml, options) as Bound[string]).getAny()[0];
const unknownTree = (xml: string = TREE) => {
  const root = base.context.unmarshal(`<closed ${NAMESPACES}>${xml}</closed>`, {
    as: base.t.Closed,
    tolerate: ["foreign"],
  });
  return unknownContent(root).children[0] as GenericElement;
};

test.each([
  ["a lax wildcard", () => treeIn(BOX)],
  [
    "a preserved file with an entity",
    () => treeIn(`<!DOCTYPE box [<!ENTITY e "oak">]>${BOX.replace("oak", "&e;")}`, { preserve: true }),
  ],
  ["unknown content", unknownTree],
])("another context binds free markup from %s, which stays as it was", (_, read) => {
  const free = read();
  const before = clone(free);
  const tree: Bound[string] = park.context.unmarshal(free, { as: park.park.Tree });
  expect(tree.getSpot()).toBeInstanceOf(park.t.Peak);
  expect([tree.getGenus(), tree.getSpot().getKind(), tree.getCount()].join()).toBe("{urn:g}oak,{urn:t}hill,2");
  expect(equals(free, before)).toBe(true);
});

test.each([
  ["free", unknownTree],
  ["bound", () => treeIn(BOX)],
])("an entry is bound with the default namespace that it had, if it is %s", (_, read) => {
  const [, spot, count] = read().getContent();
  const bound: Bound[string] = base.context.unmarshal(spot!);
  expect([bound.constructor, String(bound.getKind())]).toEqual([base.t.Peak, "{urn:t}hill"]);
  expect(base.context.unmarshal(count!)).toEqual({ name: "count", value: 2 });
});

test("the content of an xs:anyType element has no name, and needs the option as", () => {
  const free = (base.context.unmarshal('<box xmlns="urn:t"><free kind="hill"/></box>') as Bound[string]).getFree();
  const spot: Bound[string] = base.context.unmarshal(free, { as: base.t.Spot });
  expect([String(spot.getKind()), elementOf(spot), elementOf(free)]).toEqual(["{urn:t}hill", undefined, undefined]);
  expect(elementOf(base.context.unmarshal(free, { as: base.t.elements.spot }))?.local).toBe("spot");
  expect(() => base.context.unmarshal(free)).toThrow("has no name of its own");
});

test("the read options apply, and issues have no position", () => {
  const issues: Issue[] = [];
  const old = new GenericElement({ name: "{urn:old}spot", otherAttributes: new Map([["x", "one"]]) });
  base.context.unmarshal(old, { aliases: { "urn:old": "urn:t" }, onIssue: (issue) => issues.push(issue) });
  expect(issues.map(({ code, line }) => [code, line])).toEqual([["invalid-value", undefined]]);
  expect(() => park.context.unmarshal(treeIn(BOX), { limits: { depth: 1 } })).toThrow(LimitError);
  expect(() => park.context.unmarshal(treeIn(BOX), { preserve: true })).toThrow("preserve needs the document");
});

test("free markup with known elements in it is written on its own", () => {
  expect(base.context.marshal(unknownTree(), { fragment: true })).toBe(TREE.replace(">", ` ${NAMESPACES}>`));
});

test("the bound elements in such a fragment are still validated", () => {
  const tree = treeIn(BOX);
  (tree.getContent()[2] as { value: unknown }).value = 0.5;
  expect(() => base.context.marshal(tree, { fragment: true })).toThrow("0.5");
});

test("free markup is bound if only simple values in it were bound before", () => {
  const tree = treeIn(`<box ${NAMESPACES}><p:tree><count>2</count></p:tree></box>`);
  const bound: Bound[string] = park.context.unmarshal(tree, { onIssue() {} });
  expect(bound.getCount()).toBe(2);
  expect(park.context.unmarshal(clone(tree), { onIssue() {} })).toEqual(bound);
  expect(park.context.unmarshal(tree.getContent()[0]!)).toEqual({ name: "count", value: 2 });
});
