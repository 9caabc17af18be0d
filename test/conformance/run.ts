// Runs the outside test data in the folder that XSDBIND_DATA names. docs/conformance.md says what it holds.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { type Check, readManifest } from "./checks.js";
import { runImperfect } from "./imperfect.js";
import { surprisesIn } from "./known-failures.js";
import { runSchemaSets } from "./schema-sets.js";
import { runXmlconf } from "./xmlconf.js";

const text = { type: "string", default: "" } as const;
const { values: options } = parseArgs({ options: { suite: text, name: text, jobs: text } });
const wanted = (suite: string, name = "") =>
  new RegExp(options.suite).test(suite) && new RegExp(options.name).test(name);

const data = process.env.XSDBIND_DATA;
if (!data) {
  console.log("Skipped: XSDBIND_DATA names no folder of test data.");
  process.exit();
}
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-data-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** A folder of the data, unpacked if it is there as an archive. */
function part(name: string): string | undefined {
  const folder = path.resolve(data!, name);
  if (fs.existsSync(folder)) return folder;
  if (!fs.existsSync(`${folder}.tar.gz`)) return void console.log(`Skipped: the data has no ${name}.`);
  execFileSync("tar", ["xzf", `${folder}.tar.gz`, "-C", scratch]);
  return path.join(scratch, name);
}

const checks: Check[] = [];
const xmlconf = wanted("xmlconf") && part("xmlconf");
if (xmlconf) checks.push(...runXmlconf(xmlconf).map((outcome) => ({ suite: "xmlconf", contributor: "", ...outcome })));
for (const folder of ["cases", "corpus", "xsts"].map(part)) {
  if (!folder) continue;
  const sets = readManifest(folder).filter(({ suite, name }) => wanted(suite, name));
  checks.push(...(await runSchemaSets(sets, folder, Number(options.jobs) || undefined)));
  for (const set of sets.filter(({ suite }) => !suite.startsWith("xsts"))) {
    const outcomes = await runImperfect(folder, [set]);
    checks.push(...outcomes.map((outcome) => ({ suite: set.suite, contributor: "", ...outcome })));
  }
}

const tally = new Map<string, { passed: number; all: number }>();
for (const { suite, contributor, kind, failure } of checks) {
  for (const key of new Set([`${suite}: ${kind}`, `${suite}: ${kind}${contributor && `, ${contributor}`}`])) {
    const { passed, all } = tally.get(key) ?? { passed: 0, all: 0 };
    tally.set(key, { passed: passed + Number(!failure), all: all + 1 });
  }
}
for (const [key, { passed, all }] of [...tally].sort())
  console.log(`${key}: ${passed} of ${all} (${((100 * passed) / all).toFixed(2)}%)`);
const surprises = surprisesIn(checks);
for (const surprise of surprises) console.log(surprise);
const failed = checks.filter(({ failure }) => failure).length;
console.log(`${failed} of ${checks.length} checks fail; ${surprises.length} differ from known-failures.tsv`);
process.exitCode = surprises.length || !checks.length ? 1 : 0;
