import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { generate } from "xsdbind/generator";
import { outside, read, SHOP, write, xsd } from "../../support/project.js";

const project = outside();
const MANIFEST = "out/xsdbind.manifest.json";
const FILES = {
  "xsd/top.xsd": xsd(
    "top",
    '<xs:import namespace="urn:shop" schemaLocation="../shop.xsd"/><xs:include schemaLocation="../later.xsd"/>',
  ),
  "shop.xsd": SHOP,
  "a.xjb": '<bindings xmlns="http://java.sun.com/xml/ns/jaxb"/>',
  "adapter.ts": "",
};

function run(dir: string, options = {}) {
  const at = (name: string) => path.join(dir, name);
  const mappings = { "xs:date": { from: at("adapter.ts") } };
  return generate({
    schemas: [at("xsd")],
    out: at("out"),
    bindingFiles: [at("a.xjb")],
    offline: true,
    mappings,
    ...options,
  });
}

test("the manifest is the same wherever the project lies, and a moved project is up to date", async () => {
  const [one, other] = [project(FILES), project(FILES)];
  const first = await run(one);
  await run(other);
  expect(read(one, MANIFEST)).toBe(read(other, MANIFEST));
  const moved = `${one}-moved`;
  fs.renameSync(one, moved);
  const stamps = () => [MANIFEST, "out", "out/index.ts"].map((file) => fs.statSync(path.join(moved, file)).mtimeMs);
  const before = stamps();
  expect(await run(moved)).toMatchObject({ skipped: true, written: [], classes: first.classes });
  expect(stamps()).toEqual(before);
});

test("whatever decides the output ends the skipping", async () => {
  const dir = project(FILES);
  await run(dir);
  const changes = [
    { "shop.xsd": SHOP.replace("MemoType", "NoteType").replace("MemoType", "NoteType") },
    { "later.xsd": xsd("top", "") },
    { "xsd/new.xsd": xsd("fresh", "") },
    { "a.xjb": `${FILES["a.xjb"]}\n` },
    { ".prettierrc": "{}" },
    { ".editorconfig": "[*]\nindent_size = 3" },
    { "package.json": '{ "prettier": { "semi": false } }' },
    { "out/index.ts": `${read(dir, "out/index.ts")}// edited` },
  ];
  for (const change of changes) {
    write(dir, change);
    expect([(await run(dir)).skipped, (await run(dir)).skipped], Object.keys(change)[0]).toEqual([false, true]);
  }
  for (const options of [{ force: true }, { check: true }, { roots: ["memo"] }])
    expect((await run(dir, options)).skipped).toBe(false);
});

test("a run that missed a download is repeated, unless the next is offline", async () => {
  let isUp = false;
  const server = http.createServer((_, response) => response.writeHead(isUp ? 200 : 404).end(SHOP));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/shop.xsd`;
  const dir = project({
    ...FILES,
    "xsd/top.xsd": xsd("top", `<xs:import namespace="urn:shop" schemaLocation="${address}"/>`),
  });
  const again = (offline: boolean) => run(dir, { offline, format: false, cache: path.join(dir, "cache") });
  expect(await again(true)).toMatchObject({ classes: 0 });
  expect(await again(false)).toMatchObject({ skipped: false, classes: 0 });
  expect(await again(true)).toMatchObject({ skipped: true });
  isUp = true;
  expect(await again(false)).toMatchObject({ skipped: false, classes: 3 });
  expect(await again(false)).toMatchObject({ skipped: true });
});
