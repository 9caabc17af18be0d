/**
 * A set of strings in typed arrays, outside the garbage-collected heap. A gigabyte of GML has millions of IDs, and here
 * each takes its length and some 15 bytes, against some 100 in a `Set`.
 */
export class StringSet {
  /** The strings, each closed by a 0, which XML cannot hold. A character past 254 is 255 and its two bytes. */
  private bytes = new Uint8Array(64);
  private used = 1;
  /** Open addressing, in pairs: the offset of a string, or 0, and its hash, which spares far reads in a large set. */
  private slots = new Uint32Array(32);
  private size = 0;
  /** Of the string that was staged last. */
  private hash = 0;
  /** Unknown to the author of a document, who therefore cannot make its IDs collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  has(text: string): boolean {
    return this.slots[this.slotFor(this.stage(text))] !== 0;
  }

  /** False if it was there already. */
  add(text: string): boolean {
    const end = this.stage(text);
    const slot = this.slotFor(end);
    if (this.slots[slot]) return false;
    this.slots[slot] = this.used;
    this.slots[slot + 1] = this.hash;
    this.used = end;
    if (++this.size * 8 > this.slots.length * 3) this.grow();
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Uint32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (!old[from]) continue;
      let slot = old[from + 1]! & mask;
      while (slots[slot]) slot = (slot + 2) & mask;
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
  }

  /** Writes a string after the last one, and returns its end. */
  private stage(text: string): number {
    let { bytes, used: end, seed: hash } = this;
    const needed = end + text.length * 3 + 1;
    if (needed > bytes.length) {
      this.bytes = new Uint8Array(Math.ceil(needed * 1.5) + 512);
      this.bytes.set(bytes);
      bytes = this.bytes;
    }
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      hash = Math.imul(hash ^ code, 0x5bd1e995);
      hash ^= hash >>> 15;
      if (code && code < 255) bytes[end++] = code;
      else {
        bytes[end++] = 255;
        bytes[end++] = code >> 8;
        bytes[end++] = code;
      }
    }
    bytes[end] = 0;
    this.hash = hash;
    return end + 1;
  }

  /** The slot that holds a string equal to the staged one, or the free one where it belongs. */
  private slotFor(end: number): number {
    const { bytes, slots, hash, used } = this;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      let other = slots[slot]!;
      if (!other) return slot;
      if ((slots[slot + 1]! | 0) !== hash) continue;
      let at = used;
      while (at < end && bytes[at] === bytes[other++]) at++;
      if (at === end) return slot;
    }
  }
}
