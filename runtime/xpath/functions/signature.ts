import { type Context, contextItem } from "../context.js";
import { fail, quote } from "../error.js";
import type { ElementNode } from "../model.js";
import type { Node } from "../nodes.js";
import {
  atomize,
  EMPTY,
  FALSE,
  isNode,
  type Item,
  mismatch,
  optionalAtomic,
  optionalNode,
  type Sequence,
  TRUE,
} from "../sequence.js";
import { type Atomic, type AtomicKind, integer, isNumeric, isText, type Numeric } from "../values/atomic.js";
import { cast } from "../values/cast.js";
import { toDouble } from "../values/numeric.js";

export const CODEPOINT_COLLATION = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/** Applies the function conversion rules (XPath 2.0, 3.1.5) to one argument. */
export interface Parameter<T> {
  (argument: Sequence, place: string): T;
  /** Set if the argument may be left out. */
  readonly omitted?: (context: Context, place: string) => T;
  /** Whether `omitted` reads the context item. */
  readonly readsFocus?: boolean;
}

/** A string, boolean or bigint stands for the atomic value, and undefined for the empty sequence. */
export type Result = Sequence | Item | string | boolean | bigint | undefined;

export interface FunctionDefinition {
  readonly parameters: readonly Parameter<unknown>[];
  /** Whether the last parameter may be repeated. */
  readonly variadic?: boolean;
  /** Whether a sequence of nodes matters only by being empty or not. */
  readonly existential?: boolean;
  /** The part of the focus that `call` reads. */
  readonly reads?: "item" | "size";
  call(values: unknown[], context: Context): Result;
}

export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;

type ValuesOf<List> = { [Index in keyof List]: List[Index] extends (...args: never) => infer T ? T : never };

export function define<List extends [] | Parameter<unknown>[]>(
  parameters: List,
  body: (...values: ValuesOf<List>) => Result,
): FunctionDefinition {
  return { parameters, call: (values) => body(...(values as ValuesOf<List>)) };
}

export function resultSequence(result: Result): Sequence {
  switch (typeof result) {
    case "undefined":
      return EMPTY;
    case "boolean":
      return result ? TRUE : FALSE;
    case "string":
      return [{ kind: "string", value: result }];
    case "bigint":
      return [integer(result)];
    default:
      return "kind" in result ? [result] : result;
  }
}

export function omissible<T>(parameter: Parameter<T>): Parameter<T | undefined>;
export function omissible<T, Default>(parameter: Parameter<T>, value: Default): Parameter<T | Default>;
export function omissible(parameter: Parameter<unknown>, value?: unknown): Parameter<unknown> {
  return Object.assign((argument: Sequence, place: string) => parameter(argument, place), {
    omitted: () => value,
  });
}

/** An argument that defaults to the context item, after `prepare`. */
export function orContextItem<T>(parameter: Parameter<T>, prepare = (item: Item): Item => item): Parameter<T> {
  return Object.assign((argument: Sequence, place: string) => parameter(argument, place), {
    omitted: (context: Context, place: string) => parameter([prepare(contextItem(context))], place),
    readsFocus: true,
  });
}

export function required<T>(parameter: Parameter<T | undefined>): Parameter<T> {
  return (argument, place) => parameter(argument, place) ?? mismatch(place, EMPTY, "one item");
}

/** At most one value of one of the kinds. An untyped value is cast to the first. */
export function optional<Kind extends AtomicKind>(...kinds: [Kind, ...Kind[]]): Parameter<Atomic<Kind> | undefined> {
  return (argument, place) => {
    const found = optionalAtomic(argument, place);
    const value = found?.kind === "untypedAtomic" ? cast(found, kinds[0]) : found;
    if (value && !kinds.some((kind) => kind === value.kind)) mismatch(place, [found!], `xs:${kinds[0]}`);
    return value as Atomic<Kind> | undefined;
  };
}

export const items: Parameter<Sequence> = (argument) => argument;
export const atomics: Parameter<Sequence<Atomic>> = (argument) => atomize(argument);
export const oneAtomic: Parameter<Atomic> = required(optionalAtomic);
export const oneNode: Parameter<Node> = required(optionalNode);

export const optionalItem: Parameter<Item | undefined> = (argument, place) =>
  argument.length > 1 ? mismatch(place, argument, "at most one") : argument.at(0);

export const oneElement: Parameter<ElementNode> = (argument, place) => {
  const item = optionalItem(argument, place);
  return item && isNode(item) && item.kind === "element" ? item : mismatch(place, argument, "element()");
};

export const optionalString: Parameter<string | undefined> = (argument, place) => {
  const value = optionalAtomic(argument, place);
  return !value || isText(value) ? value?.value : mismatch(place, [value], "xs:string");
};

export const oneString: Parameter<string> = required(optionalString);

/** `xs:string?`, where the empty sequence counts as the empty string. */
export const text: Parameter<string> = (argument, place) => optionalString(argument, place) ?? "";

export const optionalNumeric: Parameter<Numeric | undefined> = (argument, place) => {
  const found = optionalAtomic(argument, place);
  const value = found?.kind === "untypedAtomic" ? cast(found, "double") : found;
  return !value || isNumeric(value) ? value : mismatch(place, [value], "a number");
};

export const oneDouble: Parameter<number> = (argument, place) => toDouble(required(optionalNumeric)(argument, place));

const optionalIntegerItem = optional("integer");
export const optionalInteger: Parameter<bigint | undefined> = (argument, place) =>
  optionalIntegerItem(argument, place)?.value;
export const oneInteger: Parameter<bigint> = required(optionalInteger);

export function each<T>(parameter: Parameter<T>): Parameter<T[]> {
  return (argument, place) => Array.from(atomize(argument), (value) => parameter([value], `an item of ${place}`));
}

export const strings: Parameter<string[]> = each(oneString);

export const collation: Parameter<undefined> = omissible((argument, place) => {
  const uri = oneString(argument, place);
  if (uri !== CODEPOINT_COLLATION) fail("FOCH0002", `the collation ${quote(uri)} is not supported`);
  return undefined;
});
