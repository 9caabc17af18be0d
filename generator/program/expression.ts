import { Code, literal } from "../emit/literals.js";

/** A piece of the program, with the value that it has when it runs. The values let the program be checked without `eval`. */
export interface Expression<Value = unknown> {
  readonly code: string;
  readonly value: Value;
}

/** For JSON, and for primitive values. */
export function constant<Value>(value: Value): Expression<Value> {
  return { code: literal(value), value };
}

export function arrayOf(items: readonly Expression[]): Expression<unknown[]> {
  return { code: literal(items.map(({ code }) => new Code(code))), value: items.map(({ value }) => value) };
}

export function objectOf(members: readonly (readonly [key: string, Expression])[]): Expression<object> {
  return {
    code: literal(Object.fromEntries(members.map(([key, { code }]) => [key, new Code(code)]))),
    value: Object.fromEntries(members.map(([key, { value }]) => [key, value])),
  };
}

export function entryOf(name: string, value: Expression): Expression<object> {
  return objectOf([
    ["name", constant(name)],
    ["value", value],
  ]);
}
