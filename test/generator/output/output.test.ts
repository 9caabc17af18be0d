import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { contentHash } from "../../../generator/load/content-hash.js";
import { GENERATED_HEADER } from "../../../generator/output/header.js";
import { readRecord } from "../../../generator/output/manifest.js";
import { writeOutput } from "../../../generator/output/write-output.js";
import { folderWith, snapshot } from "../load/support.js";

const MANIFEST = "out/xsdbind.manifest.json";
const source = (text) => `${GENERATED_HEADER}\n${text}\n`;
const FIRST = { "index.ts": source(1), "old/deep/a.ts": source(1), "same.ts": source(1), "package.json": "{}\n" };
const SECOND = { "index.ts": source(2), "new/b.ts": source(2), "same.ts": source(1) };
const write = (at, files, options?) => writeOutput(at("out"), new Map(Object.entries(files)), options);
const conflictAt = (file) => ({ name: "SchemaError", diagnostics: [{ code: "output-conflict", file }] });

async function generated() {
  const at = folderWith();
  await write(at, FIRST, { record: { run: 1 } });
  return at;
}

afterEach(() => vi.restoreAllMocks());

test("writes what changed, and removes its stale files and their folders", async () => {
  const at = await generated();
  fs.utimesSync(at("out/same.ts"), 1, 1);
  const before = snapshot(at());
  const expected = {
    written: ["index.ts", "new/b.ts"],
    removed: ["old/deep/a.ts", "package.json"],
    unchanged: ["same.ts"],
    manifestChanged: true,
  };
  expect(await write(at, SECOND, { check: true })).toEqual(expected);
  expect(snapshot(at())).toEqual(before);
  expect(await write(at, SECOND)).toEqual(expected);
  expect(snapshot(at("out"))).toEqual({ ...SECOND, new: null, "xsdbind.manifest.json": expect.any(String) });
  expect(fs.statSync(at("out/same.ts")).mtimeMs).toBe(1000);
});

test("touches nothing when nothing changed but line endings and the order of the files", async () => {
  const at = await generated();
  for (const file of ["out/package.json", "out/index.ts", MANIFEST]) {
    fs.writeFileSync(at(file), fs.readFileSync(at(file), "utf8").replaceAll("\n", "\r\n"));
  }
  fs.utimesSync(at("out"), 1, 1);
  const result = await write(at, Object.fromEntries(Object.entries(FIRST).reverse()), { record: { run: 1 } });
  expect(result).toMatchObject({ written: [], removed: [], manifestChanged: false });
  expect(fs.statSync(at("out")).mtimeMs).toBe(1000);
  expect(readRecord(at("out"))).toEqual({ record: { run: 1 }, intact: true });
});

test("readRecord notices an edited or missing file", async () => {
  const at = await generated();
  fs.appendFileSync(at("out/index.ts"), "x");
  expect(readRecord(at("out")).intact).toBe(false);
  fs.rmSync(at("out/index.ts"));
  expect(readRecord(at("out")).intact).toBe(false);
  expect(readRecord(at("absent"))).toBeUndefined();
});

test.each([
  ["a file of the user's", "out/new/b.ts", "out/new/b.ts"],
  ["a listed file without its header", "out/index.ts", "out/index.ts"],
  ["a folder in place of a file", "out/new/b.ts/x", "out/new/b.ts"],
  ["a file in place of a folder", "out/new", "out/new"],
  ["a foreign manifest", MANIFEST, MANIFEST],
])("stops at %s before changing anything", async (_, file, named) => {
  const at = await generated();
  fs.mkdirSync(at(`${file}/..`), { recursive: true });
  fs.writeFileSync(at(file), "mine");
  const before = snapshot(at());
  await expect(write(at, SECOND)).rejects.toMatchObject(conflictAt(at(named)));
  expect(snapshot(at())).toEqual(before);
});

test("keeps a stale file that the user took over, and a copy that it did not list", async () => {
  const at = await generated();
  fs.writeFileSync(at("out/old/deep/a.ts"), "mine");
  fs.writeFileSync(at("out/copy.ts"), source(1));
  expect((await write(at, SECOND)).removed).toEqual(["package.json"]);
  expect(snapshot(at("out"))).toMatchObject({ "old/deep/a.ts": "mine", "copy.ts": source(1) });
});

