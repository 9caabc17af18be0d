// Maps and arrays (XPath 3.1, section 3.11). Both are functions of one argument too.
import type { Decimal } from "../../values/classes/decimal.js";
import { fail } from "../core/error.js";
import {
  append,
  atomize,
  EMPTY,
  firstOf,
  type FunctionItem,
  IntegerRange,
  type Item,
  MAX_SEQUENCE_LENGTH,
  mismatch,
  type Sequence,
} from "../evaluation/sequence.js";
import { oneAtomic, oneInteger, type Parameter } from "../functions/signature.js";
import { type Atomic, decimal, isCalendar, isNumeric, type Numeric } from "../values/atomic.js";
import { equalityKey, familyOf } from "../values/compare.js";
import { decimalText, exactDecimal } from "../values/decimals.js";
import { toDecimal, toDouble } from "../values/numeric.js";

export type MapEntry = readonly [key: Atomic, value: Sequence];
export type MapItem = FunctionItem & Required<Pick<FunctionItem, "entries">>;
export type ArrayItem = FunctionItem & Required<Pick<FunctionItem, "members">>;

/** Undefined for NaN and the infinities. */
export function exactValue(number: Numeric): Decimal | undefined {
  if (typeof number.value !== "number") return toDecimal(number);
  return Number.isFinite(number.value) ? exactDecimal(number.value) : undefined;
}

/** The same for values that are equal, and for NaN and NaN. A double counts as the decimal that it prints as. */
export function valueText(value: Atomic): string {
  if (!isNumeric(value)) return `${familyOf(value)} ${equalityKey(value)}`;
  return `number ${exactValue(value) ? decimalText(toDecimal(value)) : toDouble(value)}`;
}

/** The same exactly for keys that are the same, which is stricter than equal (Functions and Operators 3.1, 17.1.1). */
export function keyText(key: Atomic): string {
  const exact = isNumeric(key) && exactValue(key);
  if (exact) return valueText(decimal(exact));
  return valueText(key) + (isCalendar(key) && key.value.timezone === undefined ? " local" : "");
}

const nestedSizes = new WeakMap<Item, number>();

/** Members are shared, so 60 rounds of `[$a, $a]` would make an array that `data` or `deep-equal` never gets through. */
function bounded<T extends FunctionItem>(collection: T, values: Iterable<Sequence>): T {
  let size = 0;
  for (const value of values) {
    size += value.length || 1;
    if (value instanceof IntegerRange) continue;
    for (const item of value) if (item.kind === "function") size += nestedSizes.get(item) ?? 0;
  }
  if (size > MAX_SEQUENCE_LENGTH) fail("XPDY0130", `a map or an array holds more than ${MAX_SEQUENCE_LENGTH} items`);
  nestedSizes.set(collection, size);
  return collection;
}

export const valuesOf = (entries: MapItem["entries"]): Sequence[] => Array.from(entries.values(), ([, value]) => value);

export function mapFrom(entries: MapItem["entries"]): MapItem {
  const call = ([key]: readonly Sequence[]): Sequence => entries.get(keyText(oneAtomic(key!, "the key")))?.[1] ?? EMPTY;
  return bounded({ kind: "function", arity: 1, entries, call }, valuesOf(entries));
}

/** @param onDuplicate Gives the value for a key that comes again. */
export function mapOf(
  pairs: Iterable<MapEntry>,
  onDuplicate: (earlier: Sequence, later: Sequence) => Sequence,
): MapItem {
  const entries = new Map<string, MapEntry>();
  for (const [key, value] of pairs) {
    const earlier = entries.get(keyText(key));
    entries.set(keyText(key), [key, earlier ? onDuplicate(earlier[1], value) : value]);
  }
  return mapFrom(entries);
}

export const refusingDuplicates = (code: string) => (): never => fail(code, "two entries of a map have the same key");

/** The offset of a position in an array. `beyond` is 1 where the place after the last member counts. */
export function offsetIn({ length }: readonly unknown[], position: bigint, beyond: number = 0): number {
  if (position < 1 || position > length + beyond)
    fail("FOAY0001", `the array has ${length} members, and no position ${position}`);
  return Number(position) - 1;
}

export function arrayOf(members: readonly Sequence[]): ArrayItem {
  const call = ([position]: readonly Sequence[]): Sequence =>
    members[offsetIn(members, oneInteger(position!, "the position"))]!;
  return bounded({ kind: "function", arity: 1, members, call }, members);
}

export function concatenated(parts: Iterable<Sequence>): Item[] {
  const items: Item[] = [];
  for (const part of parts) append(items, part);
  return items;
}

function oneOfKind<T extends FunctionItem>(expected: string, fits: (item: FunctionItem) => boolean): Parameter<T> {
  return (argument, place) => {
    const item = argument.length === 1 ? firstOf(argument)! : undefined;
    return item?.kind === "function" && fits(item) ? (item as T) : mismatch(place, argument, expected);
  };
}

export const oneMap: Parameter<MapItem> = /* @__PURE__ */ oneOfKind("a map", ({ entries }) => entries !== undefined);
export const oneArray: Parameter<ArrayItem> = /* @__PURE__ */ oneOfKind(
  "an array",
  ({ members }) => members !== undefined,
);
export const anyFunction: Parameter<FunctionItem> = /* @__PURE__ */ oneOfKind("a function", () => true);

export function functionOf(arity: number): Parameter<FunctionItem> {
  return oneOfKind(`a function of ${arity} argument${arity === 1 ? "" : "s"}`, (item) => item.arity === arity);
}

/** The operator `?`. Without keys, it gives all the values. */
export function lookUp(item: Item, keys: Sequence | undefined): Sequence {
  if (item.kind !== "function" || !(item.members ?? item.entries))
    mismatch('the left side of "?"', [item], "a map or an array");
  if (keys) return concatenated(Array.from(atomize(keys), (key) => item.call([[key]])));
  return concatenated(item.members ?? valuesOf(item.entries!));
}
