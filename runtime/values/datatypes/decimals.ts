import { Decimal, toDecimal } from "../classes/decimal.js";
import { decimalKey, INTEGER } from "./integers.js";
import { limited, limitedText } from "./primitives.js";
import type { Primitive, Primitives } from "./simple-type.js";

const DECIMAL: Primitive<Decimal> = {
  representation: "Decimal",
  form: "a decimal number",
  read: (text, scope) => limited(toDecimal(text), text, scope),
  accept: toDecimal,
  write: (value, scope) => limitedText(value.toString(), scope),
  key: decimalKey,
  compare: (a, b) => Decimal.from(a).compare(b),
};

/** With the integers, which `xsi:type` may put in the place of a decimal. */
export const decimals: Primitives = { decimal: DECIMAL, integer: INTEGER };
