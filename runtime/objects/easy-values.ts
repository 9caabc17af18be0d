/** Makes a value of a text or a number, or throws a `ValidationError`. */
type Maker = (input: never) => unknown;

/** Anything but an exact integer stays as it is, for another maker or for validation to refuse. */
export function toBigInt(input: unknown): unknown {
  return Number.isSafeInteger(input) ? BigInt(input as number) : input;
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
    const made = make!(input as never);
    if (made !== input || !others.length) return made as T;
  } catch (error) {
    if (!others.length) throw error;
  }
  return toValue(input, ...others);
}

/** The maker for a union's enumerated strings. */
export function asGiven<T>(input: T): T {
  return input;
}
