import { fail } from "../core/error.js";
import type { Comparator } from "../syntax/tree.js";
import { isInterval, isPoint, lengthOf } from "./arithmetic.js";
import { type Atomic, isCalendar, isDuration, isNumeric, isText, typeName } from "./atomic.js";
import { decimalText } from "./decimals.js";
import { instant } from "./moment.js";
import { compareNumbers } from "./numeric.js";
import { atomicText } from "./text.js";

/** JavaScript compares UTF-16 code units, which puts U+10000 before U+E000. */
export function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return Math.sign((a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1));
}

/** -1, 0 or 1; NaN if a number is NaN; undefined if the types have no order in common. */
export function ordering(a: Atomic, b: Atomic): number | undefined {
  if (isText(a) && isText(b)) return compareCodePoints(a.value, b.value);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (a.kind !== b.kind) return undefined;
  if (a.kind === "boolean") return Number(a.value) - Number(b.value);
  if (isInterval(a) && isInterval(b)) return lengthOf(a).compare(lengthOf(b));
  return isPoint(a) && isPoint(b) ? instant(a.value).compare(instant(b.value)) : undefined;
}

/** Values can be tested for equality exactly if this is the same. */
export function familyOf(value: Atomic): string {
  return isText(value) ? "string" : isNumeric(value) ? "number" : isDuration(value) ? "duration" : value.kind;
}

/** The same exactly for equal values of one family, except among numbers of different types. */
export function equalityKey(value: Atomic): string {
  if (isCalendar(value)) return decimalText(instant(value.value));
  if (isDuration(value)) return `${value.value.months} ${decimalText(value.value.seconds)}`;
  return value.kind === "QName" || value.kind === "NOTATION" ? value.value.toString() : atomicText(value);
}

/** `eq`; undefined if it is not defined for the types. */
export function areEqual(a: Atomic, b: Atomic): boolean | undefined {
  if (isText(a) && isText(b)) return a.value === b.value;
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b) === 0;
  return familyOf(a) === familyOf(b) ? equalityKey(a) === equalityKey(b) : undefined;
}

function incomparable(operator: Comparator, a: Atomic, b: Atomic): never {
  return fail("XPTY0004", `"${operator}" cannot compare ${typeName(a)} with ${typeName(b)}`);
}

/** A value comparison, in which an untyped value counts as a string. */
export function compareValues(operator: Comparator, a: Atomic, b: Atomic): boolean {
  if (operator === "eq" || operator === "ne") {
    return (areEqual(a, b) ?? incomparable(operator, a, b)) === (operator === "eq");
  }
  return satisfies(operator, ordering(a, b) ?? incomparable(operator, a, b));
}

/** Whether a comparison holds for values whose order is negative, zero, positive or NaN. */
export function satisfies(operator: Comparator, order: number): boolean {
  if (order === 0) return operator === "eq" || operator === "le" || operator === "ge";
  if (operator === "eq" || operator === "ne") return operator === "ne";
  return operator === "lt" || operator === "le" ? order < 0 : order > 0;
}
