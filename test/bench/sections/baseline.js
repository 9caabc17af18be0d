import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { javaScriptBindings } from "../bindings.js";
import { race, repeating } from "../measure.js";
import { PROJECT } from "../paths.js";
import { atLeast, printTable } from "../report.js";

async function contextOf(...generation) {
  return (await import(pathToFileURL(javaScriptBindings(...generation)).href)).context;
}

export async function baseline(workloads, settings) {
  if (!settings.against) return console.log("\nThe section baseline is left out: it needs --against.");
  const rows = [];
  for (const workload of workloads) {
    const bytes = fs.readFileSync(workload.document);
    const contexts = {
      plain: await contextOf(PROJECT, workload),
      compact: await contextOf(PROJECT, workload, ["--compact"]),
      theirs: await contextOf(settings.against, workload),
    };
    const speedOf = async (prepare) => {
      const rounds = Object.entries(contexts).map(([name, context]) => [name, repeating(prepare(context), settings)]);
      const { plain, compact, theirs } = await race(Object.fromEntries(rounds), settings);
      return [plain, compact].map((ours) => atLeast(theirs / ours, 1));
    };
    const read = await speedOf((context) => () => context.unmarshal(bytes));
    const write = await speedOf((context) => {
      const root = context.unmarshal(bytes);
      // Release 0.1 has no toBytes.
      return () => context.toBytes?.(root) ?? Buffer.from(context.marshal(root));
    });
    rows.push({
      file: workload.name,
      read: read[0],
      write: write[0],
      "read, compact": read[1],
      "write, compact": write[1],
    });
  }
  printTable("Times the speed of the other build", rows);
}
