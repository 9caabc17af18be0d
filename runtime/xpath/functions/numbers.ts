import { mismatch, optionalAtomic, type Sequence } from "../evaluation/sequence.js";
import { calculate, isInterval } from "../values/arithmetic.js";
import { type Atomic, decimal, double, integer, isNumeric, string } from "../values/atomic.js";
import { attempt, cast } from "../values/cast.js";
import { ordering } from "../values/compare.js";
import { sumOfDecimals } from "../values/decimals.js";
import {
  absolute,
  commonKind,
  convertNumber,
  type Divide,
  isNaNValue,
  rounded,
  type Rounding,
} from "../values/numeric.js";
import {
  atomics,
  collation,
  define,
  type FunctionDefinition,
  type FunctionTable,
  items,
  omissible,
  oneInteger,
  optionalNumeric,
  orContextItem,
  type Parameter,
} from "./signature.js";

function number(value: Atomic | undefined): Atomic {
  return (value && attempt(() => cast(value, "double"))) ?? double(NaN);
}

function rounding(mode: Rounding): FunctionDefinition {
  return define([optionalNumeric], (value) => value && rounded(value, mode, 0));
}

/** The input of an aggregate: untyped values become doubles, and numbers take their common type. */
const aggregated: Parameter<Atomic[]> = (argument, place) => {
  const values = Array.from(atomics(argument, place), (value) =>
    value.kind === "untypedAtomic" ? cast(value, "double") : value,
  );
  if (!values.length || !values.every(isNumeric)) return values;
  const kind = values.reduce((widest, value) => commonKind(widest, value.kind), values[0]!.kind);
  return values.map((value) => convertNumber(value, kind));
};

function total(values: readonly Atomic[]): Atomic | undefined {
  const [first] = values;
  if (!first) return undefined;
  const stranger = values.find((value) => (isInterval(first) ? value.kind !== first.kind : !isNumeric(value)));
  if (stranger) mismatch("an item to add", [stranger], "all numbers, or all durations of one subtype", "FORG0006");
  if (values.every((value) => value.kind === "decimal"))
    return decimal(sumOfDecimals(values.map(({ value }) => value)));
  return values.reduce((sum, value) => calculate("+", sum, value));
}

function extreme(direction: 1 | -1): FunctionDefinition {
  return define([aggregated, collation], (values) => {
    let best = values[0];
    if (!best) return undefined;
    for (const value of values) {
      const order =
        ordering(value, best) ?? mismatch("an item to compare", [value], "values of one ordered type", "FORG0006");
      if (order * direction > 0 || isNaNValue(value)) best = value;
    }
    return best.kind === "anyURI" && values.some(({ kind }) => kind === "string") ? string(best.value) : best;
  });
}

const atMostOne: Parameter<Sequence> = (argument, place) => {
  const value = optionalAtomic(argument, place);
  return value ? [value] : [];
};

const atomicOrContext = orContextItem(optionalAtomic);

export function average(divide?: Divide): FunctionDefinition {
  return define([aggregated], (values) => {
    const sum = total(values);
    return sum && calculate("div", sum, integer(BigInt(values.length)), divide);
  });
}

export const NUMBER_FUNCTIONS: FunctionTable = {
  number: define([atomicOrContext], number),
  abs: define([optionalNumeric], (value) => value && absolute(value)),
  ceiling: rounding("ceil"),
  floor: rounding("floor"),
  round: rounding("halfCeil"),
  "round-half-to-even": define(
    [optionalNumeric, omissible(oneInteger, 0n)],
    (value, places) => value && rounded(value, "halfEven", Number(places)),
  ),
  count: { ...define([items], (all) => all.length), gives: "number" },
  sum: define([aggregated, omissible(atMostOne, 0n)], (values, zero) => total(values) ?? zero),
  avg: average(),
  max: extreme(1),
  min: extreme(-1),
};
