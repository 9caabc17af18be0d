import { findFunction, findXPath1Function } from "../functions/library.js";
import type { FunctionDefinition } from "../functions/signature.js";
import type { Scope } from "../scope.js";
import { FUNCTION_NAMESPACE } from "../syntax/parser.js";
import type { Expression } from "../syntax/tree.js";

/** What an expression is sure to give: one string, at most one boolean, or nodes. */
export type StaticType = "string" | "boolean" | "nodes" | undefined;

export function definitionOf({ callee, operands }: Expression<"call">, scope: Scope): FunctionDefinition | undefined {
  const { host, xpath1 } = scope.context;
  const { namespace, local } = callee.name;
  const own = host?.function(callee.name, operands.length);
  if (own || namespace !== FUNCTION_NAMESPACE) return own;
  return (xpath1 ? findXPath1Function(local) : undefined) ?? findFunction(local);
}

export function staticType(expression: Expression, scope: Scope): StaticType {
  switch (expression.kind) {
    case "literal":
      return expression.type === "string" ? "string" : undefined;
    case "logical":
    case "generalComparison":
    case "valueComparison":
    case "nodeComparison":
      return "boolean";
    case "loop":
      return expression.keyword === "for" ? undefined : "boolean";
    case "call":
      return definitionOf(expression, scope)?.gives;
    case "root":
    case "step":
    case "set":
      return "nodes";
    case "path":
      return staticType(expression.steps.at(-1)!, scope) === "nodes" ? "nodes" : undefined;
    case "filter":
      return staticType(expression.operand, scope) === "nodes" ? "nodes" : undefined;
    default:
      return undefined;
  }
}
