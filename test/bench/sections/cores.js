import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { emptyFolder } from "../cache.js";
import { execute, MB, median } from "../measure.js";
import { PROJECT } from "../paths.js";
import { printTable } from "../report.js";

function validateCopies({ name, schemas, catalog, document }, { quick, processRuns }) {
  const { size } = fs.statSync(document);
  const copy = path.join(emptyFolder("cores"), "a.xml");
  fs.copyFileSync(document, copy);
  // A small file counts for more than its size, which keeps the command line short.
  const files = Array(Math.max(8, Math.ceil(((quick ? 400 : 1000) * MB) / (size + 30_000)))).fill("a.xml");
  const command = [path.join(PROJECT, "dist/generator/cli/bin.js"), "validate", "--offline"];
  const flags = [...schemas.flatMap((schema) => ["--schema", schema]), ...(catalog ? ["--catalog", catalog] : [])];
  const time = (...jobs) =>
    execute(process.execPath, [...command, ...flags, ...jobs, ...files], { cwd: path.dirname(copy) }).seconds;
  const runs = Array.from({ length: processRuns }, () => [time("--jobs", "1"), time()]);
  const [one, all] = [0, 1].map((column) => median(runs.map((run) => run[column])));
  return {
    documents: name,
    files: String(files.length),
    MB: (files.length * size) / MB,
    "one thread, s": one,
    "by default, s": all,
    "times as fast": one / all,
  };
}

export function cores(workloads, settings) {
  const rows = workloads.map((workload) => validateCopies(workload, settings));
  printTable(`xsdbind validate on ${os.availableParallelism()} cores, as a whole process with its schemas`, rows);
}
