import { Decimal, fromUnits, unitsOf } from "../../values/classes/decimal.js";
import { order } from "../../values/classes/xml-value.js";
import { fail } from "../core/error.js";
import type { ArithmeticOperator } from "../syntax/tree.js";
import { type Atomic, decimal, double, float, integer, type Numeric, type NumericKind } from "./atomic.js";
import { compareDecimals, difference, quotient, ratio, truncated } from "./decimals.js";

export type Rounding = "floor" | "ceil" | "halfCeil" | "halfEven";

/** Divides integers and decimals, with a precision of its own. */
export type Divide = (dividend: Numeric, divisor: Numeric) => Decimal;

const WIDTH = { integer: 0, decimal: 1, float: 2, double: 3 } as const;

/** Products double in length, so a short expression could otherwise fill the memory. */
export const MAX_DIGITS = 100_000;
const INTEGER_BOUND = 1n << BigInt(Math.ceil(MAX_DIGITS * Math.log2(10)));
const NEGATIVE_BOUND = -INTEGER_BOUND;

/** The type to which numbers of two types are promoted (XPath 2.0, B.1). */
export function commonKind(a: NumericKind, b: NumericKind): NumericKind {
  return WIDTH[a] > WIDTH[b] ? a : b;
}

export function toDouble({ value }: Numeric): number {
  return typeof value === "object" ? value.toNumber() : Number(value);
}

/** The double with the fewest digits that stands for a float. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 10 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : fail("FOCA0002", "NaN and the infinities are not decimal numbers");
}

/** A float or double stands for the digits that it prints as. */
export function toDecimal({ kind, value }: Numeric): Decimal {
  if (typeof value !== "number") return typeof value === "bigint" ? fromUnits(value, 0) : value;
  return Decimal.from(kind === "float" ? shortestFloat(finite(value)) : finite(value));
}

export function convertNumber(number: Numeric, kind: NumericKind): Numeric {
  if (kind === "double") return double(toDouble(number));
  if (kind === "float") return float(toDouble(number));
  if (kind === "decimal") return decimal(toDecimal(number));
  const { value } = number;
  if (typeof value === "number") return integer(BigInt(Math.trunc(finite(value))));
  return integer(typeof value === "bigint" ? value : truncated(value));
}

export function isNaNValue({ value }: Atomic): boolean {
  return Number.isNaN(value);
}

export function isZeroOrNaN({ value }: Numeric): boolean {
  return typeof value === "object" ? value.compare(0) === 0 : !value;
}

function floatingOperands(a: Numeric, b: Numeric, kind: "float" | "double"): [number, number] {
  return kind === "float" ? [Math.fround(toDouble(a)), Math.fround(toDouble(b))] : [toDouble(a), toDouble(b)];
}

/** -1, 0 or 1; NaN if either is NaN. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (a.kind === "integer" && b.kind === "integer") return a.value < b.value ? -1 : a.value > b.value ? 1 : 0;
  if (a.kind === "double" || b.kind === "double") return order(toDouble(a), toDouble(b)) ?? NaN;
  const kind = commonKind(a.kind, b.kind);
  if (kind === "float") return order(...floatingOperands(a, b, kind)) ?? NaN;
  return compareDecimals(toDecimal(a), toDecimal(b));
}

function calculateFloating(
  operator: ArithmeticOperator,
  a: number,
  b: number,
  result: (x: number) => Numeric,
): Numeric {
  switch (operator) {
    case "+":
      return result(a + b);
    case "-":
      return result(a - b);
    case "*":
      return result(a * b);
    case "div":
      return result(a / b);
    case "mod":
      return result(a % b);
    case "idiv": {
      const divided = result(a / b);
      if (!Number.isFinite(divided.value)) fail("FOAR0002", "the result of idiv is not finite");
      return convertNumber(divided, "integer");
    }
  }
}

function calculateIntegers(operator: Exclude<ArithmeticOperator, "div">, a: bigint, b: bigint): Numeric {
  switch (operator) {
    case "+":
      return integer(a + b);
    case "-":
      return integer(a - b);
    case "*": {
      const product = a * b;
      return product < INTEGER_BOUND && product > NEGATIVE_BOUND ? integer(product) : overflow();
    }
    case "idiv":
      return integer(a / b);
    case "mod":
      return integer(a % b);
  }
}

function calculateDecimals(operator: ArithmeticOperator, a: Decimal, b: Decimal): Numeric {
  switch (operator) {
    case "+":
      return decimal(a.plus(b));
    case "-":
      return decimal(difference(a, b));
    case "*":
      return decimal(bounded(a.times(b)));
    case "div":
      return decimal(bounded(quotient(a, b)));
    case "idiv":
    case "mod": {
      const [top, bottom] = ratio(a, b);
      return operator === "idiv" ? integer(top / bottom) : decimal(a.minus(b.times(top / bottom)));
    }
  }
}

function overflow(): never {
  return fail("FOAR0002", `a result has more than ${MAX_DIGITS} digits`);
}

function bounded(value: Decimal): Decimal {
  return value.toString().length > MAX_DIGITS ? overflow() : value;
}

export function calculateNumbers(operator: ArithmeticOperator, a: Numeric, b: Numeric, divide?: Divide): Numeric {
  const kind = commonKind(a.kind, b.kind);
  const isFloating = kind === "float" || kind === "double";
  const needsDivisor = operator === "idiv" || (!isFloating && (operator === "div" || operator === "mod"));
  if (needsDivisor && isZeroOrNaN(b) && !isNaNValue(b)) fail("FOAR0001", "division by zero");
  if (isFloating) {
    return calculateFloating(operator, ...floatingOperands(a, b, kind), kind === "float" ? float : double);
  }
  if (divide && operator === "div") return decimal(bounded(divide(a, b)));
  if (a.kind === "integer" && b.kind === "integer" && operator !== "div") {
    return calculateIntegers(operator, a.value, b.value);
  }
  return calculateDecimals(operator, toDecimal(a), toDecimal(b));
}

export function negate(number: Numeric): Numeric {
  return calculateNumbers("*", number, integer(-1n));
}

export function absolute(number: Numeric): Numeric {
  const isNegative = Object.is(number.value, -0) || compareNumbers(number, integer(0n)) < 0;
  return isNegative ? negate(number) : convertNumber(number, number.kind);
}

export function roundDecimal(value: Decimal, rounding: Rounding, places: number): Decimal {
  if (places >= value.scale) return value;
  if (rounding === "halfCeil") {
    const one = 10n ** BigInt(value.scale);
    const raised = unitsOf(value) + one / 2n;
    return fromUnits(raised / one - (raised % one < 0n ? 1n : 0n), 0);
  }
  // Any place above the highest digit gives the same result.
  return value.round(Math.max(places, -value.toString().length - 1), rounding);
}

/** The result has the argument's kind. Only `halfEven` takes places other than 0. */
export function rounded(number: Numeric, rounding: Rounding, places: number): Numeric {
  const { kind, value } = number;
  if (typeof value !== "number") return convertNumber(decimal(roundDecimal(toDecimal(number), rounding, places)), kind);
  if (!Number.isFinite(value) || value === 0) return convertNumber(number, kind);
  const result = roundDecimal(Decimal.from(value), rounding, places).toNumber();
  return convertNumber(double(result || Math.sign(value) * 0), kind);
}
