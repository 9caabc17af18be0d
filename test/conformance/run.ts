// Takes test/cases, and the outside data in the folder that XSDBIND_DATA names, through the package.
// docs/conformance.md describes the data, the checks and the options.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { ROOT } from "../support/files.js";
import { type Check, type Outcome, readManifest, type SchemaSet } from "./checks.js";
import { runEdits } from "./edits.js";
import { runImperfect } from "./imperfect.js";
import { surprisesIn } from "./known-failures.js";
import { type RuleSet, runRules } from "./rules.js";
import { runSchemaSets } from "./schema-sets.js";
import { runXmlconf } from "./xmlconf.js";

const text = { type: "string", default: "" } as const;
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    suite: text,
    name: text,
    check: text,
    every: text,
    jobs: text,
    typecheck: { type: "boolean" },
    compact: { type: "boolean" },
  },
});
const isWanted = ({ suite, name }: { suite: string; name: string }) =>
  new RegExp(options.suite).test(suite) && new RegExp(options.name).test(name);
const wantsCheck = (check: string) => new RegExp(options.check).test(check);
const inSuite = (suite: string, outcomes: Outcome[]): Check[] => outcomes.map((outcome) => ({ suite, ...outcome }));

function wantedSets<Line extends SchemaSet | RuleSet>(folder: string): Line[] {
  const every = Number(options.every) || 1;
  return readManifest<Line>(folder)
    .filter(isWanted)
    .filter((_, index) => index % every === 0);
}

async function checkSchemas(folder: string): Promise<Check[]> {
  const sets = wantedSets<SchemaSet>(folder);
  const settings = { jobs: Number(options.jobs) || undefined, typecheck: options.typecheck, compact: options.compact };
  const checks = wantsCheck("bindings") ? await runSchemaSets(sets, folder, settings) : [];
  for (const set of sets.filter(({ suite }) => !suite.startsWith("xsts"))) {
    if (wantsCheck("imperfect")) checks.push(...inSuite(set.suite, await runImperfect(folder, [set])));
    if (wantsCheck("edits")) checks.push(...inSuite(set.suite, await runEdits(folder, set)));
  }
  return checks;
}

async function checkRules(folder: string): Promise<Check[]> {
  if (!wantsCheck("rules")) return [];
  const checks: Check[] = [];
  for (const set of wantedSets<RuleSet>(folder)) checks.push(...inSuite(set.suite, await runRules(folder, set)));
  return checks;
}

function checkXml(folder: string): Check[] {
  return wantsCheck("xml") ? inSuite("xmlconf", runXmlconf(folder)).filter(isWanted) : [];
}

const PARTS: Record<string, (folder: string) => Check[] | Promise<Check[]>> = {
  cases: checkSchemas,
  corpus: checkSchemas,
  wild: checkSchemas,
  xsts: checkSchemas,
  xmlconf: checkXml,
  rules: checkRules,
};

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-data-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** The folder of a part, unpacked if the data has it as an archive. */
function folderOf(part: string): string | undefined {
  if (part === "cases") return path.join(ROOT, "test/cases");
  if (!process.env.XSDBIND_DATA) return undefined;
  const folder = path.resolve(process.env.XSDBIND_DATA, part);
  if (fs.existsSync(folder)) return folder;
  if (!fs.existsSync(`${folder}.tar.gz`)) return undefined;
  execFileSync("tar", ["xzf", `${folder}.tar.gz`, "-C", scratch]);
  return path.join(scratch, part);
}

function printTally(checks: Check[]): void {
  const tally = new Map<string, { passed: number; all: number }>();
  for (const { suite, contributor, kind, failure } of checks) {
    for (const key of [`${suite}: ${kind}`, ...(contributor ? [`${suite}: ${kind}, ${contributor}`] : [])]) {
      const { passed, all } = tally.get(key) ?? { passed: 0, all: 0 };
      tally.set(key, { passed: passed + Number(!failure), all: all + 1 });
    }
  }
  for (const [key, { passed, all }] of [...tally].sort())
    console.log(`${key}: ${passed} of ${all} (${((100 * passed) / all).toFixed(2)}%)`);
}

const parts = positionals.length ? positionals : Object.keys(PARTS);
const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);

console.log(`Testing ${path.relative(ROOT, fileURLToPath(import.meta.resolve("xsdbind")))}`);
const results: Check[][] = [];
for (const part of parts) {
  const folder = folderOf(part);
  if (folder) results.push(await PARTS[part](folder));
  else console.log(`Skipped: conformance on ${part}, which needs XSDBIND_DATA to name a folder that holds it`);
}

const checks = results.flat();
printTally(checks);
const surprises = surprisesIn(checks);
for (const surprise of surprises) console.log(surprise);
const failed = checks.filter(({ failure }) => failure).length;
console.log(`${failed} of ${checks.length} checks fail; ${surprises.length} differ from known-failures.tsv`);
// A filter that matches nothing is a mistake; missing data is not.
process.exitCode = surprises.length || (results.length && !checks.length) ? 1 : 0;
