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
    const [reads, writes] = [{}, {}];
    for (const times of [1, 10, 100])
      [reads[times], writes[times]] = await roundsFor(growthCase, size * times, settings);
    const row = { case: name, size: String(size) };
    for (const [what, rounds] of Object.entries({ read: reads, write: writes })) {
      const seconds = await race(rounds, durations);
      row[`${what}, ms`] = seconds[1] * 1000;
      row[`${what} × 10`] = seconds[10] / seconds[1];
      row[`${what} × 10 again`] = atMost(seconds[100] / seconds[10], LINEAR);
    }
    rows.push(row);
  }
  // Small inputs fit caches of names and of states that large ones do not, which makes one step, not a curve.
  printTable("Time at ten times the size, and at ten times that: 10 is linear, 100 quadratic", rows);
}
