// The functions on maps and arrays, and those that take a function (Functions and Operators 3.1, sections 16 and 17).
import { fail } from "../core/error.js";
import type { Meter } from "../evaluation/context.js";
import { EMPTY, type FunctionItem, type Item, type Sequence } from "../evaluation/sequence.js";
import {
  atomics,
  collation,
  define,
  defineMetered,
  each,
  type FunctionTable,
  items,
  omissible,
  oneAtomic,
  oneInteger,
  oneString,
  optional,
  type Parameter,
  required,
} from "../functions/signature.js";
import { type Atomic, string } from "../values/atomic.js";
import {
  anyFunction,
  arrayOf,
  type ArrayItem,
  concatenated,
  functionOf,
  keyText,
  type MapEntry,
  mapFrom,
  type MapItem,
  mapOf,
  offsetIn,
  oneArray,
  oneMap,
  refusingDuplicates,
  valuesOf,
} from "./items.js";
import { sortedValues } from "./sorting.js";

const singly = (all: Sequence): Sequence[] => Array.from(all, (item) => [item]);

function many<T>(parameter: Parameter<T>): Parameter<T[]> {
  return (argument, place) => Array.from(argument, (item) => parameter([item], `an item of ${place}`));
}

/** A collation that may also be the empty sequence. */
const optionalCollation = (): Parameter<undefined> =>
  omissible((argument, place) => (argument.length ? collation(argument, place) : undefined));

/** A sequence and an array have the same functions. Both are lists of values to them. */
function higherOrder(
  list: Parameter<readonly Sequence[]>,
  result: (values: Sequence[]) => Sequence | Item,
): FunctionTable {
  const [unary, binary] = [functionOf(1), functionOf(2)];
  const oneBoolean = required(optional("boolean"));
  return {
    "for-each": define([list, unary], (values, f) => result(values.map((value) => f.call([value])))),
    filter: define([list, unary], (values, f) =>
      result(values.filter((value) => oneBoolean(f.call([value]), "the result of a filter").value)),
    ),
    "fold-left": define([list, items, binary], (values, zero, f) =>
      values.reduce((sum, value) => f.call([sum, value]), zero),
    ),
    "fold-right": define([list, items, binary], (values, zero, f) =>
      values.reduceRight((sum, value) => f.call([value, sum]), zero),
    ),
    "for-each-pair": define([list, list, binary], (first, second, f) =>
      result(first.slice(0, second.length).map((value, index) => f.call([value, second[index]!]))),
    ),
    sort: defineMetered([list, optionalCollation(), omissible(unary)], ([values, , key], meter) =>
      result(sortedValues(values, key, meter)),
    ),
  };
}

export function sequenceFunctions(): FunctionTable {
  return {
    ...higherOrder(singly, concatenated),
    head: define([items], (all) => all.slice(0, 1)),
    tail: define([items], (all) => all.slice(1, Infinity)),
    "function-arity": define([anyFunction], ({ arity }) => arity),
    apply: define([anyFunction, oneArray], (f, { members }) =>
      members.length === f.arity
        ? f.call(members)
        : fail("FOAP0001", `the function takes ${f.arity} arguments, not ${members.length}`),
    ),
  };
}

/** The items of a value, with those of its arrays in their place. `within` also opens maps, and says what they give. */
function flattened(all: Sequence, meter: Meter, within?: (map: MapItem) => void): Item[] {
  const found: Item[] = [];
  const pending = [...all].reverse();
  for (let item; (item = pending.pop());) {
    meter.spend(1);
    const { members, entries } = item as FunctionItem;
    if (entries) within?.(item as MapItem);
    const inner = members ?? (within && entries && valuesOf(entries));
    if (inner) for (const next of concatenated(inner).reverse()) pending.push(next);
    else found.push(item);
  }
  return found;
}

