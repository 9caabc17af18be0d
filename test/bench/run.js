// Plain JavaScript, so that no loader stands between the built package and what is measured.
import os from "node:os";
import yargs from "yargs";
import { hasJaxb } from "./jaxb/jaxb.js";
import { execute } from "./measure.js";
import { PROJECT } from "./paths.js";
import { baseline } from "./sections/baseline.js";
import { cold } from "./sections/cold.js";
import { cores } from "./sections/cores.js";
import { diff } from "./sections/diff.js";
import { generate } from "./sections/generate.js";
import { heap } from "./sections/heap.js";
import { join } from "./sections/join.js";
import { preserve } from "./sections/preserve.js";
import { rules } from "./sections/rules.js";
import { scaling } from "./sections/scaling.js";
import { size } from "./sections/size.js";
import { read, write } from "./sections/speed.js";
import { soap } from "./sections/soap.js";
import { startup } from "./sections/startup.js";
import { stream } from "./sections/stream.js";
import { types } from "./sections/types.js";
import { wild } from "./sections/wild.js";
import { workloads } from "./workloads.js";

const SECTIONS = {
  read,
  write,
  wild,
  baseline,
  heap,
  preserve,
  rules,
  generate,
  join,
  diff,
  startup,
  cold,
  size,
  scaling,
  stream,
  cores,
  types,
  soap,
};
const PEERS = ["fast-xml-parser", "jsonix", "libxml2", "jaxb"];
const FULL = { warmUp: 5, rounds: 9, roundTime: 0.5, processRuns: 3, streamSize: 2000 };
const QUICK = { warmUp: 1, rounds: 3, roundTime: 0.3, processRuns: 1, streamSize: 50 };

const flags = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .command("$0 [sections..]", "Measures the built package beside its peers", (command) =>
    command.positional("sections", { choices: Object.keys(SECTIONS), default: Object.keys(SECTIONS) }),
  )
  .options({
    peers: { type: "string", default: PEERS.join(), describe: "With commas; --no-peers leaves them all out" },
    only: { type: "string", describe: "Only the files or scaling cases whose names hold this" },
    against: {
      type: "string",
      describe: "A built checkout, such as the last release's, for the sections baseline and cold",
    },
    quick: { type: "boolean", default: false, describe: "Short runs, for rough figures" },
    cpu: { type: "boolean", default: false, describe: "Time read, write, scaling and stream by processor time" },
    build: { type: "boolean", default: true, describe: "Compile to dist/ first; --no-build takes it as it is" },
    "stream-size": { type: "number", describe: `Megabytes to stream (${FULL.streamSize})` },
  })
  .check(({ peers }) => !peers || peers.split(",").every((peer) => PEERS.includes(peer)) || `The peers are ${PEERS}`)
  .strict()
  .version(false)
  .parseSync();

const peers = new Set(flags.peers ? flags.peers.split(",") : []);
if (peers.has("jaxb") && !hasJaxb()) {
  peers.delete("jaxb");
  console.log("JAXB is left out: it needs Debian's jaxb package and a JDK.");
}
if (flags.build) execute("npm run build", [], { cwd: PROJECT, shell: true });

const { quick, cpu, against, only = "" } = flags;
const durations = quick ? QUICK : FULL;
const settings = {
  ...durations,
  streamSize: flags.streamSize ?? durations.streamSize,
  peers,
  quick,
  cpu,
  against,
  only,
};
const chosen = workloads().filter(({ name }) => name.includes(only));
console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
for (const section of flags.sections) await SECTIONS[section](chosen, settings);
