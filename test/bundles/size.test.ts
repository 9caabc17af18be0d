import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { generate } from "xsdbind/generator";
import { workspace } from "../support/bind.js";
import { xsd } from "../support/project.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const { folder } = workspace();

function bundle(contents: string, resolveDir = ROOT) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir },
    absWorkingDir: ROOT,
    tsconfig: path.join(ROOT, "tsconfig.json"),
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    files: inputs.filter(([, { bytesInOutput }]) => bytesInOutput).map(([file]) => file),
    gzipped: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    // In a realm of its own, which has only what the bundle brings.
    run: () => vm.runInNewContext(`${outputFiles[0].text};result`, { TextEncoder, TextDecoder, atob, btoa }),
  };
}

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
  expect(gzipped).toBeLessThanOrEqual(40_000);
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
  expect(gzipped).toBeLessThanOrEqual(70_000);
});

test("an enumeration's values come alone", () => {
  const { gzipped, run } = bundle(
    'import { CurrencyValues } from "./generated/shop.js"; globalThis.result = CurrencyValues;',
  );
  expect(gzipped).toBeLessThanOrEqual(1000);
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

// A context has every datatype, so only the functions can show that a schema names all the features that it needs.
test("the functions give every case's verdicts with the features that its schemas name", async () => {
  const cases = path.join(ROOT, "test/cases");
  const sets = fs.readdirSync(cases).filter((name) => fs.existsSync(path.join(cases, name, "schema.xsd")));
  const at = folder();
  const imports = sets.map((name, index) => `import * as set${index} from "./${name}/index.js";`);
  for (const name of sets)
    await generate({
      schemas: [path.join(cases, name, "schema.xsd")],
      out: path.join(at, name),
      offline: true,
      format: false,
    });
  const { marshal, unmarshal, ...bound } = bundle(
    `import { marshal, unmarshal } from "xsdbind"; ${imports.join("")}
    globalThis.result = { marshal, unmarshal, ${sets.map((_, index) => `set${index}`)} };`,
    at,
  ).run();
  const outcome = (attempt: () => string) => {
    try {
      return attempt();
    } catch (error) {
      return error.message;
    }
  };
  expect(sets.length).toBeGreaterThan(30);
  for (const [index, name] of sets.entries()) {
    const { context, ...modules } = bound[`set${index}`];
    const schemas = Object.values(modules).map(({ schema }) => schema);
    for (const file of fs.readdirSync(path.join(cases, name)).filter((one) => one.endsWith(".xml"))) {
      const bytes = fs.readFileSync(path.join(cases, name, file));
      const expected = outcome(() => context.marshal(context.unmarshal(bytes)));
      expect(
        outcome(() => marshal(schemas, unmarshal(schemas, bytes))),
        `${name}/${file}`,
      ).toBe(expected);
    }
  }
});
