import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { format, type Options } from "prettier";
import { expect, test } from "vitest";
import { ROOT } from "../../support/files.js";
import { compile, errorsOf, generateIn, node, ORDER, outside, read, SHOP, write, xsd } from "../../support/project.js";

const project = outside();
const READ_ORDER = `const order = context.unmarshal(${JSON.stringify(ORDER)}, { as: shop.OrderType });`;

test("standalone TypeScript survives a strict build, with no package in sight", async () => {
  const dir = project({
    "package.json": '{ "type": "module" }',
    "shop.xsd": SHOP,
    "use.ts": `import { context, runtime, shop } from "./shop/index.js"; ${READ_ORDER}
      const total: runtime.Decimal = order.getTotal();
      console.log(total instanceof runtime.Decimal, runtime.equals(order, context.unmarshal(context.marshal(order))));`,
  });
  const { written } = await generateIn(dir, "shop", { standalone: true });
  const copied = written
    .filter((file) => file.startsWith("xsdbind-runtime/"))
    .map((file) => path.basename(file, ".ts"));
  expect(copied).toEqual(["codegen-v1", "codegen-v2", "core", "index", "reflect", "sample", "samples"]);
  expect(compile(dir, "use.ts", { paths: {}, outDir: path.join(dir, "out"), rootDir: dir, declaration: true })).toEqual(
    [],
  );
  expect(await node(dir, "out/use.js")).toBe("true true");

  const bundleOf = async (name: string) => {
    const stdin = { contents: `export { ${name} } from "./shop/xsdbind-runtime/index.ts";`, resolveDir: dir };
    return (await build({ stdin, bundle: true, minify: true, format: "esm", write: false })).outputFiles[0].text;
  };
  expect(await bundleOf("indexLinks")).toContain("dangling-link");
  expect(await bundleOf("Decimal")).not.toContain("dangling-link");
});

test("standalone JavaScript follows a CommonJS package, has types, and brings XPath where it is used", async () => {
  const dir = project({
    "package.json": "{}",
    "shop.xsd": SHOP.replace("</xs:extension>", '<xs:assert test="shop:count lt 3"/></xs:extension>'),
    "use.js": `const { context, runtime, shop } = require("./shop");
      try { ${READ_ORDER} } catch (error) { console.log(error instanceof runtime.ValidationError); }`,
    "types.ts": `import { context, shop } from "./shop"; ${READ_ORDER}
      export const count: bigint | undefined = order.getCount();
      // @ts-expect-error
      export const total: number = order.getTotal();`,
  });
  await generateIn(dir, "shop", { standalone: true, emit: "js" });
  expect(await node(dir, "--no-experimental-require-module", "use.js")).toBe("true");
  expect(compile(dir, "types.ts", { paths: {} })).toEqual([]);
});

test("CommonJS can require the package, whatever the modules are called", async () => {
  const extend = (base: string) =>
    `<xs:complexType name="Object"><xs:complexContent><xs:extension base="${base}"/></xs:complexContent></xs:complexType>`;
  const use = `const { context, shop } = bindings; ${READ_ORDER}
    console.log(order.getCount(), Object.keys(bindings).filter((key) => key !== "default").sort().join());`;
  const dir = project({
    "package.json": '{ "type": "commonjs" }',
    "shop.xsd": SHOP,
    "exports.xsd": xsd("exports", extend("shop:OrderType"), ["shop"]),
    "Object.xsd": xsd("Object", extend("exports:Object"), ["exports"]),
    "require.xsd": xsd("require", extend("Object:Object"), ["Object"]),
    "use.ts": `import * as bindings from "./require/index.js"; ${use}`,
    "plain.js": `const bindings = require("./js"); ${use}`,
    "node_modules/xsdbind/package.json": '{ "type": "module", "exports": { "./codegen-v2": "./codegen-v2.js" } }',
  });
  const outdir = path.join(dir, "node_modules/xsdbind");
  await build({ entryPoints: [path.join(ROOT, "runtime/codegen-v2.ts")], bundle: true, format: "esm", outdir });
  await generateIn(dir, "require");
  await generateIn(dir, "require", { emit: "js", out: path.join(dir, "js") });
  const complaints = compile(dir, "use.ts", { outDir: path.join(dir, "out"), rootDir: dir });
  // The runtime's sources stand in for its declarations here, and they lie outside `rootDir`.
  expect(complaints.filter((line) => !line.includes("TS6059"))).toEqual([]);
  for (const file of ["out/use.js", "plain.js"])
    expect(await node(dir, file)).toBe("3n Object,context,exports,require,shop");
});

const PROSE =
  "<xs:annotation><xs:documentation>One.\n\n  getA() {\n  }\n $&amp; */ $members0() {}</xs:documentation></xs:annotation>";

test.each<Options>([
  {},
  { useTabs: true, semi: false, singleQuote: true, printWidth: 30, endOfLine: "crlf" },
  { tabWidth: 4, printWidth: 160, trailingComma: "none" },
  { quoteProps: "consistent" },
])("the output is what prettier makes of each whole file under %j", async (config) => {
  const dir = project({
    ".prettierrc": JSON.stringify(config),
    "shop.xsd": SHOP.replace('type="shop:Money"/>', `type="shop:Money">${PROSE}</xs:element>`),
  });
  for (const emit of ["ts", "js"] as const) {
    await generateIn(dir, "shop", { emit, out: path.join(dir, "raw") });
    for (const file of (await generateIn(dir, "shop", { emit, format: true })).written.filter(
      (name) => !name.endsWith(".json"),
    ))
      expect(read(dir, "shop", file)).toBe(
        await format(read(dir, "raw", file), { ...config, filepath: file, parser: "babel-ts" }),
      );
  }
});

test("a broken prettier config is an error, and nothing is written", async () => {
  const dir = project({ "shop.xsd": SHOP });
  write(dir, { ".prettierrc": '{ "tabWidth": "wide" }' });
  expect(await errorsOf(generateIn(dir, "shop", { format: true }))).toMatchObject([{ code: "format-failed" }]);
  expect(fs.existsSync(path.join(dir, "shop"))).toBe(false);
});

test("a file is known as ours beneath the pragma that prettier inserts", async () => {
  const dir = project({ "shop.xsd": SHOP, ".prettierrc": '{ "insertPragma": true }' });
  await generateIn(dir, "shop", { format: true });
  expect(read(dir, "shop/index.ts")).toMatch(/^\/\*\* @format \*\/\s+\/\/ Generated by xsdbind/);
  fs.rmSync(path.join(dir, "shop/xsdbind.manifest.json"));
  write(dir, { "shop.xsd": SHOP.replaceAll("MemoType", "NoteType") });
  expect((await generateIn(dir, "shop", { format: true })).written).toContain("shop/classes.ts");
});
