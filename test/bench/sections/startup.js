import path from "node:path";
import { compiledBindings } from "../bindings.js";
import { driverArguments } from "../jaxb/jaxb.js";
import { execute, race } from "../measure.js";
import { BENCH } from "../paths.js";
import { atMost, printTable } from "../report.js";

export async function startup(workloads, { peers, processRuns }) {
  const rows = [];
  for (const workload of workloads.filter(({ smallDocument }) => smallDocument)) {
    const timed = (program, args) => () => execute(program, args).seconds;
    const probe = [path.join(BENCH, "probes/first-read.js"), compiledBindings(workload), workload.smallDocument];
    const contenders = { ours: timed(process.execPath, probe), bare: timed(process.execPath, ["--eval", ""]) };
    if (peers.has("jaxb")) contenders.jaxb = timed("java", driverArguments(workload, workload.smallDocument));
    const { ours, bare, jaxb } = await race(contenders, { rounds: processRuns });
    rows.push({
      bindings: workload.name,
      "xsdbind, s": ours,
      "Node alone, s": bare,
      "JAXB, s": jaxb,
      "times JAXB's time": jaxb && atMost(ours / jaxb, 0.25),
    });
  }
  printTable("Loading the bindings and validating a first small document, as a whole process", rows);
}
