import { loadWorkload } from "../bindings.js";
import { race, repeating } from "../measure.js";
import { atMost, printTable } from "../report.js";
import { heldBy } from "./heap.js";

export async function preserve(workloads, settings) {
  const rows = [];
  for (const workload of workloads) {
    const { context, bytes } = await loadWorkload(workload);
    const roundTrip = (options) => repeating(() => context.toBytes(context.unmarshal(bytes, options)), settings);
    const seconds = await race({ plain: roundTrip({}), preserved: roundTrip({ preserve: true }) }, settings);
    const held = heldBy(() => context.unmarshal(bytes, { preserve: true }), bytes.length);
    rows.push({
      file: workload.name,
      "reading and writing, times as long": atMost(seconds.preserved / seconds.plain, 2.5),
      "bytes held per byte": atMost(held / bytes.length, 5),
    });
  }
  printTable("With preserve", rows);
}
