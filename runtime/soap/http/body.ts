import { LimitError } from "../../xml/errors.js";

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const piece of pieces) {
    whole.set(piece, end);
    end += piece.length;
  }
  return whole;
}

interface ChunkReader {
  read(): Promise<{ done: false; value: Uint8Array } | { done: true }>;
  cancel(): Promise<void>;
}

/** A request or a response. */
export interface HasBody {
  readonly body: { getReader(): ChunkReader; cancel(): Promise<void> } | null;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** Reads the body of a request or a response, up to a size. What has come stays at hand if it breaks off. */
export class BodyCollector {
  readonly #chunks: Uint8Array[] = [];
  #reader: ChunkReader | undefined;

  get bytes(): Uint8Array {
    return this.#chunks.length === 1 ? this.#chunks[0]! : concatBytes(this.#chunks);
  }

  async read(message: HasBody, limit: number): Promise<void> {
    // Some stand-ins for fetch have no web stream.
    const reader = (this.#reader = message.body?.getReader?.());
    let size = 0;
    const add = (chunk: Uint8Array): void => {
      if ((size += chunk.length) <= limit) return void this.#chunks.push(chunk);
      this.#chunks.push(chunk.subarray(0, chunk.length - (size - limit)));
      this.cancel();
      throw new LimitError("messageSize", limit);
    };
    if (!reader) return add(new Uint8Array(await message.arrayBuffer()));
    for (let step = await reader.read(); !step.done; step = await reader.read()) add(step.value);
  }

  cancel(): void {
    // A stream that has failed already rejects this too.
    this.#reader?.cancel().catch(() => {});
  }
}
