/**
 * A set of strings in typed arrays, outside the garbage-collected heap. A gigabyte of GML has millions of IDs, and here
 * each takes its length and some 10 bytes, against some 100 in a `Set`.
 */
export class StringSet {
  /** The strings, each closed by a 0, which XML cannot hold. A character past 254 is 255 and its two bytes. */
  private bytes = new Uint8Array(64);
  private used = 1;
  /** Open addressing: the offset of a string, or 0. */
  private slots = new Uint32Array(16);
  private size = 0;
  /** Unknown to the author of a document, who therefore cannot make its IDs collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  has(text: string): boolean {
    this.stage(text);
    return this.slots[this.slotFor(this.used)] !== 0;
  }

  /** False if it was there already. */
  add(text: string): boolean {
    const end = this.stage(text);
    const slot = this.slotFor(this.used);
    if (this.slots[slot]) return false;
    this.slots[slot] = this.used;
    this.used = end;
    if (++this.size * 4 > this.slots.length * 3) {
      const old = this.slots;
      this.slots = new Uint32Array(old.length * 2);
      for (const offset of old) if (offset) this.slots[this.slotFor(offset)] = offset;
    }
    return true;
  }

  /** Writes a string after the last one, and returns its end. */
  private stage(text: string): number {
    let { bytes, used: end } = this;
    const needed = end + text.length * 3 + 1;
    if (needed > bytes.length) {
      this.bytes = new Uint8Array(Math.ceil(needed * 1.5) + 512);
      this.bytes.set(bytes);
      bytes = this.bytes;
    }
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code && code < 255) bytes[end++] = code;
      else {
        bytes[end++] = 255;
        bytes[end++] = code >> 8;
        bytes[end++] = code;
      }
    }
    bytes[end] = 0;
    return end + 1;
  }

  /** The slot that holds a string equal to the one at `start`, or the free one where it belongs. */
  private slotFor(start: number): number {
    const { bytes, slots } = this;
    let hash = this.seed;
    let end = start;
    for (let byte, rest = 0; (byte = bytes[end++]!) || rest; rest = rest ? rest - 1 : byte === 255 ? 2 : 0) {
      hash = Math.imul(hash ^ byte, 0x5bd1e995);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      let other = slots[slot]!;
      if (!other) return slot;
      let at = start;
      while (at < end && bytes[at] === bytes[other++]) at++;
      if (at === end) return slot;
    }
  }
}
