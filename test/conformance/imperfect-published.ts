// Opens published files that break their schemas in ways that `tolerate` and `aliases` excuse, and writes them back.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { type ReadOptions, ValidationError } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { dataFolder } from "../support/files.js";
import { readManifest } from "./checks.js";
import { losses, parse } from "./losses.js";

const wild = path.join(dataFolder("wild/"), "wild");
const inWild = (file: string) => path.join(wild, file);
const sets = readManifest(wild);

async function load(name: string) {
  const { schemas, catalog, documents } = sets.find((set) => set.name === name);
  const context = await loadContext({ schemas: schemas.map(inWild), catalogs: [inWild(catalog)], offline: true });
  const files: string[] = documents.map((document) => inWild(document.path));
  return { context, files };
}

const word = await load("ooxml-wml");
const foreign = { tolerate: ["foreign"] } as const;
let opened = 0;
for (const file of word.files) {
  const bytes = fs.readFileSync(file);
  let root;
  try {
    root = word.context.unmarshal(bytes, { ...foreign, file: path.relative(inWild(""), file) });
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    console.log(`     ${error.message.split("\n").slice(0, 2).join(" ").slice(0, 200)}`);
    continue;
  }
  const restored = word.context.fromJSON(JSON.parse(JSON.stringify(root)), foreign);
  for (const copy of [root, restored])
    assert.deepEqual([...losses(parse(bytes), parse(word.context.marshal(copy, foreign)))], [], file);
  const preserved = word.context.unmarshal(bytes, { ...foreign, preserve: true });
  assert(bytes.equals(word.context.toBytes(preserved, foreign)), file);
  opened++;
}
assert(opened >= 88, `only ${opened} Word parts open`);
console.log(`ok   ${opened} of ${word.files.length} Word parts open, and are written back whole`);

const ONIX = "http://ns.editeur.org/onix/3.0/reference";
const onix = await load("onix-3.0");
let valid = 0;
for (const file of onix.files) {
  const bytes = fs.readFileSync(file);
  const own = parse(bytes).namespaceURI ?? "";
  let issues = 0;
  const options: ReadOptions = { aliases: own === ONIX ? {} : { [own]: ONIX }, onIssue: () => issues++ };
  const root = onix.context.unmarshal(bytes, { ...options, preserve: true });
  assert(bytes.equals(onix.context.toBytes(root, { validate: !issues })), file);
  if (!issues) valid++;
}
console.log(`ok   all ${onix.files.length} ONIX files open and come back the same; ${valid} have no other fault`);
