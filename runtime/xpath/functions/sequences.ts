import { append, effectiveBoolean, type Item, mismatch, type Sequence } from "../evaluation/sequence.js";
import { integer } from "../values/atomic.js";
import { areEqual } from "../values/compare.js";
import { distinctValues } from "../values/distinct.js";
import { deepEqual } from "./deep-equal.js";
import {
  atomics,
  collation,
  define,
  defineTest,
  type FunctionDefinition,
  type FunctionTable,
  items,
  omissible,
  oneAtomic,
  oneDouble,
  oneInteger,
} from "./signature.js";
import { selectedOffsets } from "./strings.js";

function existential(test: (argument: Sequence) => boolean): FunctionDefinition {
  return { ...defineTest([items], test), existential: true };
}

function cardinality(code: string, expected: string, allows: (length: number) => boolean): FunctionDefinition {
  return define([items], (all) => (allows(all.length) ? all : mismatch("the sequence", all, expected, code)));
}

/** Replaces the items from one offset up to another. */
function spliced(all: Sequence, start: bigint, end: bigint, inserted: Sequence): Sequence {
  const result: Item[] = [];
  append(result, all.slice(0, Math.max(Number(start), 0)));
  append(result, inserted);
  append(result, all.slice(Math.max(Number(end), 0), Infinity));
  return result;
}

export const SEQUENCE_FUNCTIONS: FunctionTable = {
  true: defineTest([], () => true),
  false: defineTest([], () => false),
  boolean: existential(effectiveBoolean),
  not: existential((all) => !effectiveBoolean(all)),
  empty: existential((all) => all.length === 0),
  exists: existential((all) => all.length > 0),
  data: define([atomics], (values) => values),
  "index-of": define([atomics, oneAtomic, collation], (values, sought) =>
    [...values].flatMap((value, index) => (areEqual(value, sought) ? integer(BigInt(index + 1)) : [])),
  ),
  "distinct-values": define([atomics, collation], distinctValues),
  "insert-before": define([items, oneInteger, items], (all, at, inserted) => spliced(all, at - 1n, at - 1n, inserted)),
  remove: define([items, oneInteger], (all, at) => spliced(all, at - 1n, at, [])),
  reverse: define([items], (all) => [...all].reverse()),
  subsequence: define([items, oneDouble, omissible(oneDouble)], (all, start, length) =>
    all.slice(...selectedOffsets(start, length)),
  ),
  unordered: define([items], (all) => all),
  "zero-or-one": cardinality("FORG0003", "at most one", (length) => length <= 1),
  "one-or-more": cardinality("FORG0004", "at least one item", (length) => length >= 1),
  "exactly-one": cardinality("FORG0005", "one item", (length) => length === 1),
  "deep-equal": defineTest([items, items, collation], deepEqual),
};
