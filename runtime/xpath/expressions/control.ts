import type { Evaluate } from "../context.js";
import type { Scope } from "../scope.js";
import { append, effectiveBoolean, EMPTY, FALSE, type Item, TRUE } from "../sequence.js";
import type { Expression } from "../syntax/tree.js";

export function compileSequence({ operands }: Expression<"sequence">, scope: Scope): Evaluate {
  const parts = operands.map((operand) => scope.compile(operand));
  if (!parts.length) return () => EMPTY;
  return (context) => {
    const items: Item[] = [];
    for (const part of parts) append(items, part(context));
    return items;
  };
}

export function compileLoop({ keyword, variable, source, body }: Expression<"loop">, scope: Scope): Evaluate {
  const items = scope.compile(source);
  const { evaluate, slot } = scope.compileWithVariable(variable, body, keyword !== "for");
  if (keyword === "for") {
    return (context) => {
      const results: Item[] = [];
      for (const item of items(context)) {
        context.run.variables[slot] = [item];
        append(results, evaluate(context));
      }
      return results;
    };
  }
  const decisive = keyword === "some";
  return (context) => {
    for (const item of items(context)) {
      context.run.variables[slot] = [item];
      if (effectiveBoolean(evaluate(context)) === decisive) return decisive ? TRUE : FALSE;
    }
    return decisive ? FALSE : TRUE;
  };
}

export function compileIf(expression: Expression<"if">, scope: Scope): Evaluate {
  const branches = expression.branches.map(({ test, result }) => ({
    test: scope.compile(test, true),
    result: scope.compile(result),
  }));
  const otherwise = scope.compile(expression.otherwise);
  return (context) => {
    for (const { test, result } of branches) if (effectiveBoolean(test(context))) return result(context);
    return otherwise(context);
  };
}

export function compileLogical({ operator, operands }: Expression<"logical">, scope: Scope): Evaluate {
  const tests = operands.map((operand) => scope.compile(operand, true));
  const decisive = operator === "or";
  return (context) => {
    for (const test of tests) if (effectiveBoolean(test(context)) === decisive) return decisive ? TRUE : FALSE;
    return decisive ? FALSE : TRUE;
  };
}
