/** An immutable value of a simple type that JavaScript has no type for. */
export abstract class XmlValue {
  /** Whether the other is of the same class and has the same value, however it is spelled. */
  abstract equals(other: unknown): boolean;

  abstract toString(): string;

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
