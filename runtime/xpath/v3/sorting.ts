import { fail } from "../core/error.js";
import type { Meter } from "../evaluation/context.js";
import { atomize, type FunctionItem, type Sequence } from "../evaluation/sequence.js";
import { type Atomic, typeName } from "../values/atomic.js";
import { ordering } from "../values/compare.js";
import { isNaNValue } from "../values/numeric.js";

/** As `lt`, except that NaN comes before every other number. */
function compareKeys(a: Atomic, b: Atomic, code: string): number {
  const order = ordering(a, b) ?? fail(code, `${typeName(a)} and ${typeName(b)} cannot be sorted together`);
  return Number.isNaN(order) ? Number(isNaNValue(b)) - Number(isNaNValue(a)) : order;
}

/**
 * Item by item; a sequence that runs out comes first.
 * @param code The error for keys that have no order in common.
 */
export function compareKeySequences(a: Sequence<Atomic>, b: Sequence<Atomic>, code: string = "XPTY0004"): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compareKeys(a.at(index)!, b.at(index)!, code);
    if (order) return order;
  }
  return a.length - b.length;
}

/** A stable sort, in which each key is worked out once. */
export function sortedBy<T, Key>(
  items: readonly T[],
  keyOf: (item: T, index: number) => Key,
  compare: (a: Key, b: Key) => number,
  meter: Meter,
): T[] {
  meter.spend(items.length * Math.ceil(Math.log2(items.length + 1)));
  const keyed = items.map((item, index) => ({ item, key: keyOf(item, index) }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}

/** `fn:sort` and `array:sort`. */
export function sortedValues(values: readonly Sequence[], key: FunctionItem | undefined, meter: Meter): Sequence[] {
  return sortedBy(values, (value) => atomize(key ? key.call([value]) : value), compareKeySequences, meter);
}
