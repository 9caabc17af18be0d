// Follows docs/guides/woml.md, and compares what its program prints with what another parser finds in the samples.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parse } from "../conformance/losses.js";
import { compile } from "../support/compile.js";
import { dataFolder, ROOT } from "../support/files.js";

const WORK = path.join(ROOT, ".scratch/woml-guide");
const wild = path.join(dataFolder("wild/"), "wild");
const samples = fs.readdirSync(path.join(wild, "woml/docs")).map((name) => path.join(wild, "woml/docs", name));

function run(program: string, ...words: string[]) {
  const result = spawnSync(process.execPath, ["--import", "tsx", program, ...words], { cwd: ROOT, encoding: "utf8" });
  assert.equal(result.status, 0, result.stderr);
  return result;
}

const xsdbind = (...words: string[]) =>
  run("generator/cli/bin.ts", ...words, "--catalog", path.join(wild, "catalog.xml"), "--offline");

fs.rmSync(WORK, { recursive: true, force: true });
const [schemas, program] = [path.join(WORK, "schemas"), path.join(WORK, "woml-fronts.ts")];
const gml = "http://schemas.opengis.net/gml/3.2.1/gml.xsd";
const { stderr } = xsdbind("infer", ...samples, "--schema", gml, "--out", schemas);
assert.match(stderr, /coldfront\.xml:96:9 \S+@srsDimension: found ""/);
assert.deepEqual(fs.readdirSync(schemas), ["dc.xsd", "womlcore.xsd", "womlqty.xsd", "womlswo.xsd"]);
xsdbind("generate", schemas, "--strict", "--no-format", "--out", path.join(WORK, "bindings/woml"));
fs.copyFileSync(path.join(ROOT, "examples/guides/woml-fronts.ts"), program);
assert.deepEqual(compile([program], { types: ["node"] }), []);

const expected = samples.flatMap((file) => {
  const elements = parse(fs.readFileSync(file)).getElementsByTagName("*");
  return elements
    .filter(({ localName }) => localName.endsWith("Front"))
    .map((front) => {
      const lists = front
        .getElementsByTagName("gml:posList")
        .map(({ textContent }) => textContent!.trim().split(/\s+/));
      const numbers = lists.flat().map((text) => Number(text).toFixed(2));
      return `${front.localName.replace("Front", " front").toLowerCase()}: ${numbers.join(" ")}`;
    });
});
assert(expected.length > 0);
assert.deepEqual(
  run(program, ...samples)
    .stdout.replaceAll(",", "")
    .trim()
    .split("\n"),
  expected,
);
console.log(`ok   woml-fronts.ts lists the ${expected.length} fronts of ${samples.length} samples`);
