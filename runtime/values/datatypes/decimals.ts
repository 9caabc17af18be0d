import { Decimal, type DecimalInput, significantDigits, toDecimal } from "../classes/decimal.js";
import { order } from "../classes/xml-value.js";
import { limited } from "./primitives.js";
import type { Primitive, Primitives } from "./simple-type.js";

/** For a decimal, a bigint or a whole number. */
export function decimalKey(value: unknown): string {
  return (String(value)[0] === "-" ? "-" : "") + significantDigits(value).join(".");
}

/** Either may be an integer or a decimal, whatever the type that asks. */
function compareNumbers(a: DecimalInput, b: DecimalInput): number | undefined {
  return typeof a !== "object" && typeof b !== "object" ? order(a, b) : Decimal.from(a).compare(b);
}

const DECIMAL: Primitive<Decimal> = {
  representation: "Decimal",
  form: "a decimal number",
  read: (text, scope) => limited(toDecimal(text), text, scope),
  accept: toDecimal,
  write: String,
  key: decimalKey,
  compare: compareNumbers,
};

/** An integer too large for a type held as `number` is read as a bigint, for its facets to refuse. */
const INTEGER: Primitive<number | bigint> = {
  representation: "bigint",
  form: "an integer",
  read(text, scope, type) {
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    const value = limited(Number(text) || 0, text, scope);
    return !Number.isSafeInteger(value) ? BigInt(text) : type.representation === "number" ? value : BigInt(value);
  },
  accept: (value) =>
    typeof value === "bigint" || Number.isSafeInteger(value) ? (value as number | bigint) : undefined,
  write: String,
  key: decimalKey,
  compare: compareNumbers,
};

export const decimals: Primitives = { decimal: DECIMAL, integer: INTEGER };
