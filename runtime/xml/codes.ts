const encoder = /* @__PURE__ */ new TextEncoder();

/** Characters encoded at a time. Each may take three bytes until the slice has been squeezed. */
const SLICE = 1 << 15;
/** For one slice, and the zeros after the text. */
const SPARE_ROOM = 2 * SLICE + 8;

const ONES = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
const SPACES = 0x20 * ONES;
const AMPERSANDS = 0x26 * ONES;
const LESS_THANS = 0x3c * ONES;

/** Which of a word's four bytes is the first to have a bit set. */
function firstByteOf(bits: number): number {
  return (31 - Math.clz32(bits & -bits)) >> 3;
}

/**
 * A text with one byte for each of its UTF-16 code units: the unit itself if it is ASCII, else some byte above 127.
 * Zeros follow. A loop over bytes is several times faster than one over `charCodeAt`, and can take four at a time.
 */
export class Codes {
  text: string = "";
  declare readonly bytes: Uint8Array;
  declare readonly words: DataView;

  constructor(capacity: number = SLICE) {
    this.bytes = new Uint8Array(capacity + SPARE_ROOM);
    this.words = new DataView(this.bytes.buffer);
  }

  /** Takes a text, or gives new codes for one that is too long for these. */
  load(text: string): Codes {
    const { bytes } = this;
    const { length } = text;
    if (length + SPARE_ROOM > bytes.length) return new Codes(length).load(text);
    for (let start = 0; start < length; start += SLICE) {
      const { read, written } = encoder.encodeInto(
        text.slice(start, start + SLICE),
        start ? bytes.subarray(start) : bytes,
      );
      if (written > read) this.#squeeze(start, start + written);
    }
    this.words.setInt32(length, 0);
    this.text = text;
    return this;
  }

  /** Keeps the first byte of each character of some UTF-8, twice for a surrogate pair. */
  #squeeze(start: number, end: number): void {
    const { bytes, words } = this;
    for (let from = start, to = start; from < end;) {
      const word = words.getInt32(from, true);
      if (word & HIGH_BITS) {
        const byte = bytes[from++]!;
        if (byte < 0x80 || byte >= 0xc0) bytes[to++] = byte;
        if (byte >= 0xf0) bytes[to++] = 0x80;
      } else {
        words.setInt32(to, word, true);
        from += 4;
        to += 4;
      }
    }
  }

  /** The offset of the first character from `start` on that is not a blank. */
  skipBlanks(start: number): number {
    const { words } = this;
    for (; ; start += 4) {
      const others = words.getInt32(start, true) ^ SPACES;
      if (others) return start + firstByteOf(others);
    }
  }

  /** The offset of the first character from `start` on that is `stop`, `<` or `&`, or is not printable ASCII. */
  skipPlain(start: number, stop: number): number {
    const { words } = this;
    const stops = Math.imul(stop, ONES);
    for (; ; start += 4) {
      const word = words.getInt32(start, true);
      // Each term sets the high bit of the bytes that it looks for. A carry can only spoil the bytes after those.
      const unprintable = (word - SPACES) | (word + ONES);
      const markup = ((word ^ LESS_THANS) - ONES) | ((word ^ AMPERSANDS) - ONES) | ((word ^ stops) - ONES);
      const found = (unprintable | markup) & HIGH_BITS;
      if (found) return start + firstByteOf(found);
    }
  }
}
