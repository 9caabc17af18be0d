import type { Evaluate } from "../evaluation/context.js";
import { fail } from "../core/error.js";
import { builtinName, type Scope } from "./scope.js";
import { atomize, EMPTY, FALSE, firstOf, mismatch, plainValue, type Sequence, TRUE } from "../evaluation/sequence.js";
import type { Expression } from "../syntax/tree.js";
import { staticNamespace } from "../syntax/type-parser.js";
import { type Atomic, decimal } from "../values/atomic.js";
import { attempt, cast, castToType, isString, read } from "../values/cast.js";
import { exactDecimal } from "../values/decimals.js";

/** Nothing can be cast to these, and they have no constructor function. */
export const ABSTRACT_TYPES: readonly (string | undefined)[] = ["anySimpleType", "anyAtomicType", "NOTATION"];

function compileConversion(
  { operand, type: reference }: Expression<"cast">,
  scope: Scope,
): (value: Atomic) => Sequence {
  const builtin = builtinName(reference);
  if (builtin === "untypedAtomic") return (value) => [cast(value, builtin)];
  if (ABSTRACT_TYPES.includes(builtin)) scope.fail(reference, "XPST0080", `nothing can be cast to ${reference.text}`);
  const type =
    scope.simpleType(reference) ?? scope.fail(reference, "XPST0051", `no simple type ${reference.text} is in scope`);
  if (builtin === "decimal" && scope.context.exactDoubles) {
    const isFloating = (value: unknown): value is number => Number.isFinite(value);
    return (value) => [isFloating(value.value) ? decimal(exactDecimal(value.value)) : cast(value, builtin)];
  }
  if (builtin === "decimal" || builtin === "double") return (value) => [cast(value, builtin)];
  // XPath 2.0, 3.12.5: only a literal can become a QName. Rules follow XPath 3.1, where any string can.
  const resolvesPrefix = scope.context.host || (operand.kind === "literal" && operand.type === "string");
  if (type.representation !== "QName" || !resolvesPrefix) return (value) => castToType(value, type);
  const resolve = (prefix: string): string =>
    staticNamespace(scope.context, prefix) ?? fail("FONS0004", `the prefix ${prefix} is not declared`);
  return (value) => (isString(value) ? read(value.value, type, resolve) : castToType(value, type));
}

export function compileCast(expression: Expression<"cast">, scope: Scope): Evaluate {
  const { keyword, operand, type, optional } = expression;
  const evaluate = scope.compile(operand);
  const convert = compileConversion(expression, scope);
  const castAll = (values: Sequence<Atomic>): Sequence => {
    if (values.length === 1) return convert(firstOf(values)!);
    return optional && !values.length ? EMPTY : mismatch(`the value to cast to ${type.text}`, values, "one item");
  };
  return (context) => {
    const items = evaluate(context);
    const value = items.length === 1 && keyword === "cast" ? plainValue(firstOf(items)!) : undefined;
    if (value) return convert(value);
    const values = atomize(items);
    if (keyword === "cast") return castAll(values);
    return attempt(() => castAll(values)) ? TRUE : FALSE;
  };
}
