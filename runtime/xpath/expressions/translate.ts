import { contextItem, type Evaluate } from "../context.js";
import type { Scope } from "../scope.js";
import type { Expression } from "../syntax/tree.js";
import { string } from "../values/atomic.js";
import { cast } from "../values/cast.js";
import { compileCall } from "./calls.js";
import { compileCast } from "./casts.js";
import { compileGeneralComparison, compileNodeComparison, compileValueComparison } from "./comparisons.js";
import { compileIf, compileLogical, compileLoop, compileSequence } from "./control.js";
import { compileArithmetic, compileRange, compileSign } from "./operators.js";
import { compilePath, compileRoot, compileSetOperations, compileStep } from "./paths.js";
import { compileFilter } from "./predicates.js";
import { compileTypeTest } from "./sequence-types.js";

/** Turns an expression into a closure. */
export function translate(expression: Expression, scope: Scope, anyNode: boolean): Evaluate {
  switch (expression.kind) {
    case "literal": {
      const value = [cast(string(expression.text), expression.type)];
      return () => value;
    }
    case "variable": {
      const slot = scope.slotOf(expression.variable);
      return (context) => context.run.variables[slot]!;
    }
    case "context":
      scope.focus.item++;
      return (context) => [contextItem(context)];
    case "root":
      return compileRoot(scope);
    case "sequence":
      return compileSequence(expression, scope);
    case "loop":
      return compileLoop(expression, scope);
    case "if":
      return compileIf(expression, scope);
    case "logical":
      return compileLogical(expression, scope);
    case "valueComparison":
      return compileValueComparison(expression, scope);
    case "generalComparison":
      return compileGeneralComparison(expression, scope);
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
      return compilePath(expression, scope, anyNode);
    case "step":
      return compileStep(expression, scope, anyNode);
    case "filter":
      return compileFilter(expression, scope);
  }
}
