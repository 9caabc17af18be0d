import { loadWorkload } from "../bindings.js";
import { startJaxb } from "../jaxb/jaxb.js";
import { MB, race, repeating } from "../measure.js";
import { fastXmlParser, jsonix, libxml2 } from "../peers.js";
import { atLeast, printColumns } from "../report.js";

const OURS = "xsdbind, validating";
const LIBXML2 = "libxml2-wasm, not validating";
/** How many times each peer's speed xsdbind is to reach. */
const TARGETS = {
  read: { [LIBXML2]: 0.85, "fast-xml-parser": 4, "JAXB, validating": 1.3, "JAXB, not validating": 1 },
  write: { "fast-xml-parser": 2, "JAXB, validating": 1.2, "JAXB, not validating": 1 },
};

function xsdbind(context, bytes) {
  const root = context.unmarshal(bytes);
  return { read: () => context.unmarshal(bytes), write: () => context.toBytes(root) };
}

async function compare(operation, workload, settings) {
  const { context, bytes } = await loadWorkload(workload);
  const round = (library) => repeating(library[operation], settings);
  const contenders = { [OURS]: round(xsdbind(context, bytes)) };
  if (settings.peers.has("fast-xml-parser")) contenders["fast-xml-parser"] = round(fastXmlParser(bytes));
  if (settings.peers.has("jsonix") && workload.jsonix) contenders.Jsonix = round(jsonix(bytes));
  if (settings.peers.has("libxml2")) contenders[LIBXML2] = round(libxml2(bytes));
  const jaxb = settings.peers.has("jaxb") ? startJaxb(workload, settings) : undefined;
  if (jaxb) {
    contenders["JAXB, validating"] = jaxb.round(operation, true);
    contenders["JAXB, not validating"] = jaxb.round(operation, false);
  }
  const seconds = await race(contenders, settings).finally(() => jaxb?.stop());

  const column = {};
  for (const [name, time] of Object.entries(seconds)) column[`${name}, MB/s`] = bytes.length / MB / time || "fails";
  for (const [name, time] of Object.entries(seconds)) {
    const [ratio, target] = [time / seconds[OURS], TARGETS[operation][name]];
    if (name !== OURS && time) column[`times ${name}`] = target ? atLeast(ratio, target) : ratio;
  }
  return column;
}

function section(operation, title) {
  return async (workloads, settings) => {
    const columns = {};
    for (const workload of workloads) columns[workload.name] = await compare(operation, workload, settings);
    printColumns(title, columns);
  };
}

export const read = section("read", "Read, from bytes");
export const write = section("write", "Write, to bytes, in MB of the file that was read");
