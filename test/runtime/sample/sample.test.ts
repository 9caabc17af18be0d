import path from "node:path";
import { describe, expect, expectTypeOf, test } from "vitest";
import { elementOf, type Entry, type XmlElement, type XmlObject } from "xsdbind";
import { sample } from "xsdbind/sample";
import { context as shopContext, shop } from "../../../generated/index.js";
import { type Bound, schema, workspace } from "../../support/bind.js";
import { load } from "../../support/load.js";
import {
  attribute,
  choice,
  complexType,
  derived,
  element,
  MANY,
  OPTIONAL,
  repeated,
  root,
  sequence,
  simpleType,
  using,
} from "../../support/xsd.js";

const { folder, bindFiles } = workspace();
const REQUIRED = 'use="required"';
const FILLS = ["required", "random", "all"] as const;

/** `xml` writes a sample of the element `r`, and `each` those of several seeds and every fill. */
async function sampler(declarations: string, options = {}) {
  const { context, t, write } = using(await load(declarations, options));
  const xml = (settings = {}): string => write(sample(context, t.elements.r as XmlElement, settings));
  return { t, xml, each: () => FILLS.flatMap((fill) => [1, 2, 3].map((seed) => xml({ fill, seed }))) };
}

const constraint = (kind: string, name: string, selector: string, field: string, more = "") =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;
const constrained = (declaration: string, ...constraints: string[]) =>
  declaration.replace(/<\/xs:element>$/, `${constraints.join("")}$&`);

describe("options", () => {
  test("the seed alone decides, and the instance knows its element", () => {
    const xml = (seed?: number) => shopContext.marshal(sample(shopContext, shop.Order, { seed }));
    expect(xml()).toBe(xml(1));
    expect(new Set([1, 2, 1.5, 2 ** 32 + 1].map(xml)).size).toBe(4);
    const order = sample(shopContext, shop.elements.order);
    expectTypeOf(order).toEqualTypeOf<shop.Order>();
    expect(elementOf(order)?.local).toBe("order");
  });

  test("fill says which optional parts there are", async () => {
    const { xml } = await sampler(root("r", sequence(element("a"), element("b", "xs:int", OPTIONAL)), attribute("c")));
    expect(xml({ fill: "required" })).toMatch(/^<r><a>[a-z ]+<\/a><\/r>$/);
    expect(xml({ fill: "all" })).toMatch(/^<r c="[a-z ]+"><a>.*<b>\d+<\/b><\/r>$/);
    expect(() => xml({ fill: "most" })).toThrow(/fill is "most"/);
    expect(() => xml({ seed: NaN })).toThrow(/seed is NaN/);
  });

  test("an element of simple type gives an entry", async () => {
    const { context, t } = await load(element("r", "xs:int"));
    const entry = sample(context, t.elements.r as XmlElement<number>);
    expectTypeOf(entry).toEqualTypeOf<Entry<string, number>>();
    expect(entry).toEqual({ name: "r", value: expect.any(Number) });
    expect(sample(context, t.elements.r as XmlElement<number>, { data: "7" }).value).toBe(7);
  });
});