export function arrayFunctions(): FunctionTable {
  const members: Parameter<readonly Sequence[]> = (argument, place) => oneArray(argument, place).members;
  const copying = <List extends Parameter<unknown>[]>(
    parameters: [...List],
    body: (...values: Parameters<Parameters<typeof define<List>>[1]>) => readonly Sequence[],
  ): FunctionTable[string] =>
    defineMetered(parameters, (values, meter): ArrayItem => {
      const made = body(...(values as never));
      meter.spend(made.length);
      return arrayOf(made);
    });
  return {
    ...higherOrder(members, arrayOf),
    size: define([members], ({ length }) => length),
    get: define([members, oneInteger], (all, position) => all[offsetIn(all, position)]),
    head: define([members], (all) => all[offsetIn(all, 1n)]),
    tail: copying([members], (all) => all.slice(offsetIn(all, 1n) + 1)),
    put: copying([members, oneInteger, items], (all, position, value) => all.with(offsetIn(all, position), value)),
    append: copying([members, items], (all, value) => [...all, value]),
    "insert-before": copying([members, oneInteger, items], (all, position, value) =>
      all.toSpliced(offsetIn(all, position, 1), 0, value),
    ),
    remove: copying([members, each(oneInteger)], (all, positions) => {
      const offsets = new Set(positions.map((position) => offsetIn(all, position)));
      return all.filter((_, offset) => !offsets.has(offset));
    }),
    subarray: copying([members, oneInteger, omissible(oneInteger)], (all, start, length) => {
      if (length !== undefined && length < 0) fail("FOAY0002", "the length of a subarray is negative");
      return all.slice(offsetIn(all, start, 1), length === undefined ? undefined : offsetIn(all, start + length, 1));
    }),
    reverse: copying([members], (all) => all.toReversed()),
    join: copying([many(members)], (arrays) => arrays.flat()),
    flatten: defineMetered([items], ([all], meter) => flattened(all, meter)),
  };
}

function merge(maps: readonly MapItem[], options: MapItem | undefined, meter: Meter): MapItem {
  const given = options?.call([[string("duplicates")]]) ?? EMPTY;
  const policies: Record<string, (earlier: Sequence, later: Sequence) => Sequence> = {
    reject: refusingDuplicates("FOJS0003"),
    "use-first": (earlier) => earlier,
    "use-any": (earlier) => earlier,
    "use-last": (_, later) => later,
    combine: (earlier, later) => (meter.spend(earlier.length), concatenated([earlier, later])),
  };
  const name = given.length ? oneString(given, "the option duplicates") : "use-first";
  if (!Object.hasOwn(policies, name)) fail("FOJS0005", `the option duplicates cannot be "${name}"`);
  const pairs = maps.flatMap(({ entries }) => (meter.spend(entries.size), [...entries.values()]));
  return mapOf(pairs, policies[name]!);
}

export function mapFunctions(): FunctionTable {
  const copyOf = ({ entries }: MapItem, meter: Meter): Map<string, MapEntry> => (
    meter.spend(entries.size),
    new Map(entries)
  );
  const entry = (key: Atomic, value: Sequence): [string, MapEntry] => [keyText(key), [key, value]];
  return {
    size: define([oneMap], ({ entries }) => entries.size),
    keys: defineMetered([oneMap], ([map], meter) => Array.from(copyOf(map, meter).values(), ([key]) => key)),
    contains: define([oneMap, oneAtomic], ({ entries }, key) => entries.has(keyText(key))),
    get: define([oneMap, oneAtomic], (map, key) => map.call([[key]])),
    entry: define([oneAtomic, items], (key, value) => mapFrom(new Map([entry(key, value)]))),
    put: defineMetered([oneMap, oneAtomic, items], ([map, key, value], meter) =>
      mapFrom(copyOf(map, meter).set(...entry(key, value))),
    ),
    remove: defineMetered([oneMap, atomics], ([map, keys], meter) => {
      const entries = copyOf(map, meter);
      for (const key of keys) entries.delete(keyText(key));
      return mapFrom(entries);
    }),
    merge: defineMetered([many(oneMap), omissible(oneMap)], ([maps, options], meter) => merge(maps, options, meter)),
    "for-each": define([oneMap, functionOf(2)], ({ entries }, f) =>
      concatenated(Array.from(entries.values(), ([key, value]) => f.call([[key], value]))),
    ),
    find: defineMetered([items, oneAtomic], ([all, key], meter) => {
      const found: Sequence[] = [];
      flattened(all, meter, ({ entries }) => entries.has(keyText(key)) && found.push(entries.get(keyText(key))![1]));
      return arrayOf(found);
    }),
  };
}
