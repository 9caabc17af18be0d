import fs from "node:fs";
import path from "node:path";
import { runGenerator } from "../bindings.js";
import { emptyFolder } from "../cache.js";
import { runXjc } from "../jaxb/jaxb.js";
import { MB, median } from "../measure.js";
import { atMost, printTable } from "../report.js";
import { wideSchema } from "../stand-ins/wide-schema.js";

function againstXjc(workload, { peers, processRuns }) {
  const whole = { ...workload, schemas: workload.allSchemas ?? workload.schemas };
  const runs = Array.from({ length: processRuns }, () => ({
    ...runGenerator(whole, emptyFolder("generated")),
    xjc: peers.has("jaxb") ? runXjc(whole).seconds : undefined,
  }));
  const [seconds, peakBytes, xjc] = ["seconds", "peakBytes", "xjc"].map((key) => median(runs.map((run) => run[key])));
  return {
    schemas: workload.name,
    "xsdbind, s": seconds,
    "peak MB": peakBytes / MB,
    "xjc, s": xjc,
    "times xjc's time": xjc && atMost(seconds / xjc, 1),
  };
}

function generateTypes(count) {
  const file = path.join(emptyFolder("wide-schema"), "wide.xsd");
  fs.writeFileSync(file, wideSchema(count));
  return runGenerator({ schemas: [file] }, emptyFolder("generated"));
}

export function generate(workloads, settings) {
  const rows = workloads.map((workload) => againstXjc(workload, settings));
  printTable("Generating formatted bindings, as a whole process", rows);

  const types = settings.quick ? 40 : 500;
  const [usual, tenfold] = [types, types * 10].map(generateTypes);
  const row = (what, key, unit) => ({
    " ": what,
    [`${types} types`]: usual[key] / unit,
    [`${types * 10} types`]: tenfold[key] / unit,
    growth: atMost(tenfold[key] / usual[key], 10),
  });
  printTable("Generating at ten times the size", [row("seconds", "seconds", 1), row("peak MB", "peakBytes", MB)]);
}
