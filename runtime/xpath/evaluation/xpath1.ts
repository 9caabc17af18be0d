// The conversions and comparisons of XPath 1.0, sections 3.4 and 4, in which nothing is a type error.
import { Decimal } from "../../values/classes/decimal.js";
import type { Session } from "./context.js";
import { stringValue } from "./nodes.js";
import { atomize, effectiveBoolean, isAtomic, isNode, type Item, type Sequence } from "./sequence.js";
import type { Comparator } from "../syntax/tree.js";
import { type Atomic, isNumeric, isText } from "../values/atomic.js";
import { satisfies } from "../values/compare.js";
import { toDouble } from "../values/numeric.js";
import { atomicText } from "../values/text.js";

/** The specification has no exponent and no plus sign, but XSD's numbers have, and Saxon takes them. */
const NUMBER = /^[ \t\r\n]*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?[ \t\r\n]*$/;

export function textOf(item: Item): string {
  if (isNode(item)) return stringValue(item);
  if (item.kind === "function") return firstText(atomize([item]));
  if (item.kind !== "double") return atomicText(item);
  return Number.isFinite(item.value) ? Decimal.from(item.value).toString() : String(item.value);
}

export function numberOf(item: Item): number {
  if (isAtomic(item) && isNumeric(item)) return toDouble(item);
  if (item.kind === "boolean") return Number(item.value);
  const text = textOf(item);
  return NUMBER.test(text) ? Number(text) : NaN;
}

/** `string()`. */
export function firstText(items: Sequence): string {
  return items.length ? textOf(items.at(0)!) : "";
}

/** `number()`. */
export function firstNumber(items: Sequence): number {
  return items.length ? numberOf(items.at(0)!) : NaN;
}

/** Whether XPath 1.0 has values of this kind. Dates, say, can come only from 2.0's functions, and keep 2.0's rules. */
export function isXPath1Item(item: Item): boolean {
  if (item.kind === "function") return false;
  return isNode(item) || isText(item) || isNumeric(item) || item.kind === "boolean";
}

function single(items: Sequence): Atomic | undefined {
  const item = items.length === 1 ? items.at(0)! : undefined;
  return item && isAtomic(item) ? item : undefined;
}

function holds(operator: Comparator, a: number, b: number): boolean {
  return satisfies(operator, a === b ? 0 : a - b);
}

/** Undefined where XPath 2.0 gives the same, as for the equality of texts. */
export function compareAsXPath1(
  operator: Comparator,
  left: Sequence,
  right: Sequence,
  session: Session,
): boolean | undefined {
  const [a, b] = [single(left), single(right)];
  if ((a && !isXPath1Item(a)) || (b && !isXPath1Item(b))) return undefined;
  const isEquality = operator === "eq" || operator === "ne";
  if (a?.kind === "boolean" || b?.kind === "boolean") {
    const number = (items: Sequence, value: Atomic | undefined): number =>
      value && !isEquality ? numberOf(value) : Number(effectiveBoolean(items));
    return holds(operator, number(left, a), number(right, b));
  }
  if (isEquality && !startsWithNumber(left) && !startsWithNumber(right)) return undefined;
  const others = Array.from(right, numberOf);
  for (const item of left) {
    const number = numberOf(item);
    session.spend(others.length);
    if (others.some((other) => holds(operator, number, other))) return true;
  }
  return false;
}

function startsWithNumber(items: Sequence): boolean {
  const first = items.at(0);
  return first !== undefined && isAtomic(first) && isNumeric(first);
}
