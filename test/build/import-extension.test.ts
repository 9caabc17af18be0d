import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { chooseImportExtension } from "../../generator/job/import-extension.js";
import { cli, outside, read, SHOP, write } from "./support.js";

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
  [{ "deno.jsonc": "{}" }, ".ts"],
  [{ "package.json": '{ "devDependencies": { "jest": "30" } }' }, ""],
  [{ ...ESM, "next.config.mjs": "" }, ""],
  [{ "package.json": '{ "scripts": { "start": "node --watch src/main.ts" } }' }, ".ts"],
  [{ "package.json": '{ "type": "module", "engines": { "node": ">=24" } }' }, ".ts"],
  [{ "package.json": '{ "scripts": null, "engines": 1, "dependencies": "x" }' }, ".js"],
])("%j needs %j", async (files, extension) => {
  const out = path.join(project(files), "src/bindings");
  expect(await chooseImportExtension({ schemas: [], out })).toMatchObject({ extension });
  expect(await chooseImportExtension({ schemas: [], out, emit: "js" })).toEqual({ extension: ".js" });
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
