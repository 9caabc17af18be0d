import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import yargs from "yargs";
import { inferCommand } from "../../../generator/cli/infer-command.js";
import { folderWith, schema, snapshot } from "../load/support.js";

afterEach(() => void vi.restoreAllMocks());

async function run(at, samples, ...flags) {
  const lines = [];
  for (const name of ["log", "error"]) vi.spyOn(console, name).mockImplementation((line) => lines.push(line));
  vi.spyOn(process.stdout, "write").mockImplementation((text, done) => (lines.push(text.trimEnd()), done(), true));
  const words = ["infer", ...samples.map((name) => at(name)), "--out", at("out"), "--offline", ...flags];
  await yargs(words).command(inferCommand).fail(false).parseAsync();
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  return {
    status,
    printed: lines
      .join("\n")
      .replaceAll(at(), "")
      .replace(/(?<=^|\n)[\\/]/g, ""),
  };
}

test("takes files, gzip, folders and globs", async () => {
  const at = folderWith({
    "one.gml": Buffer.from("\uFEFF<r><a/></r>", "utf16le"),
    "in/deep/two.xml.gz": gzipSync("<r><b/></r>"),
    "in/notes.txt": "no XML",
    "three.kml": "<r><c/></r>",
  });
  const { status, printed } = await run(at, ["one.gml", "in", "*.kml"]);
  expect([status, printed]).toEqual([0, expect.stringMatching(/r\.xsd\nInferred 1 schema from 3 samples\.$/)]);
  expect(snapshot(at("out"))["r.xsd"].match(/(?<=element name=")\w/g)).toEqual(["r", "a", "b", "c"]);
});

test("names each sample that cannot be read, and writes nothing", async () => {
  const at = folderWith({ "good.xml": "<r/>", "bad.xml": "<r>\n <a></r>", "cut.gz": gzipSync("<r/>").subarray(0, 12) });
  const { status, printed } = await run(at, ["bad.xml", "good.xml", "cut.gz", "gone.xml"]);
  expect(status).toBe(1);
  expect(printed).toMatch(/^bad\.xml:2:5: found <\/r>.*\ncut\.gz: the gzip.*\ngone\.xml: .*no such file.*\n3 samples/);
  expect(fs.existsSync(at("out"))).toBe(false);
});

test("says where a sample breaks a known schema", async () => {
  const at = folderWith({
    "k.xsd": schema('<xs:element name="n" type="xs:int"/>', 'targetNamespace="urn:k"'),
    "a.xml": '<r xmlns:k="urn:k">\n  <k:n>many</k:n></r>',
  });
  const { status, printed } = await run(at, ["a.xml"], "--schema", at("k.xsd"));
  expect([status, printed]).toEqual([0, expect.stringMatching(/^a\.xml:2:\d+ \/r\/k:n: found "many".*1 issue in 1/s)]);
});

test("replaces its own files, but none that was edited or is another's", async () => {
  const at = folderWith({ "a.xml": "<r/>", "b.xml": '<r xmlns:p="urn:p" p:b="1"/>' });
  await run(at, ["a.xml"]);
  // As git checks it out on Windows.
  fs.writeFileSync(at("out/r.xsd"), snapshot(at("out"))["r.xsd"].replaceAll("\n", "\r\n"));
  await run(at, ["b.xml"]);
  const own = snapshot(at("out"));
  expect(own["r.xsd"]).toContain("p:b");
  for (const text of [own["p.xsd"].replace("xs:int", "xs:long"), schema()]) {
    fs.writeFileSync(at("out/p.xsd"), text);
    await expect(run(at, ["a.xml", "b.xml"])).rejects.toThrow(/p\.xsd.*not overwritten/);
    expect(snapshot(at("out"))).toEqual({ ...own, "p.xsd": text });
  }
});

test.each([
  ["--no-schema", "--schema needs a value."],
  ["--no-catalog", "--catalog needs a value."],
  ["--cache=", "--cache needs a value."],
])("%s is a fault of the call", async (flag, message) => {
  await expect(run(folderWith({ "a.xml": "<a/>" }), ["a.xml"], flag)).rejects.toThrow(message);
});
