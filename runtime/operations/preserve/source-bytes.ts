import { latin1 } from "../../xml/text-codecs.js";

const BLOCK = 1 << 16;
/** A stream must not grow with its input, so it keeps its first block, which has the prolog, and so many of the latest. */
export const BLOCKS_OF_A_STREAM = 32;

/** The bytes of a file in a legacy encoding, as strings of codes below 256. */
export class SourceBytes {
  /** Only the last one grows. Those that a stream has let go are empty. */
  readonly blocks: string[] = [""];
  /** What they were decoded as; `""` while there are none. */
  encoding: string = "";
  isComplete: boolean = false;
  declare readonly isStreamed: boolean;

  constructor(isStreamed: boolean) {
    this.isStreamed = isStreamed;
  }

  add(bytes: Uint8Array, encoding: string): void {
    const { blocks } = this;
    this.encoding = encoding;
    if ((blocks[blocks.length - 1] += latin1(bytes)).length < BLOCK) return;
    const stale = blocks.push("") - 2 - BLOCKS_OF_A_STREAM;
    if (this.isStreamed && stale > 0) blocks[stale] = "";
  }
}
