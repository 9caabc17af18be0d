import type { Context, Evaluate, Session } from "../evaluation/context.js";
import type { Scope } from "./scope.js";
import {
  atomize,
  EMPTY,
  FALSE,
  firstOf,
  IntegerRange,
  type Item,
  optionalAtomic,
  optionalNode,
  plainText,
  plainValue,
  type Sequence,
  TRUE,
} from "../evaluation/sequence.js";
import type { Comparator, Expression } from "../syntax/tree.js";
import { type Atomic, integer, isNumeric, isText, string } from "../values/atomic.js";
import { cast } from "../values/cast.js";
import { compareValues, familyOf, satisfies } from "../values/compare.js";
import { ValueSet } from "../values/distinct.js";
import { isNaNValue, toDouble } from "../values/numeric.js";
import { compareAsXPath1 } from "../evaluation/xpath1.js";
import { compileResult } from "./calls.js";
import { definitionOf, staticType } from "./static-type.js";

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
  if (isText(first)) {
    const texts = new Set(values.map(({ value }) => value));
    return (value) => (isText(value) ? texts.has(value.value) : undefined);
  }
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

function somePair(operator: Comparator, left: Sequence, right: Sequence, session: Session): boolean {
  if (!left.length || !right.length) return false;
  if (left.length === 1 && right.length === 1) {
    const a = plainValue(firstOf(left)!);
    const b = plainValue(firstOf(right)!);
    if (a && b) return compareValues(operator, typedLike(a, b), typedLike(b, a));
  }
  if (left.length > right.length && left.length >= INDEXED_LENGTH)
    return somePair(MIRRORED[operator], right, left, session);
  const range = right instanceof IntegerRange ? right : undefined;
  const search = operator === "eq" && right.length >= INDEXED_LENGTH && !range ? searchOf(right) : undefined;
  let others: Sequence<Atomic> | undefined;
  for (const a of atomize(left)) {
    const found = search?.(a);
    if (found) return true;
    session.spend(found === false || range ? 1 : right.length);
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

/** Whether an item is equal, or else unequal, to a string. */
function compileTextComparison(
  operator: "eq" | "ne",
  other: Expression,
  text: Expression,
  scope: Scope,
): Evaluate<boolean> {
  const wanted = operator === "eq";
  const textOf = scope.text(text);
  if (staticType(other, scope) === "string") {
    const otherText = scope.text(other);
    if (text.kind === "literal") {
      const value = text.text;
      return (context) => (otherText(context) === value) === wanted;
    }
    return (context) => (otherText(context) === textOf(context)) === wanted;
  }
  const evaluate = scope.compile(other);
  const compare = comparer(operator, scope);
  return (context) => {
    const items = evaluate(context);
    const value = textOf(context);
    if (!Array.isArray(items) || items.length >= INDEXED_LENGTH) return compare(items, [string(value)], context);
    for (let index = 0; index < items.length; index++) {
      const found = plainText(items[index] as Item);
      if (found === undefined) return compare(items, [string(value)], context);
      if ((found === value) === wanted) return true;
    }
    return false;
  };
}

function comparer(operator: Comparator, scope: Scope): (left: Sequence, right: Sequence, context: Context) => boolean {
  const { xpath1 } = scope.context;
  return (left, right, { run }) =>
    (xpath1 ? compareAsXPath1(operator, left, right, run.session) : undefined) ??
    somePair(operator, left, right, run.session);
}

/** `a/f(b) = 'x'` is `a[f(b) = 'x']`, which makes no sequence of the values. Undefined for another form. */
function asSearch(comparison: Expression<"generalComparison">, scope: Scope): Expression | undefined {
  const { left, right } = comparison;
  // A loop does better to remember the sequence. In XPath 1.0, a variable that is a boolean is compared with it whole.
  const isFixed = right.kind === "literal" || (right.kind === "variable" && !scope.inLoop && !scope.context.xpath1);
  if (!isFixed || left.kind !== "path" || /position|last/.test(left.text)) return undefined;
  const steps = left.steps.slice(0, -1);
  const value = left.steps.at(-1)!;
  if (value.kind !== "call" || !steps.every((step) => step.kind === "step" && step.axis === "child")) return undefined;
  const last = steps.pop() as Expression<"step">;
  const predicates = [...last.predicates, { ...comparison, left: value }];
  return { kind: "path", steps: [...steps, { ...last, predicates }], text: "" };
}

export function compileGeneralComparison(expression: Expression<"generalComparison">, scope: Scope): Evaluate<boolean> {
  const { operator, left, right } = expression;
  const search = asSearch(expression, scope);
  if (search) return scope.condition(search);
  if (left.kind === "call" && right.kind === "literal" && right.type === "integer") {
    if (definitionOf(left, scope)?.gives === "number") {
      const [count, bound] = [compileResult(left, scope), Number(right.text)];
      return (context) => satisfies(operator, (count(context) as number) - bound);
    }
  }
  if (operator === "eq" || operator === "ne") {
    if (staticType(right, scope) === "string") return compileTextComparison(operator, left, right, scope);
    if (staticType(left, scope) === "string") return compileTextComparison(operator, right, left, scope);
  }
  const lefts = compileParts(left, scope);
  const rights = compileParts(right, scope);
  const isOnePair = lefts.length === 1 && rights.length === 1;
  const compare = comparer(operator, scope);
  return (context) => {
    if (isOnePair) return compare(lefts[0]!(context), rights[0]!(context), context);
    for (const evaluateLeft of lefts) {
      const items = evaluateLeft(context);
      for (const evaluateRight of rights) if (compare(items, evaluateRight(context), context)) return true;
    }
    return false;
  };
}
