import path from "node:path";
import { javaScriptBindings } from "../bindings.js";
import { execute, median } from "../measure.js";
import { BENCH, PROJECT } from "../paths.js";
import { atMost, printTable } from "../report.js";
import { coldWorkloads } from "../workloads.js";
import { kilobytesOf } from "./size.js";

const PEER = "fast-xml-parser";
const OTHER = "the other build";

/** The median times of each contender, in processes that take turns. */
function coldTimes(document, contenders, rounds) {
  const runs = Object.entries(contenders).map(([name, index]) => ({ name, index, times: [] }));
  for (let round = 0; round < rounds; round++)
    for (const { index, times } of runs) {
      const probe = [path.join(BENCH, "probes/cold-start.js"), document, ...(index ? [index] : [])];
      times.push(JSON.parse(execute(process.execPath, probe).stdout));
    }
  return runs.map(({ name, index, times }) => ({
    name,
    index,
    importing: median(times.map(({ importing }) => importing)),
    reading: median(times.map(({ reading }) => reading)),
    total: median(times.map(({ importing, reading }) => importing + reading)),
  }));
}

function readerSize(index) {
  return kilobytesOf(
    `import { context } from ${JSON.stringify(index)}; console.log(context.unmarshal(location.hash));`,
  );
}

/** What a command, a serverless function or a page sees: one document in a new process. */
export function cold(workloads, { against, only, processRuns }) {
  for (const workload of coldWorkloads(workloads).filter(({ name }) => name.includes(only))) {
    const contenders = {
      [PEER]: undefined,
      ...(against && { [OTHER]: javaScriptBindings(against, workload) }),
      plain: javaScriptBindings(PROJECT, workload),
      compact: javaScriptBindings(PROJECT, workload, ["--compact"]),
    };
    const results = coldTimes(workload.document, contenders, 7 * processRuns);
    const totalOf = (name) => results.find((result) => result.name === name)?.total;
    const rows = results.map(({ name, index, importing, reading, total }) => {
      const judged = (value, goal) =>
        name === "compact" && workload.goals?.[goal] ? atMost(value, workload.goals[goal]) : value;
      return {
        " ": name,
        "import, ms": importing,
        "first read, ms": reading,
        [`times ${PEER}`]: judged(total / totalOf(PEER), "peer"),
        [`times ${OTHER}`]: against && judged(total / totalOf(OTHER), "release"),
        "bundle, kB gzipped": index && judged(readerSize(index).gzipped, "kilobytes"),
      };
    });
    printTable(`From a cold process: ${workload.name}`, rows);
  }
}
