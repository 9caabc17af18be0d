// Damages valid invoices one field at a time, and counts how often EN 16931's findings list that field.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type DataPath, type Issue, ValidationError } from "xsdbind";
import { loadContext } from "xsdbind/generator";
import { dataFolder } from "../support/files.js";

const INVOICES = ["ubl-tc434-example2.xml", "ubl-tc434-example4.xml", "ubl-tc434-example5.xml"];
const LEAST_SHARE = 0.8;
const GREATEST_MEDIAN = 6;

type Data = Record<string | number, unknown>;

function* pathsIn(data: unknown, above: DataPath = []): Generator<DataPath> {
  for (const [key, value] of typeof data === "object" && data ? Object.entries(data) : []) {
    if (key.startsWith("$")) continue;
    const here = [...above, Array.isArray(data) ? Number(key) : key];
    yield here;
    yield* pathsIn(value, here);
  }
}

/** Changes a number or a text, or removes an element or a list. Undefined for an item, whose index the next would take. */
function damaged(valid: unknown, field: DataPath): Data | undefined {
  const key = field.at(-1)!;
  if (typeof key === "number") return undefined;
  const copy = structuredClone(valid) as Data;
  const owner = field.slice(0, -1).reduce((held, step) => held[step] as Data, copy);
  const value = owner[key];
  if (typeof value === "object") owner[key] = undefined;
  else owner[key] = typeof value === "boolean" ? !value : /^-?[\d.]+$/.test(`${value}`) ? `${Number(value) + 7}` : "Q9";
  return copy;
}

const data = dataFolder("corpus/");
const work = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-fields-"));
const ubl = "rules/en16931/ubl";
execFileSync("tar", ["xzf", path.join(data, "rules.tar.gz"), "-C", work, `${ubl}/schematron`, `${ubl}/examples`]);
const context = await loadContext({
  schemas: [path.join(data, "corpus/ubl/schemas/maindoc/UBL-Invoice-2.1.xsd")],
  catalogs: [path.join(data, "corpus/catalog.xml")],
  rules: [path.join(work, ubl, "schematron/EN16931-UBL-validation.sch")],
  offline: true,
});
const invoices = INVOICES.map((name) => context.unmarshal(fs.readFileSync(path.join(work, ubl, "examples", name))));
fs.rmSync(work, { recursive: true });

function findingsIn(json: Data): Issue[] {
  try {
    return context.validate(context.fromJSON(json, { validate: false })).filter(({ code }) => code === "rule");
  } catch (error) {
    if (error instanceof ValidationError) return [];
    throw error;
  }
}

const sizes: number[] = [];
const missed: string[] = [];
for (const valid of invoices.map((invoice) => context.toJSON(invoice))) {
  assert.deepEqual(findingsIn(valid), []);
  for (const field of pathsIn(valid)) {
    const mutant = damaged(valid, field);
    for (const { rule, fields } of mutant ? findingsIn(mutant) : []) {
      sizes.push(fields!.length);
      // A group that was removed counts as listed by any field within it. An ancestor of the damage does not count.
      if (!fields!.some((listed) => field.every((key, index) => key === listed[index])))
        missed.push(`${rule} ${field.join(".")}`);
    }
  }
}

sizes.sort((a, b) => a - b);
const share = 1 - missed.length / sizes.length;
const [median, ninthDecile] = [0.5, 0.9].map((part) => sizes[Math.floor(sizes.length * part)]!);
console.log(`${(share * 100).toFixed(1)}% of ${sizes.length} findings list the damaged field`);
console.log(`fields of a finding: median ${median}, nine in ten at most ${ninthDecile}, greatest ${sizes.at(-1)}`);
if (process.argv.includes("--missed")) console.log(missed.join("\n"));
assert(sizes.length > 200 && share >= LEAST_SHARE && median! <= GREATEST_MEDIAN);