describe("data", () => {
  test("is kept and completed at any depth", () => {
    const order = [{ customer: { name: "Ada" } }, { currency: "GBP" as const }];
    const [first, second, third] = sample(shopContext, shop.OrderBook, { fill: "all", data: { order } }).getOrder();
    expect([first!.getCustomer().getName(), second!.getCurrency(), third]).toEqual(["Ada", "GBP", undefined]);
    expect(first!.getCustomer().getEmail()[0]).toMatch(/@example\.org$/);
    // @ts-expect-error -- there is no such property
    expect(() => sample(shopContext, shop.Order, { data: { customer: { nam: "Ada" } } })).toThrow(/no property "nam"/);
  });

  test("picks the branch of a choice, and two branches are an error", async () => {
    const { xml } = await sampler(root("r", choice(element("a"), sequence(element("x"), element("y")))));
    for (const seed of [1, 2, 3]) expect(xml({ seed, data: { y: "why" } })).toMatch(/^<r><x>.+<y>why<\/y><\/r>$/);
    expect(() => xml({ data: { a: "1", y: "2" } })).toThrow(/no valid sample was found/);
  });

  test("keeps the order of entries, and an empty list stays empty", async () => {
    const { xml } = await sampler(root("r", sequence(repeated(choice(element("a"), element("b"))))));
    const entries = ["b", "a", "b"].map((name) => ({ name, value: name }));
    expect(xml({ fill: "all", data: { aOrB: entries } })).toBe("<r><b>b</b><a>a</a><b>b</b></r>");
    expect(xml({ fill: "all", data: { aOrB: [] } })).toBe("<r/>");
  });

  test("an instance picks a derived type, and is not changed", async () => {
    const { t, xml } = await sampler(`<xs:complexType name="Shape" abstract="true"/>
      ${["Dot", "Disc"].map((name) => complexType(name, derived("extension", "t:Shape", attribute("size", "xs:int", REQUIRED)))).join("")}
      ${root("r", sequence(element("shape", "t:Shape")))}`);
    const shape: XmlObject & { isSetSize(): boolean } = new t.Disc();
    expect(xml({ data: { shape } })).toMatch(/<shape size="\d+" xsi:type="Disc"/);
    expect(shape.isSetSize()).toBe(false);
  });

  test("a given reference gets its ID", async () => {
    const { xml } = await sampler(root("r", attribute("id", "xs:ID"), attribute("ref", "xs:IDREF")));
    expect(xml({ fill: "required", data: { ref: "here" } })).toBe('<r id="here" ref="here"/>');
  });
});

describe("structure", () => {
  test("recursion ends, and the size stays modest", async () => {
    const operands = sequence(element("left", "t:Term"), element("right", "t:Term"));
    const { xml, each } = await sampler(element("r", "t:Term") + complexType("Term", choice(operands, element("n"))));
    expect(xml({ fill: "required" })).toMatch(/^<r><n>/);
    for (const text of each()) expect(text.match(/<\w/g)!.length).toBeLessThan(310);
  });

  test("an element may be declared twice", async () => {
    const { xml } = await sampler(root("r", sequence(element("a", "xs:int"), element("b"), element("a", "xs:int"))));
    expect(xml()).toMatch(/^<r><a>\d+<\/a><b>.*<a>\d+<\/a><\/r>$/);
  });

  test("blocked types and abstract heads are not used", async () => {
    const { each } = await sampler(`${complexType("A")}${complexType("B", derived("extension", "t:A"))}
      ${element("head", "t:A", 'abstract="true"')}${element("member", "t:A", 'substitutionGroup="t:head" block="extension"')}
      ${root("r", sequence('<xs:element ref="t:head" minOccurs="20" maxOccurs="20"/>'))}`);
    expect(new Set(each())).toEqual(new Set([`<r>${"<member/>".repeat(20)}</r>`]));
  });

  test("wildcards get a declared element only where they are strict", async () => {
    const any = (more: string) => `<xs:any ${more}/>`;
    const content = sequence(any('namespace="##targetNamespace"'), any('namespace="urn:x" processContents="lax"'));
    const { xml } = await sampler(root("r", content) + element("n", "xs:int"));
    expect(xml({ fill: "required" })).toMatch(/^<r><n>\d+<\/n><(\w+:)?extension>/);
  });

  test("an entity is declared", async () => {
    const { xml } = await sampler(root("r", attribute("picture", "xs:ENTITY", REQUIRED)));
    expect(xml()).toMatch(/<!ENTITY (\w+) .*picture="\1"/s);
  });
});

test("a QName matches its pattern as it is written", async () => {
  const { each } = await sampler(
    element("r", "t:Name") + simpleType("Name", "xs:QName", { pattern: "(\\w+:)?\\w{30}" }),
  );
  for (const text of each()) expect(text).toMatch(/>\w{30}</);
});

