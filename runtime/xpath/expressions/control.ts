import type { Evaluate } from "../evaluation/context.js";
import type { Scope } from "./scope.js";
import { append, EMPTY, type Item } from "../evaluation/sequence.js";
import type { Expression } from "../syntax/tree.js";

/** The items of each part in turn. */
export function concatenation(parts: readonly Evaluate[]): Evaluate {
  if (!parts.length) return () => EMPTY;
  return (context) => {
    const items: Item[] = [];
    for (const part of parts) append(items, part(context));
    context.run.session.spend(items.length);
    return items;
  };
}

export function compileSequence({ operands }: Expression<"sequence">, scope: Scope): Evaluate {
  return concatenation(operands.map((operand) => scope.compile(operand)));
}

export function compileFor({ variable, source, body }: Expression<"loop">, scope: Scope): Evaluate {
  const items = scope.compile(source);
  const { evaluate, slot } = scope.withVariable(variable, () => scope.compile(body));
  return (context) => {
    const results: Item[] = [];
    for (const item of items(context)) {
      context.run.variables[slot] = [item];
      const result = evaluate(context);
      context.run.session.spend(1 + result.length);
      append(results, result);
    }
    return results;
  };
}

export function compileQuantifier(loop: Expression<"loop">, scope: Scope): Evaluate<boolean> {
  const items = scope.compile(loop.source);
  const { evaluate, slot } = scope.withVariable(loop.variable, () => scope.condition(loop.body));
  const decisive = loop.keyword === "some";
  return (context) => {
    for (const item of items(context)) {
      context.run.session.spend(1);
      context.run.variables[slot] = [item];
      if (evaluate(context) === decisive) return decisive;
    }
    return !decisive;
  };
}

export function compileIf(expression: Expression<"if">, scope: Scope): Evaluate {
  const branches = expression.branches.map(({ test, result }) => ({
    holds: scope.condition(test),
    result: scope.compile(result),
  }));
  const otherwise = scope.compile(expression.otherwise);
  return (context) => {
    for (const { holds, result } of branches) if (holds(context)) return result(context);
    return otherwise(context);
  };
}

export function compileLogical({ operator, operands }: Expression<"logical">, scope: Scope): Evaluate<boolean> {
  const tests = operands.map((operand) => scope.condition(operand));
  const decisive = operator === "or";
  if (tests.length === 2) {
    const [first, second] = tests as [Evaluate<boolean>, Evaluate<boolean>];
    return decisive ? (context) => first(context) || second(context) : (context) => first(context) && second(context);
  }
  return (context) => {
    for (let index = 0; index < tests.length; index++) if (tests[index]!(context) === decisive) return decisive;
    return !decisive;
  };
}
