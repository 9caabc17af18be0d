import { loadWorkload } from "../bindings.js";
import { heldMemory, MB } from "../measure.js";
import { atMost, printTable } from "../report.js";

/** The bytes that the objects of one document hold. A small one is read many times, to stand out from the noise. */
export function heldBy(read, size) {
  const readAll = () => Array.from({ length: Math.ceil((8 * MB) / size) }, read);
  const forgetLastInput = () => /./.test("a regular expression keeps the last text that it matched");
  readAll();
  forgetLastInput();
  const before = heldMemory().total;
  const roots = readAll();
  forgetLastInput();
  return (heldMemory().total - before) / roots.length;
}

export async function heap(workloads) {
  const rows = [];
  for (const workload of workloads) {
    const { context, bytes } = await loadWorkload(workload);
    const held = heldBy(() => context.unmarshal(bytes), bytes.length);
    // If a slice kept the input alive, it would keep this padding too.
    const padded = heldBy(() => context.unmarshal(bytes.toString() + " ".repeat(bytes.length)), bytes.length);
    rows.push({
      file: workload.name,
      MB: bytes.length / MB,
      "bytes held per byte (aim 1.5)": atMost(held / bytes.length, 3),
      "share of the input that is pinned": atMost(Math.max(0, padded - held) / bytes.length, 0.1),
    });
  }
  printTable("Memory held by the objects", rows);
}