test.each([
  ["lost", (file) => fs.rmSync(file)],
  ["spoilt by a merge", (file) => fs.appendFileSync(file, "<<<<<<< HEAD")],
])("with its manifest %s, replaces files with the header and deletes none", async (_, spoil) => {
  const at = await generated();
  spoil(at(MANIFEST));
  expect(await write(at, SECOND)).toMatchObject({ written: ["index.ts", "new/b.ts"], removed: [] });
  expect(readRecord(at("out")).intact).toBe(true);
});

test("reaches nothing outside the folder, by a manifest, a link or a name", async () => {
  const at = folderWith({ "outside/a.ts": source(1), "out/.keep": "" });
  fs.symlinkSync(at("outside"), at("out/link"));
  fs.symlinkSync(at("outside/a.ts"), at("out/a.ts"));
  for (const file of ["../outside/a.ts", at("outside/a.ts"), "..\\outside\\a.ts", "link/a.ts", "a.ts"]) {
    const manifest = { generator: "xsdbind", version: 1, files: { [file]: contentHash(source(1)) } };
    fs.writeFileSync(at(MANIFEST), JSON.stringify(manifest));
    expect((await write(at, {})).removed).toEqual([]);
    await expect(write(at, { [file]: source(2) })).rejects.toMatchObject({ name: "SchemaError" });
  }
  expect(snapshot(at("outside"))).toEqual({ "a.ts": source(1) });
});

test("refuses names that differ only in case, an output that is a file, and a newer manifest", async () => {
  await expect(write(folderWith(), { "A.ts": "", "a.ts": "" })).rejects.toThrow(/but for case/);
  await expect(write(folderWith({ out: "" }), SECOND)).rejects.toThrow(/where the output folder must be/);
  await expect(write(folderWith({ [MANIFEST]: '{"generator":"xsdbind","version":2}' }), {})).rejects.toThrow(/newer/);
});

test.each(["writeFileSync", "renameSync", "mkdirSync"])("rolls back when any call of %s fails", async (method) => {
  for (const at of [await generated(), folderWith()]) {
    const before = snapshot(at());
    const real = fs[method];
    let failures = 0;
    for (; ; failures++) {
      let calls = 0;
      const spy = vi.spyOn(fs, method).mockImplementation((...parameters) => {
        if (calls++ === failures) throw new Error("ENOSPC: no space left on device");
        return real(...parameters);
      });
      const outcome = await write(at, SECOND).catch((error) => error);
      spy.mockRestore();
      if (calls <= failures) break;
      expect(outcome).toMatchObject({ name: "SchemaError", message: expect.stringContaining("ENOSPC") });
      expect(snapshot(at())).toEqual(before);
    }
    expect(failures).toBeGreaterThan(0);
    expect(snapshot(at("out"))).toMatchObject(SECOND);
  }
});

test("after a run that was killed at any step, the next leaves only its own files", async () => {
  const withoutHeader = FIRST["package.json"];
  const at = await generated();
  const stills: string[] = [];
  let isCopying = false;
  for (const method of ["writeFileSync", "renameSync", "rmSync", "rmdirSync"]) {
    const real = fs[method];
    vi.spyOn(fs, method).mockImplementation((...parameters) => {
      if (!isCopying) {
        isCopying = true;
        stills.push(at(`killed-${stills.length}`));
        fs.cpSync(at("out"), stills.at(-1), { recursive: true });
        isCopying = false;
      }
      return real(...parameters);
    });
  }
  await write(at, { ...SECOND, "package.json": withoutHeader });
  vi.restoreAllMocks();
  expect(stills.length).toBeGreaterThan(8);
  for (const out of stills) {
    expect(readRecord(out)?.intact).toBeFalsy();
    const files = { "index.ts": source(3), "package.json": withoutHeader };
    await writeOutput(out, new Map(Object.entries(files)));
    expect(snapshot(out)).toEqual({ ...files, "xsdbind.manifest.json": expect.any(String) });
  }
});

test("keeps the staging folder of a run that is under way, and a folder of the user's with such a name", async () => {
  const others = { [`.xsdbind-${process.ppid}-abcdef/new-0`]: "", ".xsdbind-backup/notes.txt": "mine" };
  const at = folderWith({ ...others, ".xsdbind-abcdef/new-0": "from release 0.1" });
  await writeOutput(at(), new Map());
  expect(snapshot(at())).toMatchObject(others);
  expect(fs.existsSync(at(".xsdbind-abcdef"))).toBe(false);
});
