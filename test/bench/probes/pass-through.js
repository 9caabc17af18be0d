// Reads and writes a city model: whole, or with `size` as a stream of that many bytes, made by repeating its members.
import fs from "node:fs";
import { Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { heldMemory, now, race, repeating } from "../measure.js";

const CHUNK = 1 << 16;
const COUNTER = "c0000000";

const task = JSON.parse(process.argv[2]);
const { context, ...modules } = await import(pathToFileURL(task.bindings).href);
const file = fs.readFileSync(task.document);

/** The file in three parts. Each ID and link among the members starts with a counter, at one of `counters`. */
function template() {
  const text = file.toString("latin1");
  const endTag = `</${task.members.element}>`;
  const [start, end] = [text.indexOf(`<${task.members.element}>`), text.lastIndexOf(endTag) + endTag.length];
  const members = text.slice(start, end).replace(/[ :]id="|"#/g, `$&${COUNTER}`);
  const ids = [...members.matchAll(/[ :]id="([^"]*)/g)].map(([, id]) => id.length);
  return {
    head: file.subarray(0, start),
    members: Buffer.from(members, "latin1"),
    tail: file.subarray(end),
    counters: [...members.matchAll(new RegExp(COUNTER, "g"))].map(({ index }) => index + 1),
    idsInCopy: ids.length,
    idLength: ids.reduce((sum, length) => sum + length) / ids.length,
  };
}

async function passThrough({ head, members, tail, counters, idsInCopy, idLength }, size) {
  const copies = Math.ceil(size / members.length);
  const before = heldMemory();
  const start = now(task);
  let seconds, held;
  async function* source() {
    yield head;
    for (let copy = 0; copy < copies; copy++) {
      const counter = Buffer.from(String(copy).padStart(COUNTER.length - 1, "0"));
      for (const at of counters) members.set(counter, at);
      for (let at = 0; at < members.length; at += CHUNK) yield members.subarray(at, at + CHUNK);
    }
    // While reader and writer still hold every ID.
    seconds = now(task) - start;
    held = heldMemory();
    yield tail;
  }
  let written = 0;
  const sink = new Writable({ write: (bytes, _, done) => ((written += bytes.length), done()) });
  const { identity } = task;
  const stream = context.stream(source(), { select: modules[task.members.module][task.members.className], identity });
  const writer = context.writer(sink, await stream.envelope(), { identity });
  for await (const member of stream) await writer.write(member);
  await writer.close();

  const bytes = copies * members.length;
  const memory = {
    heap: held.heap,
    outside: held.outside - before.outside,
    peak: process.resourceUsage().maxRSS * 1024,
  };
  return { bytes, written, speed: bytes / seconds, ids: copies * idsInCopy, idLength, ...memory };
}

if (task.size) {
  const parts = template();
  await passThrough(parts, task.size / 50);
  console.log(JSON.stringify(await passThrough(parts, task.size)));
} else {
  const whole = repeating(() => Buffer.from(context.marshal(context.unmarshal(file))), task);
  console.log(JSON.stringify({ speed: file.length / (await race({ whole }, task)).whole }));
}
