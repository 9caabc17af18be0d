import type { Evaluate, Run } from "../evaluation/context.js";
import type { Scope } from "./scope.js";
import { effectiveBoolean, EMPTY, IntegerRange, isAtomic, type Item, type Sequence } from "../evaluation/sequence.js";
import type { Expression } from "../syntax/tree.js";
import { integer, isNumeric } from "../values/atomic.js";
import { compareNumbers, toDouble } from "../values/numeric.js";
import { staticType } from "./static-type.js";

/** Draws no more items than it needs, so `following-sibling::*[1]` looks at one sibling. */
export type Filter = <T extends Item>(items: Iterable<T>, run: Run) => Iterable<T>;

/** Judges an item without regard to its position. */
export type Accepts = (item: Item, run: Run) => boolean;

export interface Predicates {
  readonly filter: Filter;
  /** The same, unless a predicate may count positions. */
  readonly accepts?: Accepts;
}

function isSequence<T extends Item>(items: Iterable<T>): items is Sequence<T> {
  return Array.isArray(items) || items instanceof IntegerRange;
}

function toSequence<T extends Item>(items: Iterable<T>): Sequence<T> {
  return isSequence(items) ? items : [...items];
}

/** The position that a predicate's value selects, 0 for a number that is none; else whether it holds. */
export function selection(result: Sequence): number | boolean {
  const item = result.length === 1 ? result.at(0)! : undefined;
  if (!item || !isAtomic(item) || !isNumeric(item)) return effectiveBoolean(result);
  const position = toDouble(item);
  return Number.isInteger(position) && position > 0 && compareNumbers(item, integer(BigInt(position))) === 0
    ? position
    : 0;
}

function itemAt<T extends Item>(items: Iterable<T>, position: number): Sequence<T> {
  if (position === 0) return EMPTY;
  if (isSequence(items)) return items.slice(position - 1, position);
  for (const item of items) if (--position === 0) return [item];
  return EMPTY;
}

/** A predicate that reads neither the context item nor its position has the same value for every item. */
function constantFilter(evaluate: Evaluate, needsSize: boolean): Filter {
  return function* (source, run) {
    const all = needsSize ? toSequence(source) : undefined;
    const items = all ?? source;
    let selected: number | boolean | undefined;
    let position = 0;
    for (const item of items) {
      selected ??= selection(evaluate({ run, item, position: 1, size: all?.length ?? 0 }));
      if (selected === true) yield item;
      else if (selected === false || selected === 0) return;
      else if (isSequence(items)) return yield* itemAt(items, selected);
      else if (++position === selected) return yield item;
    }
  };
}

function countingFilter(select: Evaluate<number | boolean>, needsSize: boolean): Filter {
  return function* (items, run) {
    const all = needsSize ? toSequence(items) : undefined;
    let position = 0;
    for (const item of all ?? items) {
      run.session.spend(1);
      const selected = select({ run, item, position: ++position, size: all?.length ?? 0 });
      if (selected === true || selected === position) yield item;
    }
  };
}

function compilePredicate(predicate: Expression, scope: Scope): Predicates {
  if (predicate.kind === "literal" && predicate.type === "integer") {
    const position = Number(predicate.text);
    return { filter: (items) => itemAt(items, position) };
  }
  if (staticType(predicate, scope)) {
    const { evaluate: holds, uses } = scope.withFocus(() => scope.condition(predicate));
    const filter = countingFilter(holds, uses.size > 0);
    if (uses.position || uses.size) return { filter };
    return { filter, accepts: (item, run) => holds({ run, item, position: 1, size: 1 }) };
  }
  const { evaluate, uses } = scope.withFocus(() => scope.compile(predicate, true));
  if (!uses.item && !uses.parent && !uses.root && !uses.position) {
    return { filter: constantFilter(evaluate, uses.size > 0) };
  }
  return { filter: countingFilter((context) => selection(evaluate(context)), uses.size > 0) };
}

export function compilePredicates(predicates: readonly Expression[], scope: Scope): Predicates {
  return predicates
    .map((predicate) => compilePredicate(predicate, scope))
    .reduce(({ filter: before, accepts: first }, { filter: after, accepts: second }) => ({
      filter: (items, run) => after(before(items, run), run),
      accepts: first && second && ((item, run) => first(item, run) && second(item, run)),
    }));
}

export function compileFilter({ operand, predicates }: Expression<"filter">, scope: Scope): Evaluate {
  const evaluate = scope.compile(operand);
  const { filter } = compilePredicates(predicates, scope);
  return (context) => toSequence(filter(evaluate(context), context.run));
}
