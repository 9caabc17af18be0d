import { contextItem, type Evaluate } from "../context.js";
import { findFunction } from "../functions/library.js";
import { type FunctionDefinition, resultSequence } from "../functions/signature.js";
import { builtinName, type Scope } from "../scope.js";
import { FUNCTION_NAMESPACE } from "../syntax/parser.js";
import type { Expression } from "../syntax/tree.js";
import { ABSTRACT_TYPES, compileCast } from "./casts.js";

function checkArity({ callee, operands }: Expression<"call">, minimum: number, maximum: number, scope: Scope): void {
  if (operands.length >= minimum && operands.length <= maximum) return;
  const counts =
    minimum === maximum ? minimum : maximum === Infinity ? `${minimum} or more` : `${minimum} to ${maximum}`;
  const expected = `${counts} argument${counts === 1 ? "" : "s"}`;
  scope.fail(callee, "XPST0017", `${callee.text}() takes ${expected}, not ${operands.length}`);
}

function compileLibraryCall(call: Expression<"call">, definition: FunctionDefinition, scope: Scope): Evaluate {
  const { callee, operands } = call;
  const { parameters, variadic, existential, reads } = definition;
  checkArity(call, parameters.filter(({ omitted }) => !omitted).length, variadic ? Infinity : parameters.length, scope);
  if (reads) scope.focus[reads]++;
  const suppliers = Array.from({ length: Math.max(parameters.length, operands.length) }, (_, index) => {
    const parameter = parameters[index] ?? parameters.at(-1)!;
    const place = `argument ${index + 1} of ${callee.text}()`;
    const operand = operands[index];
    if (!operand && parameter.readsFocus) scope.focus.item++;
    return { parameter, place, evaluate: operand && scope.compile(operand, existential) };
  });
  return (context) => {
    if (reads) contextItem(context);
    const values = suppliers.map(({ parameter, place, evaluate }) =>
      evaluate ? parameter(evaluate(context), place) : parameter.omitted!(context, place),
    );
    return resultSequence(definition.call(values, context));
  };
}

export function compileCall(call: Expression<"call">, scope: Scope): Evaluate {
  const { callee, operands } = call;
  const definition = callee.name.namespace === FUNCTION_NAMESPACE ? findFunction(callee.name.local) : undefined;
  if (definition) return compileLibraryCall(call, definition, scope);
  const builtin = builtinName(callee);
  if (builtin !== "untypedAtomic" && (ABSTRACT_TYPES.includes(builtin) || !scope.simpleType(callee))) {
    scope.fail(callee, "XPST0017", `there is no function ${callee.text}()`);
  }
  checkArity(call, 1, 1, scope);
  return compileCast({ kind: "cast", keyword: "cast", operand: operands[0]!, type: callee, optional: true }, scope);
}
