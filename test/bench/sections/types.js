// What the types of plain data and JSON cost: the output and its compilation, against release 0.1, which had none.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { cachedFolder, emptyFolder, filesIn } from "../cache.js";
import { execute, MB, median } from "../measure.js";
import { BENCH, PROJECT } from "../paths.js";
import { atMost, printTable } from "../report.js";

const RELEASE_COMMIT = "cc68c85";
const BUDGET = 1.33;
const SCHEMAS = {
  ubl: ["corpus", "ubl/schemas/maindoc/UBL-Invoice-2.1.xsd"],
  netex: ["wild", "netex/xsd/NeTEx_publication.xsd"],
};
const TSC = path.join(PROJECT, "node_modules/typescript/lib/tsc.js");
const FLAGS = "--ignoreConfig --strict --noEmit --skipLibCheck --target es2022 --module nodenext".split(" ");

/** The built package of that release, from the repository's history. */
function release() {
  return cachedFolder(`release-${RELEASE_COMMIT}`, [], (into) => {
    const archive = path.join(into, "sources.tar");
    execute("git", ["archive", "--output", archive, RELEASE_COMMIT], { cwd: PROJECT });
    execute("tar", ["xf", archive], { cwd: into });
    fs.symlinkSync(path.join(PROJECT, "node_modules"), path.join(into, "node_modules"), "junction");
    execute("npm run build", [], { cwd: into, shell: true });
  });
}

/** The files that a package generates, in a project that has it installed. */
function generated(packageFolder, name, schema, catalog) {
  const project = emptyFolder(name);
  fs.writeFileSync(path.join(project, "package.json"), '{ "type": "module" }');
  fs.mkdirSync(path.join(project, "node_modules"));
  fs.symlinkSync(packageFolder, path.join(project, "node_modules/xsdbind"), "junction");
  const out = path.join(project, "out");
  const command = [path.join(packageFolder, "dist/generator/cli/bin.js"), "generate", schema, "--out", out];
  execute(process.execPath, [...command, "--catalog", catalog, "--offline"]);
  return filesIn(out, ".ts");
}

function compile(files) {
  const probe = pathToFileURL(path.join(BENCH, "probes/usage.js")).href;
  const { stdout } = execute(process.execPath, ["--import", probe, TSC, ...FLAGS, ...files]);
  const [, peak, seconds] = /peak (\d+) cpu (\S+)\s*$/.exec(stdout);
  return { "tsc, CPU s": Number(seconds), "tsc, peak MB": peak / MB };
}

export function types(_workloads, { processRuns, only }) {
  const data = process.env.XSDBIND_DATA && path.resolve(process.env.XSDBIND_DATA);
  if (!data || !fs.existsSync(data)) return console.log("\nThe cost of types is left out: it needs XSDBIND_DATA.");
  const rows = Object.entries(SCHEMAS)
    .filter(([name]) => name.includes(only))
    .flatMap(([name, [folder, schema]]) => {
      const inputs = [schema, "catalog.xml"].map((file) => path.join(data, folder, file));
      const outputs = [generated(release(), "types-before", ...inputs), generated(PROJECT, "types-now", ...inputs)];
      const runs = Array.from({ length: processRuns }, () => outputs.map(compile));
      const row = (what, [before, now]) => ({
        schema: name,
        " ": what,
        "release 0.1": before,
        now,
        ratio: atMost(now / before, BUDGET),
      });
      const megabytes = (files) => files.reduce((sum, file) => sum + fs.statSync(file).size, 0) / MB;
      return [
        row("output, MB", outputs.map(megabytes)),
        ...Object.keys(runs[0][0]).map((what) =>
          row(
            what,
            [0, 1].map((side) => median(runs.map((run) => run[side][what]))),
          ),
        ),
      ];
    });
  printTable("Generated code and its compilation", rows);
}
