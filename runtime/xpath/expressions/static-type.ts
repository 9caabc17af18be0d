import { findFunction, findXPath1Function } from "../functions/library.js";
import type { FunctionDefinition } from "../functions/signature.js";
import type { Scope } from "./scope.js";
import { FUNCTION_NAMESPACE } from "../syntax/parser.js";
import type { Expression } from "../syntax/tree.js";

/** What an expression is sure to give: one string, at most one boolean, nodes, or any number of strings or booleans. */
export type StaticType = "string" | "boolean" | "nodes" | "no numbers" | undefined;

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
    case "call": {
      const gives = definitionOf(expression, scope)?.gives;
      return gives === "number" ? undefined : gives;
    }
    case "root":
    case "step":
    case "set":
      return "nodes";
    case "path":
    case "filter": {
      const type = staticType(expression.kind === "path" ? expression.steps.at(-1)! : expression.operand, scope);
      return type && (type === "nodes" ? type : "no numbers");
    }
    default:
      return undefined;
  }
}
