import { Decimal } from "../../values/classes/decimal.js";
import { fail } from "../core/error.js";
import type { ArithmeticOperator } from "../syntax/tree.js";
import { type Atomic, decimal, isNumeric, type Numeric, typeName } from "./atomic.js";
import { truncated, ZERO } from "./decimals.js";
import { instant, narrowed, plusMonths, plusSeconds, type PointKind } from "./moment.js";
import { calculateNumbers, type Divide, isNaNValue, isZeroOrNaN, roundDecimal, toDecimal } from "./numeric.js";

/** The durations that have an order and arithmetic. */
type Interval = Atomic<"yearMonthDuration" | "dayTimeDuration">;
type Point = Atomic<PointKind>;

export function isInterval(value: Atomic): value is Interval {
  return value.kind === "yearMonthDuration" || value.kind === "dayTimeDuration";
}

export function isPoint(value: Atomic): value is Point {
  return value.kind === "dateTime" || value.kind === "date" || value.kind === "time";
}

/** In months or in seconds. */
export function lengthOf({ kind, value }: Interval): Decimal {
  return kind === "yearMonthDuration" ? Decimal.from(value.months) : value.seconds;
}

export function interval(kind: Interval["kind"], length: Decimal): Interval {
  if (kind === "dayTimeDuration") return { kind, value: { months: 0n, seconds: length } };
  return { kind, value: { months: truncated(roundDecimal(length, "halfCeil", 0)), seconds: ZERO } };
}

function scaled(operator: "*" | "div", duration: Interval, factor: Numeric): Interval {
  if (isNaNValue(factor)) fail("FOCA0005", "a duration is multiplied or divided by NaN");
  const isInfinite = factor.value === Infinity || factor.value === -Infinity;
  if (operator === "*" ? isInfinite : isZeroOrNaN(factor)) fail("FODT0002", "the duration would be infinite");
  if (isInfinite) return interval(duration.kind, ZERO);
  const length = calculateNumbers(operator, decimal(lengthOf(duration)), decimal(toDecimal(factor)));
  return interval(duration.kind, toDecimal(length));
}

function shifted({ kind, value }: Point, duration: Interval, sign: 1n | -1n): Point | undefined {
  const { months, seconds } = duration.value;
  if (duration.kind === "dayTimeDuration") {
    return { kind, value: narrowed(plusSeconds(value, seconds.times(sign)), kind) };
  }
  return kind === "time" ? undefined : { kind, value: plusMonths(value, months * sign) };
}

function calculateTemporal(operator: ArithmeticOperator, a: Atomic, b: Atomic): Atomic | undefined {
  if (isInterval(a) && isInterval(b) && a.kind === b.kind) {
    if (operator !== "+" && operator !== "-" && operator !== "div") return undefined;
    const result = calculateNumbers(operator, decimal(lengthOf(a)), decimal(lengthOf(b)));
    return operator === "div" ? result : interval(a.kind, toDecimal(result));
  }
  if (isInterval(a) && isNumeric(b) && (operator === "*" || operator === "div")) return scaled(operator, a, b);
  if (isNumeric(a) && isInterval(b) && operator === "*") return scaled(operator, b, a);
  if (isInterval(a) && isPoint(b) && operator === "+") return shifted(b, a, 1n);
  if (isPoint(a) && isInterval(b) && operator === "+") return shifted(a, b, 1n);
  if (isPoint(a) && isInterval(b) && operator === "-") return shifted(a, b, -1n);
  if (isPoint(a) && isPoint(b) && a.kind === b.kind && operator === "-") {
    return interval("dayTimeDuration", instant(a.value).minus(instant(b.value)));
  }
  return undefined;
}

/** The arithmetic operators of XPath 2.0, B.2. */
export function calculate(operator: ArithmeticOperator, a: Atomic, b: Atomic, divide?: Divide): Atomic {
  if (isNumeric(a) && isNumeric(b)) return calculateNumbers(operator, a, b, divide);
  return (
    calculateTemporal(operator, a, b) ??
    fail("XPTY0004", `"${operator}" is not defined for ${typeName(a)} and ${typeName(b)}`)
  );
}
