import path from "node:path";
import { compiledBindings } from "../bindings.js";
import { execute, MB } from "../measure.js";
import { BENCH } from "../paths.js";
import { atLeast, printColumns } from "../report.js";

const HEAP_MB = 256;

function probe(task, nodeFlags = []) {
  const script = path.join(BENCH, "probes/pass-through.js");
  return JSON.parse(execute(process.execPath, ["--expose-gc", ...nodeFlags, script, JSON.stringify(task)]).stdout);
}

export function stream(workloads, settings) {
  for (const workload of workloads.filter(({ members }) => members)) {
    const { cpu, warmUp, rounds, roundTime, streamSize } = settings;
    const task = { ...workload, bindings: compiledBindings(workload), cpu, warmUp, rounds, roundTime };
    const inMemory = probe(task);
    const column = (identity) => {
      const run = probe({ ...task, identity, size: streamSize * MB }, [`--max-old-space-size=${HEAP_MB}`]);
      return {
        "MB read": run.bytes / MB,
        "MB written": run.written / MB,
        IDs: String(run.ids),
        "streamed, MB/s": run.speed / MB,
        "in memory, MB/s": inMemory.speed / MB,
        "share of the speed in memory": atLeast(run.speed / inMemory.speed, 0.8),
        "heap at the end, MB": run.heap / MB,
        "peak of the process, MB": run.peak / MB,
        "characters in an ID": run.idLength,
        "bytes outside the heap per ID, for each of reader and writer": identity
          ? run.outside / run.ids / 2
          : undefined,
      };
    };
    const columns = { "IDs checked": column(true), "identity: false": column(false) };
    printColumns(`From reader to writer under a heap of ${HEAP_MB} MB: ${workload.name}`, columns);
  }
}
