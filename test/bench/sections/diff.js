import path from "node:path";
import { execute, median } from "../measure.js";
import { PROJECT } from "../paths.js";
import { atMost, printTable } from "../report.js";
import { wildWorkloads } from "../workloads.js";

const BIN = path.join(PROJECT, "dist/generator/cli/bin.js");
const LOAD = `const { loadContext } = await import("xsdbind/generator");
await loadContext({ schemas: [process.argv[1]], catalogs: [process.argv[2]], offline: true });`;
const PRINT_CPU = `data:text/javascript,process.on("exit", () => console.log(process.cpuUsage().user / 1e6))`;

export function diff(workloads, { processRuns, cpu, only }) {
  const netex = wildWorkloads().filter(({ name }) => name === "netex" && name.includes(only));
  const sets = [...workloads.filter(({ allSchemas }) => allSchemas), ...netex];
  if (!sets.length) return console.log("\nThe section diff is left out: it needs UBL or NeTEx.");
  function once(args) {
    const { stdout, seconds } = execute(process.execPath, ["--import", PRINT_CPU, ...args], { cwd: PROJECT });
    return cpu ? Number(stdout.trim().split("\n").at(-1)) : seconds;
  }
  const timed = (...args) => median(Array.from({ length: processRuns }, () => once(args)));
  const rows = sets.map(({ name, schemas, allSchemas, catalog }) => {
    const location = allSchemas ? path.dirname(allSchemas[0]) : schemas[0];
    const loading = timed("--input-type=module", "-e", LOAD, location, catalog);
    const comparing = timed(BIN, "diff", location, location, "--catalog", catalog, "--offline", "--fail-on", "change");
    return { name, "loading, s": loading, "diff, s": comparing, "times as long": atMost(comparing / loading, 3) };
  });
  printTable("A standard against itself, as whole processes", rows);
}
