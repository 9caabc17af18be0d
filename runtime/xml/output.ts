import { escapeAttribute, escapeText } from "./escape.js";

/** Blocks are decoded one by one, and one character beyond ASCII slows down its own block only. */
const BLOCK = 1 << 15;
/** Fresh memory costs as much as filling it, so up to this many blocks serve one document after another. */
const SPARE_BLOCKS = 128;
/** From here on, the engine's own search and encoder are quicker than a loop over the characters. */
const LONG_TEXT = 100;
/** Room for the rest of a word, and for the single bytes that follow a name or a value. */
const SPARE = 16;

const spareBlocks: ArrayBufferLike[] = [];
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);
const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

/** A text's length in bytes, and then those bytes, eight to a double. None is a NaN, which UTF-8 cannot spell. */
export type Packed = readonly number[];

/** What has been written so far, as UTF-8. */
export class Output {
  /** Set where only the issues are wanted. */
  discards: boolean = false;
  /** The block that is being filled, up to `end`. */
  bytes: Uint8Array = NO_BYTES;
  words!: DataView;
  end: number = 0;
  #marked = 0;
  #blocks: Uint8Array[] = [];
  #blocksLength = 0;
  /** Texts that follow the bytes. Encoding many at once is quicker. */
  #waiting = "";

  get length(): number {
    return this.#blocksLength + this.end + this.#waiting.length;
  }

  /** In bytes, what can be undone. */
  get lengthSinceMark(): number {
    return this.end - this.#marked;
  }

  add(text: string): void {
    if ((this.#waiting += text).length > BLOCK / 8) this.mark();
  }

  /** Must come between `add` and any `put`. What is put from here on can be undone. */
  mark(): void {
    this.#marked = this.end;
    if (!this.#waiting) return;
    this.#encode(this.#waiting);
    this.#waiting = "";
    this.#marked = this.end;
  }

  undo(): false {
    this.end = this.#marked;
    return false;
  }

  /** Makes room for so many bytes, and a few more. Returns `end`. */
  reserve(length: number): number {
    if (this.end + length + SPARE > this.bytes.length) this.#beginBlock(length + SPARE);
    return this.end;
  }

  /** A few of these may follow any other `put`. */
  putByte(byte: number): void {
    this.bytes[this.end++] = byte;
  }

  /** Prepares a name for `putName`, in any document. It only borrows the room after `end`. */
  pack(text: string): Packed {
    const length = this.#stage(text);
    const { words, end } = this;
    const packed = [length];
    // What the block held before could make a NaN of the last word.
    words.setFloat64(end + length, 0);
    for (let at = 0; at < length; at += 8) packed.push(words.getFloat64(end + at, true));
    return packed;
  }

  putName(before: number, packed: Packed): void {
    const length = packed[0]! | 0;
    const start = this.reserve(length) + 1;
    const { words } = this;
    words.setUint8(start - 1, before);
    for (let index = 1; index < packed.length; index++) words.setFloat64(start + index * 8 - 8, packed[index]!, true);
    this.end = start + length;
  }

  putEndTag(name: Packed): void {
    const start = this.reserve(name[0]! | 0);
    this.end = start + 1;
    this.bytes[start] = 60;
    this.putName(47, name);
    this.putByte(62);
  }

  /** Puts a text if it is short, and is printable ASCII from `lowest` up that needs no escaping. */
  putPlain(text: string, lowest: number): boolean {
    const { length } = text;
    if (length > LONG_TEXT) return false;
    const start = this.reserve(length);
    const { bytes } = this;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      // The masks match `"` and `&`, and `<` and `>`.
      if (code < lowest || code > 126 || (code | 4) === 38 || (code | 2) === 62) return false;
      bytes[start + index] = code;
    }
    this.end = start + length;
    return true;
  }

  /** False if the text has a character that XML cannot hold. */
  putEscaped(text: string, isAttribute: boolean, xml11: boolean): boolean {
    if (this.putPlain(text, 32)) return true;
    const escaped = (isAttribute ? escapeAttribute : escapeText)(text, xml11);
    if (escaped) this.#encode(escaped);
    return Boolean(escaped);
  }

  takeText(): string {
    let text = "";
    this.#drain((block) => (text += decoder.decode(block)));
    return text;
  }

  /** `head` goes before it all. */
  takeBytes(head: string): Uint8Array {
    this.mark();
    let filled = this.#stage(head);
    const all = new Uint8Array(filled + this.length);
    all.set(this.bytes.subarray(this.end, this.end + filled));
    this.#drain((block) => all.set(block, (filled += block.length) - block.length));
    return all;
  }

  #drain(take: (block: Uint8Array) => void): void {
    this.mark();
    for (const block of [...this.#blocks.splice(0), this.bytes.subarray(0, this.end)]) {
      if (!this.discards) take(block);
      release(block);
    }
    this.bytes = NO_BYTES;
    this.#blocksLength = this.#marked = this.end = 0;
  }

  #encode(text: string): void {
    // Staging may begin a block, so `end` is read only after it.
    const length = this.#stage(text);
    this.end += length;
  }

  /** Encodes a text into the room after `end`, as a buffer of its own would be slow to get. Returns its length. */
  #stage(text: string): number {
    const start = this.reserve(text.length * 3);
    return encoder.encodeInto(text, this.bytes.subarray(start)).written;
  }

  /** What can still be undone moves to the new block. */
  #beginBlock(room: number): void {
    const { bytes, end } = this;
    const marked = this.#marked;
    const size = Math.max(2 * (end - marked) + room, BLOCK);
    const buffer = (size === BLOCK && spareBlocks.pop()) || new ArrayBuffer(size);
    this.bytes = new Uint8Array(buffer);
    this.words = new DataView(buffer);
    this.bytes.set(bytes.subarray(marked, end));
    if (marked && !this.discards) this.#blocks.push(bytes.subarray(0, marked));
    else release(bytes);
    this.#blocksLength += marked;
    this.#marked = 0;
    this.end = end - marked;
  }
}

function release({ buffer }: Uint8Array): void {
  if (buffer.byteLength === BLOCK && spareBlocks.length < SPARE_BLOCKS) spareBlocks.push(buffer);
}
