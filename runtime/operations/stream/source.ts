import { describeValue } from "../../model/messages.js";
import { asChunk } from "../../xml/decode.js";

type Chunk = string | Uint8Array;

interface WebReadable {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock?(): void;
  };
}

/** A Node stream, a web stream, any iterable of bytes or strings, or a whole document. */
export type Source = AsyncIterable<Chunk> | Iterable<Chunk> | WebReadable | Chunk;

/** A source of any kind. */
export interface Inlet {
  /** Undefined at the end. */
  read(): Promise<Chunk | undefined>;
  /** It may come at any time, also before the first `read` and during one. */
  close(): unknown;
}

function chunkOf({ done, value }: { done?: boolean; value?: unknown }): Chunk | undefined {
  const chunk = done ? undefined : asChunk(value);
  if (done || chunk !== undefined) return chunk;
  throw new TypeError(`the source gave ${describeValue(value)}; expected bytes or a string`);
}

export function inletFor(source: Source): Inlet {
  const whole = asChunk(source);
  const parts = Object(whole === undefined ? source : [whole]) as Partial<
    WebReadable &
      AsyncIterable<unknown> &
      Iterable<unknown> & { destroy(): unknown; on(event: string, listener: () => void): unknown }
  >;
  // Not every browser can iterate over a web stream.
  if (parts.getReader) {
    const reader = parts.getReader();
    const release = (): void => reader.releaseLock?.();
    return {
      async read() {
        const chunk = chunkOf(await reader.read());
        if (chunk === undefined) release();
        return chunk;
      },
      close: () => reader.cancel().finally(release),
    };
  }
  const iterator = parts[Symbol.asyncIterator]?.() ?? parts[Symbol.iterator]?.();
  if (!iterator) throw new TypeError(`the source is ${describeValue(source)}; expected a stream or an iterable`);
  // A Node stream's iterator neither hears of errors nor closes the stream until it has been started.
  parts.on?.("error", () => {});
  let busy = true;
  return {
    async read() {
      busy = true;
      const next = await iterator.next();
      busy = false;
      return chunkOf(next);
    },
    close() {
      if (!busy) return iterator.return?.();
      parts.destroy?.();
      // A generator that waits for input would make the caller wait too.
      Promise.resolve(iterator.return?.()).catch(() => {});
      return undefined;
    },
  };
}
