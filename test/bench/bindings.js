import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { cachedFolder, filesIn } from "./cache.js";
import { execute } from "./measure.js";
import { BENCH, PROJECT } from "./paths.js";

/** Runs `xsdbind generate` as a whole process. */
export function runGenerator({ schemas, catalog }, out, flags = []) {
  const command = [path.join(PROJECT, "dist/generator/cli/bin.js"), "generate", ...schemas, "--out", out, "--offline"];
  const probe = ["--import", pathToFileURL(path.join(BENCH, "probes/peak-memory.js")).href];
  const catalogs = catalog ? ["--catalog", catalog] : [];
  const { stdout, seconds } = execute(process.execPath, [...probe, ...command, ...catalogs, ...flags]);
  return { seconds, peakBytes: Number(/peak (\d+)\s*$/.exec(stdout)[1]) };
}

/** The path of the index of a workload's bindings, emitted and compiled file by file as a user's would be. */
export function compiledBindings(workload) {
  const inputs = [...workload.schemas, ...filesIn(path.join(PROJECT, "generator"), ".ts")];
  const folder = cachedFolder(`bindings-${workload.name}`, inputs, (into) => {
    const sources = path.join(into, "src");
    runGenerator(workload, sources, ["--no-format"]);
    const outdir = path.join(into, "js");
    buildSync({ entryPoints: filesIn(sources, ".ts"), outbase: sources, outdir, target: "es2022", tsconfigRaw: "{}" });
  });
  return path.join(folder, "js/index.js");
}

/** The path of the index that a built checkout generates as JavaScript. It runs with that checkout's runtime. */
export function javaScriptBindings(checkout, { name, schemas, catalog }, more = []) {
  const out = path.resolve(checkout, ".scratch", `js-${name}${more.join("")}`);
  const flags = ["--out", out, "--offline", "--no-format", "--emit", "js", ...(catalog ? ["--catalog", catalog] : [])];
  const command = [path.resolve(checkout, "dist/generator/cli/bin.js"), "generate", ...schemas];
  execute(process.execPath, [...command, ...flags, ...more, "--force"]);
  return path.join(out, "index.js");
}

export async function loadWorkload(workload) {
  const { context } = await import(pathToFileURL(compiledBindings(workload)).href);
  return { context, bytes: fs.readFileSync(workload.document) };
}
