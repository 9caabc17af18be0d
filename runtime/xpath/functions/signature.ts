import { type Context, contextItem, type Evaluate, type Meter } from "../evaluation/context.js";
import { fail, quote } from "../core/error.js";
import type { ElementNode } from "../core/model.js";
import type { Node } from "../evaluation/nodes.js";
import {
  atomize,
  EMPTY,
  FALSE,
  firstOf,
  isNode,
  type Item,
  mismatch,
  optionalAtomic,
  optionalNode,
  type Sequence,
  TRUE,
} from "../evaluation/sequence.js";
import type { Expression } from "../syntax/tree.js";
import { type Atomic, type AtomicKind, integer, isNumeric, isText, type Numeric } from "../values/atomic.js";
import { cast } from "../values/cast.js";
import { toDouble } from "../values/numeric.js";

export const CODEPOINT_COLLATION = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/** Applies the function conversion rules (XPath 2.0, 3.1.5) to one argument. */
export interface Parameter<T> {
  (argument: Sequence, place: string): T;
  /** Set if the argument may be left out. */
  readonly omitted?: (context: Context, place: string) => T;
  /** The part of the focus that `omitted` reads. */
  readonly readsFocus?: "item" | "root";
  /** Set if it takes at most one item, to which XPath 1.0 converts any argument. A `string` is also what it gives. */
  readonly expects?: "string" | "number" | "item";
}

/** A string, boolean or bigint stands for the atomic value, a number for an integer, and undefined for the empty sequence. */
export type Result = Sequence | Item | string | boolean | bigint | number | undefined;

interface Signature {
  readonly parameters: readonly Parameter<unknown>[];
  /** Whether the last parameter may be repeated. */
  readonly variadic?: boolean;
  /** Whether a sequence of nodes matters only by being empty or not. */
  readonly existential?: boolean;
  /** The part of the focus that `call` reads, or `run` for what a host sets anew for each. */
  readonly reads?: "item" | "root" | "position" | "size" | "run";
  /** Set if the result is always one of these, as a primitive of JavaScript. */
  readonly gives?: "string" | "boolean" | "number";
  /** May give a call's own code, where the form of its operands allows something better. */
  specialise?(suppliers: readonly Evaluate<unknown>[], operands: readonly Expression[]): Evaluate<Result> | undefined;
}

/** With a `body` that needs only its arguments, or a `call` that needs the context too. */
export type FunctionDefinition = Signature &
  ({ body(...values: unknown[]): Result } | { call(values: unknown[], context: Context): Result });

export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;

type ValuesOf<List> = { [Index in keyof List]: List[Index] extends (...args: never) => infer T ? T : never };

export function define<List extends [] | Parameter<unknown>[]>(
  parameters: List,
  body: (...values: ValuesOf<List>) => Result,
): FunctionDefinition {
  return { parameters, body: body as (...values: unknown[]) => Result };
}

export function defineText<List extends [] | Parameter<unknown>[]>(
  parameters: List,
  body: (...values: ValuesOf<List>) => string,
): FunctionDefinition {
  return { ...define(parameters, body), gives: "string" };
}

export function defineTest<List extends [] | Parameter<unknown>[]>(
  parameters: List,
  body: (...values: ValuesOf<List>) => boolean,
): FunctionDefinition {
  return { ...define(parameters, body), gives: "boolean" };
}

/** For a function whose work is counted. */
export function defineMetered<List extends [] | Parameter<unknown>[]>(
  parameters: List,
  body: (values: ValuesOf<List>, meter: Meter) => Result,
): FunctionDefinition {
  return { parameters, call: (values, { run }) => body(values as ValuesOf<List>, run.session.regexMeter) };
}

export function expecting<T>(expects: Parameter<T>["expects"], convert: Parameter<T>): Parameter<T> {
  return Object.assign((argument: Sequence, place: string) => convert(argument, place), { expects });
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
    case "number":
      return [integer(BigInt(result))];
    default:
      return "kind" in result ? [result] : result;
  }
}

export function omissible<T>(parameter: Parameter<T>): Parameter<T | undefined>;
export function omissible<T, Default>(parameter: Parameter<T>, value: Default): Parameter<T | Default>;
export function omissible(parameter: Parameter<unknown>, value?: unknown): Parameter<unknown> {
  return Object.assign((argument: Sequence, place: string) => parameter(argument, place), {
    omitted: () => value,
    expects: parameter.expects,
  });
}

/** An argument that defaults to the context item, after `prepare`. */
export function orContextItem<T>(parameter: Parameter<T>, prepare = (item: Item): Item => item): Parameter<T> {
  return Object.assign((argument: Sequence, place: string) => parameter(argument, place), {
    omitted: (context: Context, place: string) => parameter([prepare(contextItem(context))], place),
    readsFocus: "item" as const,
    expects: parameter.expects,
  });
}

export function required<T>(parameter: Parameter<T | undefined>): Parameter<T> {
  return expecting(
    parameter.expects,
    (argument, place) => parameter(argument, place) ?? mismatch(place, EMPTY, "one item"),
  );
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
export const maybeNode: Parameter<Node | undefined> = expecting("item", optionalNode);
export const oneNode: Parameter<Node> = required(maybeNode);

export const optionalItem: Parameter<Item | undefined> = expecting("item", (argument, place) =>
  argument.length > 1 ? mismatch(place, argument, "at most one") : firstOf(argument),
);

export const oneElement: Parameter<ElementNode> = (argument, place) => {
  const item = optionalItem(argument, place);
  return item && isNode(item) && item.kind === "element" ? item : mismatch(place, argument, "element()");
};

function stringOf(argument: Sequence, place: string): string | undefined {
  const value = optionalAtomic(argument, place);
  return !value || isText(value) ? value?.value : mismatch(place, [value], "xs:string");
}

export const optionalString: Parameter<string | undefined> = expecting("string", stringOf);

export const oneString: Parameter<string> = required(optionalString);

/** `xs:string?`, where the empty sequence counts as the empty string. */
export const text: Parameter<string> = expecting("string", (argument, place) => stringOf(argument, place) ?? "");

export const optionalNumeric: Parameter<Numeric | undefined> = expecting("number", (argument, place) => {
  const found = optionalAtomic(argument, place);
  const value = found?.kind === "untypedAtomic" ? cast(found, "double") : found;
  return !value || isNumeric(value) ? value : mismatch(place, [value], "a number");
});

const oneNumeric = required(optionalNumeric);
export const oneDouble: Parameter<number> = expecting("number", (argument, place) =>
  toDouble(oneNumeric(argument, place)),
);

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
