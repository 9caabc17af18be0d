import { Decimal, fromUnits, unitsOf } from "../../values/classes/decimal.js";
import type { Numeric } from "./atomic.js";
import { decimalText, POWER_OF_TEN, quotient, QUOTIENT_PLACES, ratio } from "./decimals.js";
import { toDecimal } from "./numeric.js";

/** The place of the last digit that counts. In a decimal, unlike an integer, no trailing zero does. */
function lastPlaceOf(number: Numeric): number {
  if (number.kind === "integer") return 0;
  const value = toDecimal(number);
  return value.scale - [...String(unitsOf(value))].reverse().findIndex((digit) => digit !== "0");
}

const sizeOf = (units: bigint): bigint => (units < 0n ? -units : units);

/** A quotient with as many places as Saxon gives, where a tie is rounded toward zero. */
export function shortQuotient(a: Numeric, b: Numeric): Decimal {
  const [dividend, divisor] = [toDecimal(a), toDecimal(b)];
  if (POWER_OF_TEN.test(divisor.toString())) return quotient(dividend, divisor);
  const places = QUOTIENT_PLACES + Math.max(0, lastPlaceOf(a) - lastPlaceOf(b));
  const [top, bottom] = ratio(dividend, divisor);
  const units = (2n * sizeOf(top) * 10n ** BigInt(places) + sizeOf(bottom) - 1n) / (2n * sizeOf(bottom));
  return Decimal.from(decimalText(fromUnits(top < 0n === bottom < 0n ? units : -units, places)));
}
