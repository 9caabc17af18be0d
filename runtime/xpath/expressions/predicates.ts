import type { Context, Evaluate } from "../context.js";
import type { Scope } from "../scope.js";
import { effectiveBoolean, EMPTY, IntegerRange, isNode, type Item, type Sequence } from "../sequence.js";
import type { Expression } from "../syntax/tree.js";
import { integer, isNumeric } from "../values/atomic.js";
import { compareNumbers, toDouble } from "../values/numeric.js";

/** Draws no more items than it needs, so `following-sibling::*[1]` looks at one sibling. */
export type Filter = <T extends Item>(items: Iterable<T>, context: Context) => Iterable<T>;

function isSequence<T extends Item>(items: Iterable<T>): items is Sequence<T> {
  return Array.isArray(items) || items instanceof IntegerRange;
}

export function toSequence<T extends Item>(items: Iterable<T>): Sequence<T> {
  return isSequence(items) ? items : [...items];
}

/** The position that a predicate's value selects, 0 for a number that is none; else whether it holds. */
function selection(result: Sequence): number | boolean {
  const item = result.length === 1 ? result.at(0)! : undefined;
  if (!item || isNode(item) || !isNumeric(item)) return effectiveBoolean(result);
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
  return function* (source, { run }) {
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

function compilePredicate(predicate: Expression, scope: Scope): Filter {
  if (predicate.kind === "literal" && predicate.type === "integer") {
    const position = Number(predicate.text);
    return (items) => itemAt(items, position);
  }
  const { evaluate, uses } = scope.compileWithFocus(predicate, true);
  if (!uses.item && !uses.parent) return constantFilter(evaluate, uses.size > 0);
  return function* (items, { run }) {
    const all = uses.size ? toSequence(items) : undefined;
    let position = 0;
    for (const item of all ?? items) {
      const selected = selection(evaluate({ run, item, position: ++position, size: all?.length ?? 0 }));
      if (selected === true || selected === position) yield item;
    }
  };
}

export function compilePredicates(predicates: readonly Expression[], scope: Scope): Filter {
  const filters = predicates.map((predicate) => compilePredicate(predicate, scope));
  return (items, context) => {
    for (const filter of filters) items = filter(items, context);
    return items;
  };
}

export function compileFilter({ operand, predicates }: Expression<"filter">, scope: Scope): Evaluate {
  const evaluate = scope.compile(operand);
  const filter = compilePredicates(predicates, scope);
  return (context) => toSequence(filter(evaluate(context), context));
}
