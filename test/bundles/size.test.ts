import path from "node:path";
import { describe, expect, test } from "vitest";
import { generate } from "xsdbind/generator";
import { workspace } from "../support/bind.js";
import { ROOT } from "../support/files.js";
import { xsd } from "../support/project.js";
import { bundle } from "./support.js";

const { folder } = workspace();

const PLACEMENT = `new gml.AffinePlacementType({
  location: new gml.DirectPositionType({ value: [1, 2] }),
  refDirection: [new gml.VectorType({ value: [0, 1] })],
  inDimension: 1n,
  outDimension: 2n,
})`;

test("a program that only writes holds no reader, no other operation, and no datatype that its schema lacks", () => {
  const { files, gzipped, run } = bundle(`import { marshal } from "xsdbind"; import { gml } from "./generated/index.js";
    globalThis.result = marshal(gml.schema, ${PLACEMENT});`);
  const needless =
    /engine\/read|tokenizer|operations\/(?!json)|xpath|patterns|dates|decimals|duration|binary|union|identity|references|shop/;
  expect(files.filter((file) => needless.test(file))).toEqual([]);
  expect(gzipped()).toBeLessThanOrEqual(55_000);
  expect(run()).toContain("<gml:location>1 2</gml:location>");
});

test("the same program through the context of that schema has no dependency, no XPath and no rules", async () => {
  const at = folder();
  await generate({
    schemas: [path.join(ROOT, "examples/schemas/placement.xsd")],
    out: path.join(at, "generated"),
    format: false,
  });
  const { files, gzipped } = bundle(
    `import { context, gml } from "./generated/index.js";
    globalThis.result = context.marshal(${PLACEMENT});`,
    at,
  );
  expect(files.filter((file) => /node_modules|xpath|assertions|operations\/rules/.test(file))).toEqual([]);
  expect(gzipped()).toBeLessThanOrEqual(100_000);
});

test("an enumeration's values come alone", () => {
  const { gzipped, run } = bundle(
    'import { CurrencyValues } from "./generated/shop.js"; globalThis.result = CurrencyValues;',
  );
  expect(gzipped()).toBeLessThanOrEqual(1000);
  expect([...run()]).toEqual(["EUR", "GBP", "USD"]);
});

describe("without a context", () => {
  const base = `<xs:element name="pet" type="a:Pet"/><xs:complexType name="Pet"/>
    <xs:complexType name="Home"><xs:sequence><xs:element ref="a:pet"/></xs:sequence></xs:complexType>`;
  const derived = `<xs:element name="cat" type="b:Cat" substitutionGroup="a:pet"/>
    <xs:complexType name="Cat"><xs:complexContent><xs:extension base="a:Pet">
      <xs:attribute name="born" type="xs:date" default="2020-01-02"/>
    </xs:extension></xs:complexContent></xs:complexType>`;

  test.each([
    ["one namespace extends another", xsd("a", base)],
    ["they import each other too", xsd("a", `${base}<xs:element name="kitten" type="b:Cat"/>`, ["b"])],
  ])("classes alone have their JSON form and defaults, where %s", async (_, a) => {
    const at = folder({ "package.json": "{}", "a.xsd": a, "b.xsd": xsd("b", derived, ["a"]) });
    await generate({ schemas: [path.join(at, "b.xsd")], out: path.join(at, "out"), offline: true, format: false });
    const program = `import { Home } from "./out/a.js"; import { Cat } from "./out/b.js";
      globalThis.result = JSON.stringify([new Home({ pet: new Cat() }), new Cat().getBorn(), Cat["~standard"].validate({ born: 1 }).issues.length]);`;
    const [home, ...rest] = JSON.parse(bundle(program, at).run());
    expect([home.pet, ...rest]).toEqual([{ $element: "cat" }, "2020-01-02", 1]);
  });
});
