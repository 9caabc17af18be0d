import type { Evaluate } from "../context.js";
import type { Scope } from "../scope.js";
import { atomize, EMPTY, FALSE, IntegerRange, optionalAtomic, optionalNode, type Sequence, TRUE } from "../sequence.js";
import type { Comparator, Expression } from "../syntax/tree.js";
import { type Atomic, integer, isNumeric } from "../values/atomic.js";
import { cast } from "../values/cast.js";
import { compareValues, familyOf } from "../values/compare.js";
import { ValueSet } from "../values/distinct.js";
import { isNaNValue, toDouble } from "../values/numeric.js";

const OPERAND = "an operand of a comparison";

/** Below this length a scan beats building a set. */
const INDEXED_LENGTH = 16;

export function compileValueComparison(expression: Expression<"valueComparison">, scope: Scope): Evaluate {
  const left = scope.compile(expression.left);
  const right = scope.compile(expression.right);
  return (context) => {
    const a = optionalAtomic(left(context), OPERAND);
    const b = optionalAtomic(right(context), OPERAND);
    if (!a || !b) return EMPTY;
    return compareValues(expression.operator, a, b) ? TRUE : FALSE;
  };
}

export function compileNodeComparison(expression: Expression<"nodeComparison">, scope: Scope): Evaluate {
  const { operator } = expression;
  const left = scope.compile(expression.left);
  const right = scope.compile(expression.right);
  return (context) => {
    const a = optionalNode(left(context), OPERAND);
    const b = optionalNode(right(context), OPERAND);
    if (!a || !b) return EMPTY;
    return (operator === "is" ? a === b : operator === "<<" ? a.order < b.order : a.order > b.order) ? TRUE : FALSE;
  };
}

/** XPath 2.0, 3.5.2: an untyped value takes the type of what it is compared with. */
function typedLike(value: Atomic, other: Atomic): Atomic {
  if (value.kind !== "untypedAtomic" || other.kind === "untypedAtomic" || other.kind === "string") return value;
  return cast(value, isNumeric(other) ? "double" : other.kind);
}

/** The few integers of a range that decide how it compares with a value: its ends, and the one that may be equal. */
function witnesses(range: IntegerRange, value: Atomic): Atomic[] {
  const ends = [integer(range.first), integer(range.last)];
  const typed = typedLike(value, ends[0]!);
  if (!isNumeric(typed) || !Number.isFinite(toDouble(typed))) return ends;
  const near = cast(typed, "integer");
  return near.value > range.first && near.value < range.last ? [...ends, near] : ends;
}

/** Whether one of many values is equal to this one; undefined if only comparing them one by one can tell. */
type Search = (value: Atomic) => boolean | undefined;

function searchIn(values: readonly Atomic[]): Search {
  const [first] = values;
  if (!first) return () => false;
  const isAlike = (value: Atomic): boolean => value.kind === first.kind || (isNumeric(value) && isNumeric(first));
  if (!values.every(isAlike)) return () => undefined;
  const set = new ValueSet();
  for (const value of values) set.add(value);
  return (value) => {
    const typed = typedLike(value, first);
    if (familyOf(typed) !== familyOf(first) || typedLike(first, typed) !== first) return undefined;
    return !isNaNValue(typed) && set.has(typed);
  };
}

/** A loop that compares with one long sequence again and again is handed the same object, and so the same search. */
const searches = new WeakMap<Sequence, Search>();

function searchOf(items: Sequence): Search {
  let search = searches.get(items);
  if (!search) searches.set(items, (search = searchIn([...atomize(items)])));
  return search;
}

const MIRRORED = { eq: "eq", ne: "ne", lt: "gt", le: "ge", gt: "lt", ge: "le" } as const;

function somePair(operator: Comparator, left: Sequence, right: Sequence): boolean {
  if (left.length > right.length && left.length >= INDEXED_LENGTH) return somePair(MIRRORED[operator], right, left);
  if (!left.length) return false;
  const range = right instanceof IntegerRange ? right : undefined;
  const search = operator === "eq" && right.length >= INDEXED_LENGTH && !range ? searchOf(right) : undefined;
  let others: Sequence<Atomic> | undefined;
  for (const a of atomize(left)) {
    const found = search?.(a);
    if (found) return true;
    if (found === false) continue;
    for (const b of range ? witnesses(range, a) : (others ??= atomize(right))) {
      if (compareValues(operator, typedLike(a, b), typedLike(b, a))) return true;
    }
  }
  return false;
}

/** The parts of `(1 to 1000000, 0)` are compared one by one, so that no range is written out. */
function compileParts(operand: Expression, scope: Scope): Evaluate[] {
  const hasRange = operand.kind === "sequence" && operand.operands.some(({ kind }) => kind === "range");
  return (hasRange ? operand.operands : [operand]).map((part) => scope.compile(part));
}

export function compileGeneralComparison(expression: Expression<"generalComparison">, scope: Scope): Evaluate {
  const lefts = compileParts(expression.left, scope);
  const rights = compileParts(expression.right, scope);
  return (context) => {
    for (const left of lefts) {
      const items = left(context);
      for (const right of rights) if (somePair(expression.operator, items, right(context))) return TRUE;
    }
    return FALSE;
  };
}
