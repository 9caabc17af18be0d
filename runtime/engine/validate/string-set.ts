const encoder = /* @__PURE__ */ new TextEncoder();

/** An address is the number of a block, and in these low bits an offset in it. */
const OFFSET_BITS = 18;
const BLOCK = 1 << 18;
/** As many as the other bits of 32 can number. */
const MOST_BLOCKS = 1 << 14;

/** The string that is being looked up, as UTF-8 in whole words. */
let staged = /* @__PURE__ */ new Int32Array(256);
let stagedBytes = /* @__PURE__ */ (() => new Uint8Array(staged.buffer))();

/**
 * A set of strings in typed arrays, outside the garbage-collected heap. A gigabyte of GML has millions of IDs, and here
 * each takes its length and some 20 bytes, against some 100 in a `Set`. Like XML, it has no place for half a
 * surrogate pair: those count as U+FFFD.
 */
export class StringSet {
  /**
   * The strings as UTF-8, each filled up to a whole word with at least one byte 255, which UTF-8 never has.
   * They are in blocks, so that growing copies nothing.
   */
  readonly #blocks: Int32Array[] = [new Int32Array(16)];
  /** Of the last block. */
  #used = 1;
  /** Open addressing, in pairs: the address of a string, or 0, and its hash, which spares far reads in a large set. */
  #slots = new Uint32Array(32);
  #size = 0;
  /** Of the string that was staged last. */
  #hash = 0;
  /** Unknown to the author of a document, who therefore cannot make its IDs collide. */
  readonly #seed = (Math.random() * 2 ** 32) | 0;

  has(text: string): boolean {
    return this.#slots[this.#slotFor(this.#stage(text))] !== 0;
  }

  /** False if it was there already. */
  add(text: string): boolean {
    const length = this.#stage(text);
    const slot = this.#slotFor(length);
    if (this.#slots[slot]) return false;
    const words = this.#blockWithRoom(length);
    const used = this.#used;
    for (let index = 0; index < length; index++) words[used + index] = staged[index]!;
    this.#slots[slot] = (this.#blocks.length - 1) * BLOCK + used;
    this.#slots[slot + 1] = this.#hash;
    this.#used += length;
    if (++this.#size * 8 > this.#slots.length * 3) this.#grow();
    return true;
  }

  /** A string that is longer than a block fills one of its own. */
  #blockWithRoom(length: number): Int32Array {
    const blocks = this.#blocks;
    const last = blocks[blocks.length - 1]!;
    if (this.#used + length <= last.length) return last;
    if (blocks.length === MOST_BLOCKS) throw new RangeError("too many IDs and keys to check; set identity: false");
    const block = new Int32Array(Math.max(length, Math.min(last.length * 4, BLOCK)));
    blocks.push(block);
    this.#used = 0;
    return block;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Uint32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (!old[from]) continue;
      let slot = old[from + 1]! & mask;
      while (slots[slot]) slot = (slot + 2) & mask;
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
  }

  /** Encodes and hashes a string, and returns its length in words. */
  #stage(text: string): number {
    if (text.length >= staged.length) stagedBytes = new Uint8Array((staged = new Int32Array(text.length * 2)).buffer);
    let end = encoder.encodeInto(text, stagedBytes).written;
    do stagedBytes[end++] = 255;
    while (end % 4);
    const length = end / 4;
    let hash = this.#seed;
    for (let index = 0; index < length; index++) {
      // Two rounds, so that no difference in one word can be undone by the next whatever the seed.
      hash = Math.imul(hash ^ staged[index]!, 0x5bd1e995);
      hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
      hash ^= hash >>> 13;
    }
    this.#hash = hash;
    return length;
  }

  /** The slot that holds a string equal to the staged one, or the free one where it belongs. */
  #slotFor(length: number): number {
    const blocks = this.#blocks;
    const slots = this.#slots;
    const hash = this.#hash;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const other = slots[slot]!;
      if (!other) return slot;
      if ((slots[slot + 1]! | 0) !== hash) continue;
      const words = blocks[other >>> OFFSET_BITS]!;
      const start = other & (BLOCK - 1);
      let index = 0;
      while (index < length && staged[index] === words[start + index]) index++;
      if (index === length) return slot;
    }
  }
}
