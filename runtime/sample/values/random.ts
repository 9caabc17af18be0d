/** A seeded source of chance: a counter, put through MurmurHash3's finaliser. */
export class Random {
  #state: number = 0;

  constructor(seed: number) {
    // By its digits, so that fractions and numbers beyond 32 bits are seeds of their own.
    for (const digit of String(seed)) this.#state = Math.imul(this.#state ^ digit.charCodeAt(0), 0x01000193) + 1;
  }

  /** From 0, and below 1. */
  fraction(): number {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** A whole number; both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.between(0, items.length - 1)]!;
  }

  shuffled<T>(items: Iterable<T>): T[] {
    const left = [...items];
    return left.map((_, index) => {
      const other = this.between(index, left.length - 1);
      const item = left[other]!;
      left[other] = left[index]!;
      return item;
    });
  }
}
