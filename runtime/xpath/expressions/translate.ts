import { contextItem, type Evaluate } from "../evaluation/context.js";
import { isShareable, type Scope, type Translator } from "./scope.js";
import { effectiveBoolean, FALSE, TRUE } from "../evaluation/sequence.js";
import { FUNCTION_NAMESPACE } from "../syntax/parser.js";
import type { Expression } from "../syntax/tree.js";
import { string } from "../values/atomic.js";
import { cast } from "../values/cast.js";
import { firstText } from "../evaluation/xpath1.js";
import { compileCall, compileResult } from "./calls.js";
import { compileCast } from "./casts.js";
import { compileGeneralComparison, compileNodeComparison, compileValueComparison } from "./comparisons.js";
import { compileFor, compileIf, compileLogical, compileQuantifier, compileSequence } from "./control.js";
import { compileArithmetic, compileRange, compileSign } from "./operators.js";
import { compileExistence, compilePath, compileRoot, compileSetOperations } from "./paths.js";
import { compileFilter } from "./predicates.js";
import { compileTypeTest } from "./sequence-types.js";
import { staticType } from "./static-type.js";

function asSequence(holds: Evaluate<boolean>): Evaluate {
  return (context) => (holds(context) ? TRUE : FALSE);
}

function sequence(expression: Expression, scope: Scope, anyNode: boolean): Evaluate {
  switch (expression.kind) {
    case "literal": {
      const value = [cast(string(expression.text), expression.type)];
      return () => value;
    }
    case "variable":
      return scope.variable(expression.variable);
    case "context":
      scope.focus.item++;
      return (context) => [contextItem(context)];
    case "root":
      return compileRoot(scope);
    case "sequence":
      return compileSequence(expression, scope);
    case "loop":
      return expression.keyword === "for" ? compileFor(expression, scope) : asSequence(condition(expression, scope));
    case "if":
      return compileIf(expression, scope);
    case "logical":
    case "generalComparison":
      return asSequence(condition(expression, scope));
    case "valueComparison":
      return compileValueComparison(expression, scope);
    case "nodeComparison":
      return compileNodeComparison(expression, scope);
    case "range":
      return compileRange(expression, scope);
    case "arithmetic":
      return compileArithmetic(expression, scope);
    case "set":
      return compileSetOperations(expression, scope);
    case "sign":
      return compileSign(expression, scope);
    case "typeTest":
      return compileTypeTest(expression, scope);
    case "cast":
      return compileCast(expression, scope);
    case "call":
      return compileCall(expression, scope);
    case "path":
      return compilePath(expression.steps, scope, anyNode);
    case "step":
      return compilePath([expression], scope, anyNode);
    case "filter":
      return compileFilter(expression, scope);
    case "extended":
      return expression.compile(scope) as Evaluate;
  }
}

/** `not`, `boolean`, and `exists` and `empty` of nodes, ask only for their operand's truth. */
function callAsCondition(call: Expression<"call">, scope: Scope): Evaluate<boolean> | undefined {
  const { namespace, local } = call.callee.name;
  const operand = namespace === FUNCTION_NAMESPACE && call.operands.length === 1 && call.operands[0];
  const ofNodes = operand && (local === "exists" || local === "empty") && staticType(operand, scope) === "nodes";
  if (operand && (ofNodes || local === "not" || local === "boolean")) {
    const holds = scope.condition(operand);
    return local === "not" || local === "empty" ? (context) => !holds(context) : holds;
  }
  return staticType(call, scope) === "boolean" ? (compileResult(call, scope) as Evaluate<boolean>) : undefined;
}

function directCondition(expression: Expression, scope: Scope): Evaluate<boolean> | undefined {
  switch (expression.kind) {
    case "logical":
      return compileLogical(expression, scope);
    case "generalComparison":
      return compileGeneralComparison(expression, scope);
    case "loop":
      return expression.keyword === "for" ? undefined : compileQuantifier(expression, scope);
    case "call":
      return callAsCondition(expression, scope);
    case "step":
      return compileExistence([expression], scope);
    case "path": {
      if (!isShareable(expression)) return compileExistence(expression.steps, scope);
      const evaluate = scope.compile(expression, true);
      return (context) => effectiveBoolean(evaluate(context));
    }
    default:
      return undefined;
  }
}

function condition(expression: Expression, scope: Scope): Evaluate<boolean> {
  const direct = directCondition(expression, scope);
  if (direct) return direct;
  const evaluate = sequence(expression, scope, true);
  return (context) => effectiveBoolean(evaluate(context));
}

function text(expression: Expression, scope: Scope): Evaluate<string> {
  if (staticType(expression, scope) === "string") {
    if (expression.kind === "call") return compileResult(expression, scope) as Evaluate<string>;
    if (expression.kind === "literal") return () => expression.text;
  }
  const evaluate = sequence(expression, scope, false);
  return (context) => firstText(evaluate(context));
}

/** Turns expressions into closures. */
export const TRANSLATOR: Translator = { sequence, condition, text };
