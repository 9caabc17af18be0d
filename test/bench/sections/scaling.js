import fs from "node:fs";
import path from "node:path";
import { GROWTH_CASES } from "../../limits/growth-cases.js";
import { emptyFolder } from "../cache.js";
import { race, repeating } from "../measure.js";
import { atMost, printTable } from "../report.js";

/** Linear cost gives 10 and quadratic cost 100. The rest allows for caches and the garbage collector. */
const LINEAR = 20;

async function roundsFor(growthCase, size, settings) {
  const { loadContext } = await import("xsdbind/generator");
  const file = path.join(emptyFolder("scaling"), "t.xsd");
  fs.writeFileSync(file, growthCase.schema(size));
  const context = await loadContext({ schemas: [file], offline: true });
  const { read, write } = growthCase.prepare(context, size);
  return [read, write].map((action) => repeating(action, settings));
}

export async function scaling(_, settings) {
  const rows = [];
  const durations = { warmUp: settings.warmUp / 10, rounds: settings.rounds, roundTime: settings.roundTime / 10 };
  for (const growthCase of GROWTH_CASES.filter(({ name }) => name.includes(settings.only))) {
    const { name, size } = growthCase;
    const [read, write] = await roundsFor(growthCase, size, settings);
    const [readTenfold, writeTenfold] = await roundsFor(growthCase, size * 10, settings);
    const seconds = await race({ read, readTenfold, write, writeTenfold }, durations);
    rows.push({
      case: name,
      size: String(size),
      "read, ms": seconds.read * 1000,
      "read, growth": atMost(seconds.readTenfold / seconds.read, LINEAR),
      "write, ms": seconds.write * 1000,
      "write, growth": atMost(seconds.writeTenfold / seconds.write, LINEAR),
    });
  }
  printTable("Time at ten times the size: 10 is linear, 100 quadratic", rows);
}
