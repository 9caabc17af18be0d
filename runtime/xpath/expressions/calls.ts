import { contextItem, type Evaluate } from "../evaluation/context.js";
import {
  type FunctionDefinition,
  items as anyItems,
  type Parameter,
  type Result,
  resultSequence,
} from "../functions/signature.js";
import { builtinName, type Scope } from "./scope.js";
import { firstOf, IntegerRange, MAX_RANGE_STEPS, plainText } from "../evaluation/sequence.js";
import type { Expression } from "../syntax/tree.js";
import { double } from "../values/atomic.js";
import { ABSTRACT_TYPES, compileCast } from "./casts.js";
import { definitionOf, staticType } from "./static-type.js";
import { firstNumber } from "../evaluation/xpath1.js";

function checkArity({ callee, operands }: Expression<"call">, minimum: number, maximum: number, scope: Scope): void {
  if (operands.length >= minimum && operands.length <= maximum) return;
  const counts =
    minimum === maximum ? minimum : maximum === Infinity ? `${minimum} or more` : `${minimum} to ${maximum}`;
  const expected = `${counts} argument${counts === 1 ? "" : "s"}`;
  scope.fail(callee, "XPST0017", `${callee.text}() takes ${expected}, not ${operands.length}`);
}

function compileArgument(
  operand: Expression | undefined,
  parameter: Parameter<unknown>,
  place: string,
  { existential }: FunctionDefinition,
  scope: Scope,
): Evaluate<unknown> {
  const { expects, omitted, readsFocus } = parameter;
  if (!operand) {
    if (readsFocus) scope.focus[readsFocus]++;
    return (context) => omitted!(context, place);
  }
  const { xpath1 } = scope.context;
  if (expects === "string" && (xpath1 || staticType(operand, scope) === "string")) return scope.text(operand);
  const evaluate = scope.compile(operand, existential);
  if (expects === "string") {
    return (context) => {
      const items = evaluate(context);
      return (items.length === 1 ? plainText(firstOf(items)!) : undefined) ?? parameter(items, place);
    };
  }
  if (xpath1 && expects === "number") return (context) => parameter([double(firstNumber(evaluate(context)))], place);
  if (xpath1 && expects === "item") return (context) => parameter(evaluate(context).slice(0, 1), place);
  if (expects) return (context) => parameter(evaluate(context), place);
  return (context) => {
    const items = evaluate(context);
    // What takes its argument as it is, as `count` does, need not go through it; but nothing has paid for a range yet.
    if (parameter !== anyItems || items instanceof IntegerRange) {
      context.run.session.spend(Math.min(items.length, MAX_RANGE_STEPS));
    }
    return parameter(items, place);
  };
}

/** A call of a function that is no constructor, with its result as the function gave it. */
export function compileResult(call: Expression<"call">, scope: Scope): Evaluate<Result> {
  const { callee, operands } = call;
  const definition = definitionOf(call, scope)!;
  const { parameters, variadic, reads } = definition;
  checkArity(call, parameters.filter(({ omitted }) => !omitted).length, variadic ? Infinity : parameters.length, scope);
  if (reads === "run") scope.runUses++;
  else if (reads) scope.focus[reads]++;
  const suppliers: Evaluate<unknown>[] = [];
  for (let index = 0; index < parameters.length || index < operands.length; index++) {
    const place = `argument ${index + 1} of ${callee.text}()`;
    suppliers.push(compileArgument(operands[index], parameters[index] ?? parameters.at(-1)!, place, definition, scope));
  }
  const specialised = definition.specialise?.(suppliers, operands);
  if (specialised) return specialised;
  if ("call" in definition) {
    return (context) => {
      if (reads && reads !== "run") contextItem(context);
      return definition.call(
        suppliers.map((supply) => supply(context)),
        context,
      );
    };
  }
  // Most calls have few arguments, and need no array for them.
  const { body } = definition;
  const [a, b, c] = suppliers;
  if (!a) return () => body();
  if (!b) return (context) => body(a(context));
  if (!c) return (context) => body(a(context), b(context));
  if (suppliers.length === 3) return (context) => body(a(context), b(context), c(context));
  return (context) => body(...suppliers.map((supply) => supply(context)));
}

export function compileCall(call: Expression<"call">, scope: Scope): Evaluate {
  const { callee, operands } = call;
  if (definitionOf(call, scope)) {
    const result = compileResult(call, scope);
    return (context) => resultSequence(result(context));
  }
  const builtin = builtinName(callee);
  if (builtin !== "untypedAtomic" && (ABSTRACT_TYPES.includes(builtin) || !scope.simpleType(callee))) {
    scope.fail(callee, "XPST0017", `there is no function ${callee.text}()`);
  }
  checkArity(call, 1, 1, scope);
  return compileCast({ kind: "cast", keyword: "cast", operand: operands[0]!, type: callee, optional: true }, scope);
}
