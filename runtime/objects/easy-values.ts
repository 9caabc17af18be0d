import { reject } from "../values/classes/describe.js";

/** Makes a value of a text or a number, or throws a `ValidationError`. */
type Maker = (input: never) => unknown;

export function toBigInt(input: string | number | bigint): bigint {
  const isExact = typeof input === "number" ? Number.isSafeInteger(input) : /^[+-]?\d+$/.test(`${input}`);
  return isExact ? BigInt(input) : reject(input, "an integer; past 2^53, as a bigint");
}

/** What a setter stores: the value that the first willing maker gives. An array that needs no change stays itself. */
export function toValue<T>(input: unknown, ...makers: Maker[]): T {
  if (Array.isArray(input)) {
    const items = input.map((item) => toValue(item, ...makers));
    return (items.every((item, index) => item === input[index]) ? input : items) as T;
  }
  if (typeof input !== "string" && typeof input !== "number") return input as T;
  const [make, ...others] = makers;
  try {
    return make!(input as never) as T;
  } catch (error) {
    if (!others.length) throw error;
    return toValue(input, ...others);
  }
}

/** The maker for a union's enumerated strings. */
export function asGiven<T>(input: T): T {
  return input;
}
