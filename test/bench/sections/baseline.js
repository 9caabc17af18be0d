import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { loadWorkload } from "../bindings.js";
import { execute, race, repeating } from "../measure.js";
import { atLeast, printTable } from "../report.js";

/** The context that another build generates, and runs with its own runtime. */
async function contextOf(checkout, { name, schemas, catalog }) {
  const out = path.resolve(checkout, ".scratch", `baseline-${name}`);
  const flags = ["--out", out, "--offline", "--no-format", "--emit", "js", ...(catalog ? ["--catalog", catalog] : [])];
  execute(process.execPath, [path.resolve(checkout, "dist/generator/cli/bin.js"), "generate", ...schemas, ...flags]);
  return (await import(pathToFileURL(path.join(out, "index.js")).href)).context;
}

export async function baseline(workloads, settings) {
  if (!settings.against) return console.log("\nThe section baseline is left out: it needs --against.");
  const rows = [];
  for (const workload of workloads) {
    const bytes = fs.readFileSync(workload.document);
    const contexts = {
      ours: (await loadWorkload(workload)).context,
      theirs: await contextOf(settings.against, workload),
    };
    const speedOf = async (prepare) => {
      const rounds = Object.entries(contexts).map(([name, context]) => [name, repeating(prepare(context), settings)]);
      const { ours, theirs } = await race(Object.fromEntries(rounds), settings);
      return atLeast(theirs / ours, 1);
    };
    const read = await speedOf((context) => () => context.unmarshal(bytes));
    const write = await speedOf((context) => {
      const root = context.unmarshal(bytes);
      // Release 0.1 has no toBytes.
      return () => context.toBytes?.(root) ?? Buffer.from(context.marshal(root));
    });
    rows.push({ file: workload.name, read, write });
  }
  printTable("Times the speed of the other build", rows);
}
