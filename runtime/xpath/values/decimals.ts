import { Decimal, fromUnits, significantDigits, unitsOf } from "../../values/classes/decimal.js";

export const ZERO: Decimal = Decimal.from(0);

// The precision of a quotient that does not end is left to the implementation (Functions and Operators, 6.2).
const QUOTIENT_DIGITS = 34;
export const QUOTIENT_PLACES = 18;
/** Rules about money divide by 100 all the time, which only moves the point. */
export const POWER_OF_TEN = /^10{0,9}$/;

/** Without trailing zeros, or a point after a whole number. */
export function decimalText(value: Decimal): string {
  const [whole, fraction] = significantDigits(value);
  return `${value.toString().startsWith("-") ? "-" : ""}${whole || "0"}${fraction && "."}${fraction}`;
}

/** Every digit of a finite double: 0.1 gives 0.1000000000000000055511151231257827021181583404541015625. */
export function exactDecimal(value: number): Decimal {
  let scale = 0;
  for (; !Number.isInteger(value); scale++) value *= 2;
  return fromUnits(BigInt(value) * 5n ** BigInt(scale), scale);
}

/** As `compare`, but quick for equal values too. Rounding to a double never reverses an order. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.toString() === b.toString()) return 0;
  return Math.sign(a.toNumber() - b.toNumber() || Number(unitsOf(difference(a, b))));
}

/** As adding them one by one, without making each partial sum. */
export function sumOfDecimals(values: readonly Decimal[]): Decimal {
  const scale = values.reduce((finest, value) => Math.max(finest, value.scale), 0);
  return fromUnits(
    values.reduce((sum, value) => sum + unitsOf(value, scale), 0n),
    scale,
  );
}

export function difference(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return fromUnits(unitsOf(a, scale) - unitsOf(b, scale), scale);
}

export function truncated(value: Decimal): bigint {
  return unitsOf(value.round(0, "trunc"));
}

/** Two integers in the same ratio as the decimals. */
export function ratio(dividend: Decimal, divisor: Decimal): [bigint, bigint] {
  const scale = Math.max(dividend.scale, divisor.scale);
  return [unitsOf(dividend, scale), unitsOf(divisor, scale)];
}

export function quotient(dividend: Decimal, divisor: Decimal): Decimal {
  if (POWER_OF_TEN.test(divisor.toString()) && dividend.toString().length <= QUOTIENT_DIGITS) {
    return fromUnits(unitsOf(dividend), dividend.scale + divisor.toString().length - 1);
  }
  const [top, bottom] = ratio(dividend, divisor);
  const digits = (units: bigint): number => String(units < 0n ? -units : units).length;
  const places = Math.max(QUOTIENT_DIGITS + digits(bottom) - digits(top), QUOTIENT_PLACES + dividend.scale);
  const finer = fromUnits((top * 10n ** BigInt(places + 1)) / bottom, places + 1);
  return Decimal.from(decimalText(finer.round(places)));
}

/** Division that rounds down, with a remainder that is never negative. The divisor is positive. */
export function floorDivision(value: Decimal, divisor: bigint): [quotient: bigint, remainder: Decimal] {
  const whole = unitsOf(value.round(0, "floor"));
  const times = whole / divisor - (whole % divisor < 0n ? 1n : 0n);
  return [times, value.minus(times * divisor)];
}
