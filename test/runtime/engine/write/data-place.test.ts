import { expect, test } from "vitest";
import { create, type Issue, TypedValue, type ValidationError } from "xsdbind";
import { SHORT_CUTS } from "../../../../runtime/engine/validate/options.js";
import { workspace } from "../../../support/bind.js";

const { context, t } = await workspace().bind(`
  <xs:complexType name="Price"><xs:simpleContent><xs:extension base="xs:int">
    <xs:attribute name="unit" type="xs:language" use="required"/>
  </xs:extension></xs:simpleContent></xs:complexType>
  <xs:complexType name="Line">
    <xs:sequence><xs:element name="Qty" type="xs:int"/><xs:element name="Price" type="t:Price" minOccurs="0"/></xs:sequence>
    <xs:attribute name="see" type="xs:IDREF"/><xs:attribute name="code"/><xs:attribute name="like"/>
  </xs:complexType>
  <xs:element name="R">
    <xs:complexType><xs:sequence>
      <xs:element name="Line" type="t:Line" minOccurs="0" maxOccurs="3"/>
      <xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element name="A" type="t:Line"/><xs:element name="B" type="xs:int"/></xs:choice>
    </xs:sequence></xs:complexType>
    <xs:unique name="codes"><xs:selector xpath="t:Line"/><xs:field xpath="@code"/></xs:unique>
    <xs:keyref name="likes" refer="t:codes"><xs:selector xpath="t:Line"/><xs:field xpath="@like"/></xs:keyref>
  </xs:element>`);

const line = (more = {}) => new t.Line({ qty: 1, ...more });
const pathsOf = (issues: readonly Issue[]) => issues.map(({ dataPath }) => dataPath);

async function thrownPaths(action: () => unknown) {
  try {
    await action();
  } catch (error) {
    return pathsOf(JSON.parse(JSON.stringify((error as ValidationError).issues)));
  }
}

test.each([
  ["a wrong value", { qty: 1.5 }, ["qty"]],
  ["a missing element", { qty: undefined }, ["qty"]],
  ["a missing attribute", { price: new t.Price({ value: 1 }) }, ["price", "unit"]],
  ["a wrong attribute", { price: new t.Price({ value: 1, unit: "?" }) }, ["price", "unit"]],
  ["simple content", { price: new t.Price({ value: 0.5, unit: "en" }) }, ["price", "value"]],
  ["an instance of another class", { price: line() }, ["price"]],
  ["an IDREF, which is reported at the end", { see: "nothing" }, ["see"]],
  ["a duplicate key", { code: "a" }, []],
  ["a keyref", { like: "z" }, []],
])("%s has its path, with and without the short cuts", async (_, fault, keys) => {
  for (const after of [[], [line()]]) {
    const root = new t.R({ line: [line({ code: "a" }), line(fault), ...after] });
    const expected = [["line", 1, ...keys]];
    expect(pathsOf(context.validate(root))).toEqual(expected);
    expect(pathsOf(context.validate(root, { [SHORT_CUTS]: false } as object))).toEqual(expected);
    expect(await thrownPaths(() => context.toBytes(root))).toEqual(expected);
  }
});

test("a value of the wrong type is not taken for the simple content before it", () => {
  const root = new t.R({
    line: [line({ price: new t.Price({ value: 0.5, unit: "en" }) }), line({ qty: new TypedValue("xs:nothing", "x") })],
  });
  expect(pathsOf(context.validate(root)).at(-1)).toEqual(["line", 1, "qty"]);
});

test("a surplus item is named, and not its parent", () => {
  expect(pathsOf(context.validate(new t.R({ line: [line(), line(), line(), line()] })))).toEqual([["line", 3]]);
});

test("every operation gives the same path through an entry", async () => {
  const entries = (value: unknown) => ({
    aOrB: [
      { name: "B", value: 1 },
      { name: "A", value },
    ],
  });
  const root = new t.R(entries(line({ qty: {} })));
  const data = entries({ qty: [] });
  for (const action of [
    () => context.marshal(root),
    () => context.toJSON(root),
    () => create(t.R, data as never),
    () => context.fromJSON(data, { as: t.R }),
  ])
    expect(await thrownPaths(action)).toEqual([["aOrB", 1, "value", "qty"]]);
});

test("an unknown key stays a key, whatever it is made of", async () => {
  const data = { line: [{ qty: 1, 7: 1, "a/~b": 1 }] };
  expect(await thrownPaths(() => create(t.R, data as never))).toEqual([
    ["line", 0, "7"],
    ["line", 0, "a/~b"],
  ]);
});

test("a stream counts its members after the root's own items", async () => {
  const writer = context.writer(() => {}, new t.R({ line: [line()] }));
  await writer.write({ name: "Line", value: line() });
  expect(await thrownPaths(() => writer.write({ name: "Line", value: line({ qty: 1.5 }) }))).toEqual([
    ["line", 2, "qty"],
  ]);
});
