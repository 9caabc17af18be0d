import fs from "node:fs";
import { pipeline, Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { createGunzip } from "node:zlib";
import { globOf } from "../../load/globs.js";
import { InputError } from "./faults.js";
import { explainSystemError } from "./system-error.js";

/** What a stream reads at a time. */
const CHUNK = 1 << 16;

export function nameOf(file: string): string {
  return file === "-" ? "<stdin>" : file;
}

/** Tells gzip by its first bytes, as standard input has no name to go by. */
async function* unpacked(source: AsyncIterableIterator<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer = Buffer.alloc(0);
  for (let next; head.length < 2 && !(next = await source.next()).done;) head = Buffer.concat([head, next.value]);
  async function* all(): AsyncGenerator<Buffer> {
    yield head;
    yield* source;
  }
  // A failure of the pipeline surfaces where its last stream is read.
  yield* head[0] === 0x1f && head[1] === 0x8b ? pipeline(Readable.from(all()), createGunzip(), () => {}) : all();
}

function explain(error: NodeJS.ErrnoException, file: string): string {
  if (error.code === "ENOENT" && globOf(file)) return "no file matches this glob";
  if (error.code?.startsWith("Z_")) return `the gzip data is damaged: ${error.message}`;
  return `cannot read it: ${explainSystemError(error)}`;
}

/** Undefined for a file that is small enough to read at once: a stream would cost as much as checking it. */
function streamOf(file: string): Readable | undefined {
  if (file === "-") return process.stdin;
  const stats = fs.statSync(file);
  return stats.isFile() && stats.size <= CHUNK ? undefined : fs.createReadStream(file);
}

/** The bytes of a file, or of standard input for `-`, unpacked. `onRead` hears how many were read of the file itself. */
export async function* readInput(file: string, onRead?: (bytes: number) => void): AsyncGenerator<Buffer> {
  let stream: Readable | undefined;
  try {
    stream = streamOf(file);
    // Without a turn of the event loop, a run of small files would keep other threads' answers waiting.
    if (!stream) await setImmediate();
    const source = stream ?? [fs.readFileSync(file)];
    async function* counted(): AsyncGenerator<Buffer> {
      let bytes = 0;
      for await (const chunk of source as AsyncIterable<Buffer> | Buffer[]) {
        onRead?.((bytes += chunk.length));
        yield chunk;
      }
    }
    yield* unpacked(counted());
  } catch (error) {
    throw new InputError("unreadable", explain(error as NodeJS.ErrnoException, file));
  } finally {
    stream?.destroy();
  }
}
