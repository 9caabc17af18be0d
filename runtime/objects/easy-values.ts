/** Makes a value of a text or a number. It throws a `ValidationError` for bad text, and may hand back what it cannot use. */
type Maker = (input: never) => unknown;

/** A list of elements, each of which holds an `xs:list`. Anything deeper is left for validation to refuse. */
const DEEPEST_LIST = 2;

/** What a setter stores. An array that needs no change stays itself. */
export function toValue<T>(input: unknown, make: Maker): T {
  return converted(input, make, DEEPEST_LIST) as T;
}

function converted(input: unknown, make: Maker, levels: number): unknown {
  if (typeof input === "string" || typeof input === "number") return make(input as never);
  if (!Array.isArray(input) || !levels) return input;
  const items = input.map((item) => converted(item, make, levels - 1));
  return items.every((item, index) => item === input[index]) ? input : items;
}

/** Anything but an exact integer stays as it is, for validation to refuse. */
export function toBigInt(input: unknown): unknown {
  return Number.isSafeInteger(input) ? BigInt(input as number) : input;
}

/** The maker for a union's enumerated strings. */
export function asGiven(input: unknown): unknown {
  return input;
}

/** The maker for a union: the first member that takes the input. The last one's refusal stands. */
export function firstOf(...makers: Maker[]): Maker {
  return (input) => {
    for (const make of makers.slice(0, -1)) {
      try {
        const made = make(input);
        if (made !== input) return made;
      } catch {
        // A later member may take it.
      }
    }
    return makers.at(-1)!(input);
  };
}
