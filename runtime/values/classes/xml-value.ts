/** An immutable value of a simple type that JavaScript has no type for. */
export abstract class XmlValue {
  /** Returns whether `other` has the same class and the same value, however it is spelled. */
  abstract equals(other: unknown): boolean;

  /** Returns the value as text. */
  abstract toString(): string;

  /** Throws a `TypeError`. Without this, `<` and `>` would compare the texts, and put 10 before 2. */
  valueOf(): number {
    throw new TypeError(`a ${this.constructor.name} is no number; use its compare method`);
  }

  [Symbol.toPrimitive](hint: string): string | number {
    return hint === "number" ? this.valueOf() : this.toString();
  }

  /** Returns the same text as `toString`, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `${this.constructor.name}(${this.toString()})`;
  }
}

/** -1, 0 or 1; undefined if either is NaN. */
export function order<T extends number | bigint | string>(a: T, b: T): number | undefined {
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : undefined;
}
