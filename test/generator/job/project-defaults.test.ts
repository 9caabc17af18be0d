import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { withProjectDefaults } from "../../../generator/job/project-defaults.js";
import { GENERATED_HEADER } from "../../../generator/output/header.js";
import { cli, outside, read, SHOP, write, xsd } from "../../support/project.js";

const project = outside();
const ESM = { "package.json": '{ "type": "module" }' };
const COMMONJS = { "package.json": "{}" };
const tsconfig = (compilerOptions: object) => ({ "tsconfig.json": JSON.stringify({ compilerOptions }) });

test.each([
  [{}, ".js"],
  [ESM, ".js"],
  [{ ...ESM, ...tsconfig({ module: "NodeNext" }) }, ".js"],
  [{ ...COMMONJS, ...tsconfig({ module: "node16" }) }, ""],
  [{ ...ESM, ...tsconfig({ module: "CommonJS" }) }, ""],
  [{ ...ESM, ...tsconfig({ module: "preserve" }) }, ""],
  [{ ...ESM, ...tsconfig({ module: "esnext", moduleResolution: "Bundler" }) }, ""],
  [{ ...ESM, ...tsconfig({ module: "esnext", moduleResolution: "node" }) }, ".js"],
  [{ ...ESM, ...tsconfig({ module: "nodenext", rewriteRelativeImportExtensions: true }) }, ".ts"],
  [
    {
      "tsconfig.json": '{ /* a */ "extends": "./base", }',
      "base.json": '{ "compilerOptions": { "module": "commonjs" } }',
    },
    "",
  ],
  [{ "tsconfig.json": '{ "extends": "./absent.json" }' }, ".js"],
  [
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./node.json" }, { "path": "./app.json" }] }',
      "node.json": '{ "include": ["vite.config.ts"], "compilerOptions": { "module": "commonjs" } }',
      "app.json": '{ "include": ["src"], "compilerOptions": { "allowImportingTsExtensions": true } }',
    },
    ".ts",
  ],
  [{ ...ESM, ...tsconfig({ module: "esnext", moduleResolution: "bundler", outDir: "dist" }) }, ".js"],
  [{ "deno.jsonc": "{}" }, ".ts"],
  [{ "package.json": '{ "devDependencies": { "jest": "30" } }' }, ""],
  [{ ...ESM, "next.config.mjs": "" }, ""],
  [{ "package.json": '{ "scripts": { "start": "node --watch src/main.ts" } }' }, ".ts"],
  [{ "package.json": '{ "type": "module", "engines": { "node": ">=24" } }' }, ".ts"],
  [{ "package.json": '{ "scripts": null, "engines": 1, "dependencies": "x" }' }, ".js"],
])("%j needs %j", async (files, extension) => {
  const out = path.join(project(files), "src/bindings");
  expect((await withProjectDefaults({ schemas: [], out })).options).toEqual({
    schemas: [],
    out,
    importExtension: extension,
  });
});

test("a new output is told its ending, and keeps it until a flag says otherwise", async () => {
  const dir = project({ "shop.xsd": SHOP, ...tsconfig({ allowImportingTsExtensions: true }) });
  const generate = async (...flags: string[]) =>
    (await cli(dir, "generate", "shop.xsd", "--out", "out", "--offline", "--no-format", ...flags)).out;
  expect(await generate()).toMatch(/^Relative imports end in \.ts, as tsconfig\.json allows that\./);
  expect(await generate()).toMatch(/^out: .* up to date/);
  write(dir, tsconfig({ module: "commonjs" }));
  fs.rmSync(path.join(dir, "out/xsdbind.manifest.json"));
  await generate();
  expect(read(dir, "out/index.ts")).toContain('"./shop.ts"');
  await generate("--import-extension", ".js");
  await generate("--force");
  expect(read(dir, "out/index.ts")).toContain('"./shop.js"');
});

const BABEL = { ...COMMONJS, ".babelrc": '{ "presets": ["@babel/preset-typescript"] }' };

test.each([
  [BABEL, "js"],
  [{ "package.json": '{ "babel": { "presets": ["@babel/typescript"] } }' }, "js"],
  [
    { ...BABEL, ".babelrc": '{ "presets": [["@babel/preset-typescript", { "allowDeclareFields": true }]] }' },
    undefined,
  ],
  [{ ...BABEL, "node_modules/@babel/preset-typescript/package.json": '{ "version": "8.0.0" }' }, undefined],
  [{ ...BABEL, "out/index.ts": `${GENERATED_HEADER}\nimport * as a from "./a";` }, undefined],
])("with Babel as in %j, emit is %j unless it is given", async (files, emit) => {
  const job = { schemas: [], out: path.join(project(files), "out") };
  expect((await withProjectDefaults(job)).options.emit).toBe(emit);
  expect((await withProjectDefaults({ ...job, emit: "ts" })).options.emit).toBe("ts");
});

test("a schema in capitals gets a hint, until a naming is chosen", async () => {
  const content = '<xs:complexType name="A"><xs:attribute name="SHORT-NAME"/></xs:complexType>';
  const dir = project({ "a.xsd": xsd("a", content) });
  const generate = ["generate", "a.xsd", "--out", "out", "--offline", "--no-format"];
  expect((await cli(dir, ...generate)).out).toMatch(/getSHORTNAME.*--naming camel/);
  expect((await cli(dir, ...generate, "--naming", "jaxb")).out).toMatch(/^out: /);
});
