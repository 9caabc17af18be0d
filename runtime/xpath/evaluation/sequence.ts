import { fail } from "../core/error.js";
import { type Node, stringValue } from "./nodes.js";
import { isReadElement } from "../core/read-nodes.js";
import { type Atomic, fromAtom, integer, isNumeric, isText, typeName, untyped } from "../values/atomic.js";
import { isZeroOrNaN } from "../values/numeric.js";

/** A function, a map or an array of XPath 3.1. */
export interface FunctionItem {
  readonly kind: "function";
  readonly arity: number;
  /** Set for an array. */
  readonly members?: readonly Sequence[];
  /** Set for a map, by a text that is the same for equal keys. */
  readonly entries?: ReadonlyMap<string, readonly [key: Atomic, value: Sequence]>;
  call(values: readonly Sequence[]): Sequence;
}

export type Item = Node | Atomic | FunctionItem;

/** An array or an `IntegerRange`. */
export interface Sequence<T extends Item = Item> extends Iterable<T> {
  readonly length: number;
  at(index: number): T | undefined;
  slice(start: number, end: number): Sequence<T>;
}

export const EMPTY: readonly never[] = [];
export const TRUE: Sequence = [{ kind: "boolean", value: true }];
export const FALSE: Sequence = [{ kind: "boolean", value: false }];

// A document can set the bounds of a range, so a few characters must not buy unbounded work.
export const MAX_RANGE_STEPS = 2_000_000;
export const MAX_SEQUENCE_LENGTH = 10_000_000;

/** `first to last`, never empty, with its items made as they are asked for. */
export class IntegerRange implements Sequence<Atomic> {
  readonly first: bigint;
  readonly last: bigint;
  readonly length: number;

  constructor(first: bigint, last: bigint) {
    this.first = first;
    this.last = last;
    this.length = Number(last - first + 1n);
    if (!Number.isSafeInteger(this.length)) fail("XPDY0130", "a range has 2^53 items or more");
  }

  at(index: number): Atomic | undefined {
    return index < this.length ? integer(this.first + BigInt(index)) : undefined;
  }

  slice(start: number, end: number): Sequence<Atomic> {
    const stop = Math.min(end, this.length);
    return start < stop ? new IntegerRange(this.first + BigInt(start), this.first + BigInt(stop - 1)) : EMPTY;
  }

  *[Symbol.iterator](): Iterator<Atomic> {
    for (let value = this.first, steps = 0; value <= this.last; value++) {
      if (++steps > MAX_RANGE_STEPS) fail("XPDY0130", `more than ${MAX_RANGE_STEPS} items of a range are visited`);
      yield integer(value);
    }
  }
}

export function append<T extends Item>(target: T[], items: Sequence<T>): void {
  if (target.length + items.length > MAX_SEQUENCE_LENGTH) {
    fail("XPDY0130", `a sequence has more than ${MAX_SEQUENCE_LENGTH} items`);
  }
  if (Array.isArray(items)) for (let index = 0; index < items.length; index++) target.push(items[index] as T);
  else for (const item of items) target.push(item);
}

export function isNode(item: Item): item is Node {
  return (item as Partial<Node>).order !== undefined;
}

export function isAtomic(item: Item): item is Atomic {
  return !isNode(item) && item.kind !== "function";
}

/** As `at(0)`, which is slower on an array. */
export function firstOf<T extends Item>(items: Sequence<T>): T | undefined {
  return items.length === 0 ? undefined : Array.isArray(items) ? (items[0] as T) : items.at(0);
}

/** The text of an untyped node or of a value that is a string, which is all that most tests need of an item. */
export function plainText(item: Item): string | undefined {
  if (isReadElement(item)) return stringValue(item);
  if (!isNode(item)) return item.kind !== "function" && isText(item) ? item.value : undefined;
  if (item.kind === "element") return item.atoms || item.nilled ? undefined : stringValue(item);
  return item.kind === "attribute" && item.atoms ? undefined : stringValue(item);
}

/** An item's one atomic value, where that is quickly had. */
export function plainValue(item: Item): Atomic | undefined {
  if (isAtomic(item)) return item;
  const text = item.kind === "element" || item.kind === "attribute" ? plainText(item) : undefined;
  return text === undefined ? undefined : untyped(text);
}

/** What a sequence holds, for a message. */
export function describe(items: Sequence): string {
  if (items.length !== 1) return items.length ? `${items.length} items` : "an empty sequence";
  const item = items.at(0)!;
  if (item.kind === "function") return `${item.members ? "array" : item.entries ? "map" : "function"}(*)`;
  return isNode(item) ? `${item.kind}()` : typeName(item);
}

export function mismatch(place: string, found: Sequence, expected: string, code = "XPTY0004"): never {
  return fail(code, `${place} is ${describe(found)}; expected ${expected}`);
}

export function atomize(items: Sequence): Sequence<Atomic> {
  if (items instanceof IntegerRange) return items;
  const values: Atomic[] = [];
  for (const item of items) {
    if (item.kind === "function") {
      for (const member of item.members ?? mismatch("a value", [item], "one that has a text", "FOTY0013"))
        append(values, atomize(member));
    } else if (!isNode(item)) values.push(item);
    else if (item.kind === "namespace" || item.kind === "comment" || item.kind === "processing-instruction") {
      values.push({ kind: "string", value: item.text });
    } else if (item.kind === "element" && item.nilled) continue;
    else if (item.kind === "text" || item.kind === "document" || !item.atoms) values.push(untyped(stringValue(item)));
    else for (const atom of item.atoms) values.push(fromAtom(atom));
  }
  return values;
}

export function optionalAtomic(items: Sequence, place: string): Atomic | undefined {
  const first = firstOf(items);
  if (!first || (items.length === 1 && isAtomic(first))) return first as Atomic | undefined;
  const values = atomize(items);
  return values.length > 1 ? mismatch(place, values, "at most one") : firstOf(values);
}

export function optionalNode(items: Sequence, place: string): Node | undefined {
  const item = firstOf(items);
  return !item || (items.length === 1 && isNode(item)) ? item : mismatch(place, items, "at most one node");
}

/** XPath 2.0, 2.4.3. */
export function effectiveBoolean(items: Sequence): boolean {
  const item = firstOf(items);
  if (!item) return false;
  if (isNode(item)) return true;
  if (items.length === 1 && item.kind !== "function") {
    if (item.kind === "boolean") return item.value;
    if (isText(item)) return item.value !== "";
    if (isNumeric(item)) return !isZeroOrNaN(item);
  }
  return mismatch("a condition", items, "a boolean, a string, a number or nodes", "FORG0006");
}
