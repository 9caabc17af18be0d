import { type Decimal, significantDigits } from "../classes/decimal.js";
import { order } from "../classes/xml-value.js";
import { limited, limitedText } from "./primitives.js";
import type { Primitive, Primitives } from "./simple-type.js";

/** For a decimal, a bigint or a whole number. */
export function decimalKey(value: unknown): string {
  return (String(value)[0] === "-" ? "-" : "") + significantDigits(value).join(".");
}

/** An integer too large for a type held as `number` is read as a bigint, for its facets to refuse. */
export const INTEGER: Primitive<number | bigint> = {
  representation: "bigint",
  form: "an integer",
  read(text, scope, type) {
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    const value = limited(Number(text) || 0, text, scope);
    return !Number.isSafeInteger(value) ? BigInt(text) : type.representation === "number" ? value : BigInt(value);
  },
  accept: (value) =>
    typeof value === "bigint" || Number.isSafeInteger(value) ? (value as number | bigint) : undefined,
  write: (value, scope) => limitedText(String(value), scope),
  key: decimalKey,
  // In XPath, the other may be a decimal.
  compare: (a, b: number | bigint | Decimal) => (typeof b === "object" ? -b.compare(a) || 0 : order(a, b)),
};

export const integers: Primitives = { integer: INTEGER };