describe("identity", () => {
  test("many keys are distinct, even where few values are left", async () => {
    const items = root("r", sequence(element("n", "xs:unsignedByte", 'minOccurs="200" maxOccurs="200"')));
    const { xml } = await sampler(constrained(items, constraint("key", "k", "t:n", ".")));
    expect(new Set(xml().match(/\d+/g)).size).toBe(200);
  });

  test("a field of xs:anyType gets a simple type", async () => {
    const declaration = root("r", sequence(element("n", "xs:anyType")));
    const { xml } = await sampler(constrained(declaration, constraint("key", "k", "t:n", ".")));
    expect(xml()).toMatch(/<n xsi:type="xs:string">\w/);
  });

  test("a required reference brings in an optional key, with its optional field", async () => {
    const content = sequence(element("part", "t:Part", MANY), element("use"));
    const keys = [constraint("key", "k", "t:part", "t:code"), constraint("keyref", "u", "t:use", ".", 'refer="t:k"')];
    const { each } = await sampler(
      constrained(root("r", content), ...keys) + complexType("Part", sequence(element("code", "xs:string", OPTIONAL))),
    );
    for (const text of each()) expect(text).toMatch(/<code>([^<]+)<\/code>.*<use>\1</);
  });
});

test("values are mapped, and satisfy the adapter and the rules", async () => {
  const at = folder({
    "t.xsd": schema(root("r", attribute("even", "xs:short", REQUIRED), attribute("size", "xs:int", REQUIRED))),
    "even.ts": `export default {
      parse(text: string) { if (Number(text) % 2) throw new Error("odd"); return { half: Number(text) / 2 }; },
      print: ({ half }: { half: number }) => String(2 * half),
    };`,
    "t.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron">
      <pattern><rule context="/*"><assert test="@size > 80">too small</assert></rule></pattern></schema>`,
  });
  const { context, t } = await bindFiles([path.join(at, "t.xsd")], {
    out: path.join(at, "out"),
    rules: [path.join(at, "t.sch")],
    mappings: { "xs:short": { from: path.join(at, "even.ts") } },
  });
  for (const seed of [1, 2, 3, 4]) {
    const made: Bound[string] = sample(context, t.R, { seed });
    expect(made.getEven().half % 1).toBe(0);
    expect(made.getSize()).toBeGreaterThan(80);
  }
});

describe("XSD 1.1", () => {
  const V11 = { xsdVersion: "1.1" };

  test("assertions are met by trying", async () => {
    const bounds = ["min", "max"].map((name) => attribute(name, "xs:int"));
    const { each } = await sampler(root("r", ...bounds, '<xs:assert test="@min + 30 lt @max"/>'), V11);
    for (const text of each()) expect(text).toMatch(/min="\d+" max="\d+"/);
  });

  test("the literals and the names in an assertion are tried", async () => {
    const content = sequence(element("state", "xs:string", OPTIONAL));
    const { xml } = await sampler(root("r", content, `<xs:assert test="t:state = 'paid in full'"/>`), V11);
    expect(xml({ fill: "required" })).toBe("<r><state>paid in full</state></r>");
  });

  test("an alternative gets the attribute that selects it", async () => {
    const { each } = await sampler(
      `${complexType("Base", attribute("kind"))}${complexType("Box", derived("extension", "t:Base", sequence(element("side"))))}
      <xs:element name="r" type="t:Base"><xs:alternative test="@kind = 'box'" type="t:Box"/><xs:alternative type="xs:error"/></xs:element>`,
      V11,
    );
    for (const text of each()) expect(text).toMatch(/^<r kind="box"><side>/);
  });
});

test.each([
  [
    "/r/next: no valid sample was found: it must contain itself",
    element("r", "t:L") + complexType("L", sequence(element("next", "t:L"))),
  ],
  [
    "/r/@a: no valid sample was found: no value was found for None",
    root("r", attribute("a", "t:None", REQUIRED)) + simpleType("None", "xs:int", { pattern: "x" }),
  ],
  [
    "/r/a: no valid sample was found: its type is abstract",
    `${root("r", sequence(element("a", "t:A")))}<xs:complexType name="A" abstract="true"/>`,
  ],
  [
    "/r: no valid sample was found: it needs 5000000 elements",
    root("r", sequence(element("a", "xs:int", 'minOccurs="5000000" maxOccurs="unbounded"'))),
  ],
  ["/@a: no valid sample was found: no element has the ID", root("r", attribute("a", "xs:IDREF", REQUIRED))],
])("the error says %s", async (message, declarations) => {
  expect((await sampler(declarations)).xml).toThrow(message);
});
