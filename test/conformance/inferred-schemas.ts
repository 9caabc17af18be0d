// Infers schemas from the documents of published standards. Every document must be valid under the schemas of its whole
// set, for xsdbind and libxml2. Prints the share of unseen documents that open when every other one is given.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { XmlDocument } from "libxml2-wasm";
import { readManifest } from "./checks.js";
import { dataFolder } from "../support/files.js";
import { checkWithLibxml2, infer, inferTexts } from "../generator/infer/support.js";

const data = dataFolder("wild/ and corpus/");

function setsOf(folder: string): [name: string, files: string[]][] {
  const sets = readManifest(path.join(data, folder));
  return sets.map(({ name, documents }) => [name, documents.map((document) => path.join(data, folder, document.path))]);
}

const woml = path.join(data, "wild/woml/docs");
const sets = new Map([
  ...setsOf("wild"),
  ...setsOf("corpus").filter(([name]) => name.startsWith("musicxml")),
  ["woml", fs.readdirSync(woml).map((name) => path.join(woml, name))],
]);

const work = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-"));

function isWellFormed(bytes: Uint8Array): boolean {
  try {
    XmlDocument.fromBuffer(bytes).dispose();
    return true;
  } catch {
    return false;
  }
}

async function check(name: string, files: string[]): Promise<string> {
  const samples = files
    .toSorted()
    .map((file) => fs.readFileSync(file))
    .filter(isWellFormed);
  const out = path.join(work, name);
  const whole = await infer(samples, out);
  assert.deepEqual([...(await inferTexts(samples.toReversed(), out)).files], [...whole.files]);
  for (const sample of samples) whole.context.marshal(whole.context.unmarshal(sample));
  checkWithLibxml2(whole.entry, samples);

  // Each half is given in turn, so every document is unseen once.
  let opened = 0;
  for (const half of [0, 1]) {
    const { accepts } = await infer(
      samples.filter((_, index) => index % 2 === half),
      `${out}-${half}`,
    );
    opened += samples.filter((sample, index) => index % 2 !== half && accepts(sample)).length;
  }
  return `${opened} of ${samples.length} unseen documents open (${Math.round((100 * opened) / samples.length)}%)`;
}

try {
  const wanted = process.argv.slice(2);
  for (const [name, files] of sets) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    try {
      console.log(`ok   ${name}: ${await check(name, files)}`);
    } catch (error) {
      console.log(`FAIL ${name}: ${String(error).slice(0, 1000)}`);
      process.exitCode = 1;
    }
  }
} finally {
  fs.rmSync(work, { recursive: true });
}
