import { loadWorkload } from "../bindings.js";
import { MB, race, repeating } from "../measure.js";
import { atLeast, atMost, printTable } from "../report.js";
import { wildWorkloads, workloads } from "../workloads.js";

const OPERATIONS = ["read", "write"];

/** A round of each operation, and the size of the document. */
async function roundsFor(workload, settings, extraOptions) {
  const { context, bytes } = await loadWorkload(workload);
  const options = { ...workload.options, ...extraOptions };
  const root = context.unmarshal(bytes, options);
  const read = repeating(() => context.unmarshal(bytes, options), settings);
  return { size: bytes.length, read, write: repeating(() => context.toBytes(root, options), settings) };
}

/** Looks for cliffs: documents that run far slower than the score does, and identity constraints that cost much. */
export async function wild(_, settings) {
  const sets = wildWorkloads().filter(({ name }) => name.includes(settings.only));
  if (!sets.length) return console.log("\nThe section wild is left out: it needs that folder in XSDBIND_DATA.");
  const durations = { ...settings, warmUp: settings.warmUp / 3, roundTime: settings.roundTime / 3 };
  const musicxml = workloads().find(({ name }) => name === "musicxml");
  const score = await roundsFor(musicxml, settings);
  const rows = [];
  for (const workload of sets) {
    const own = await roundsFor(workload, settings);
    const unchecked = await roundsFor(workload, settings, { identity: false });
    const row = { set: workload.name, kB: own.size / 1000 };
    for (const what of OPERATIONS) {
      const seconds = await race({ own: own[what], unchecked: unchecked[what], score: score[what] }, durations);
      const speed = own.size / seconds.own;
      row[`${what}, MB/s`] = speed / MB;
      row[`${what}, times MusicXML`] = atLeast(speed / (score.size / seconds.score), 0.333);
      row[`${what}, times as long as without identity`] = atMost(seconds.own / seconds.unchecked, 3);
    }
    rows.push(row);
  }
  printTable("The largest document of each further standard", rows);
}
