// Runs the programs of examples/guides/ against bindings of the published schemas. Arguments pick programs by name.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { generate } from "xsdbind/generator";
import { startJudge } from "../conformance/judge.js";
import { readPage } from "../docs/pages.js";
import { compile } from "../support/compile.js";
import { dataFolder, ROOT } from "../support/files.js";
import { type Guide, GUIDES, RULES, SCHEMAS } from "./guides.js";

const WORK = path.join(ROOT, ".scratch/guide-programs");
const data = dataFolder("corpus/");
const catalog = path.join(data, "corpus/catalog.xml");
const schemasOf = (bindings: Guide["bindings"]) =>
  [SCHEMAS[bindings]].flat().map((file) => path.join(data, "corpus", file));
const wanted = process.argv.slice(2);
const guides = GUIDES.filter(({ program }) => !wanted.length || wanted.some((name) => program.includes(name)));
assert(guides.length, `no program is named ${wanted.join(" or ")}`);

function rulesOf(bindings: Guide["bindings"]) {
  const { rules, ...options } = RULES[bindings] ?? {};
  for (const file of rules ?? [])
    execFileSync("tar", ["xzf", path.join(data, "rules.tar.gz"), "-C", WORK, path.dirname(file)]);
  return { ...options, rules: rules?.map((file) => path.join(WORK, file)) };
}

async function assertValid(bindings: Guide["bindings"], files: readonly string[]): Promise<void> {
  assert.ifError(await judge.ask("SCHEMA", catalog, ...schemasOf(bindings)));
  for (const file of files) assert.ifError(await judge.ask("VALID", file));
}

function checkDiff({ from, bindings, diffShownIn }: Guide): void {
  if (!from || !diffShownIn) return;
  const command = [path.join(ROOT, "dist/generator/cli/bin.js"), "diff", "--offline", "--catalog", catalog];
  const { stdout, stderr } = spawnSync(process.execPath, [...command, ...schemasOf(from), ...schemasOf(bindings)], {
    encoding: "utf8",
  });
  const printed = stdout.split("\n").map((line) => line.trim());
  const shown = readPage(diffShownIn).blocks.find(({ language }) => language === "text")!;
  for (const line of shown.text.trim().split("\n"))
    assert(printed.includes(line.trim()), `xsdbind diff does not print "${line}", but:\n${stdout}${stderr}`);
}

async function check({ program, bindings, from, input, prints, writes, replaces }: Guide): Promise<void> {
  const source = input && path.join(input.startsWith("corpus/") ? data : WORK, input);
  const output = writes && path.join(WORK, program.replace(/\.ts$/, ".xml"));
  const files = [source, output].filter((file) => file !== undefined);
  const printed = execFileSync(process.execPath, ["--import", "tsx", path.join(WORK, program), ...files], {
    cwd: ROOT,
    encoding: "utf8",
  });
  const lines = printed.split("\n").slice(0, -1);
  assert.equal(lines.length, prints.length, `it printed:\n${printed}`);
  prints.forEach((line, index) =>
    typeof line === "string" ? assert.equal(lines[index], line) : assert.match(lines[index]!, line),
  );
  const written = output ? fs.readFileSync(output, "utf8").replace(/>\s+</g, "><") : "";
  for (const part of writes ?? [])
    assert(typeof part === "string" ? written.includes(part) : part.test(written), `${output} lacks ${part}`);
  if (replaces) assert.equal(fs.readFileSync(output!, "utf8"), fs.readFileSync(source!, "utf8").replace(...replaces));
  if (from) await assertValid(from, [source!]);
  await assertValid(bindings, from ? [output!] : files);
}

fs.rmSync(WORK, { recursive: true, force: true });
fs.cpSync(path.join(ROOT, "examples/guides"), WORK, { recursive: true });
const judge = startJudge();
try {
  for (const bindings of new Set(guides.flatMap(({ from, bindings }) => (from ? [from, bindings] : [bindings])))) {
    const out = path.join(WORK, "bindings", bindings);
    await generate({
      ...rulesOf(bindings),
      schemas: schemasOf(bindings),
      out,
      catalogs: [catalog],
      offline: true,
      format: false,
    });
  }
  const errors = compile(
    guides.map(({ program }) => path.join(WORK, program)),
    { types: ["node"] },
  );
  console.log(errors.length ? `FAIL types\n${errors.join("\n")}` : "ok   types");
  if (errors.length) process.exitCode = 1;
  for (const guide of guides) {
    const name = `${guide.program} ${guide.input ?? ""}`;
    try {
      await check(guide);
      checkDiff(guide);
      console.log(`ok   ${name}`);
    } catch (error) {
      console.log(`FAIL ${name}\n${error instanceof Error ? error.message : error}`);
      process.exitCode = 1;
    }
  }
} finally {
  judge.stop();
}
