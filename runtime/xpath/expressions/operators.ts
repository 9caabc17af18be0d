import type { Evaluate } from "../evaluation/context.js";
import { optionalInteger, optionalNumeric } from "../functions/signature.js";
import type { Scope } from "./scope.js";
import { EMPTY, IntegerRange, optionalAtomic, type Sequence } from "../evaluation/sequence.js";
import type { Expression } from "../syntax/tree.js";
import { calculate } from "../values/arithmetic.js";
import { type Atomic, double } from "../values/atomic.js";
import { cast } from "../values/cast.js";
import { convertNumber, negate } from "../values/numeric.js";
import { firstNumber, isXPath1Item } from "../evaluation/xpath1.js";

function operandValue(items: Sequence): Atomic | undefined {
  const value = optionalAtomic(items, "an operand of arithmetic");
  return value?.kind === "untypedAtomic" ? cast(value, "double") : value;
}

/** XPath 1.0 calculates with the double that an operand's first item stands for. */
function compileOperand(operand: Expression, scope: Scope): Evaluate {
  const evaluate = scope.compile(operand);
  if (!scope.context.xpath1) return evaluate;
  return (context) => {
    const items = evaluate(context);
    return items.length && !isXPath1Item(items.at(0)!) ? items : [double(firstNumber(items))];
  };
}

export function compileArithmetic({ first, rest }: Expression<"arithmetic">, scope: Scope): Evaluate {
  const { divide } = scope.context;
  const start = compileOperand(first, scope);
  const operations = rest.map(({ operator, operand }) => ({ operator, evaluate: compileOperand(operand, scope) }));
  return (context) => {
    let left = operandValue(start(context));
    if (!left) return EMPTY;
    for (const { operator, evaluate } of operations) {
      const right = operandValue(evaluate(context));
      if (!right) return EMPTY;
      left = calculate(operator, left, right, divide);
    }
    return [left];
  };
}

export function compileSign({ negative, operand }: Expression<"sign">, scope: Scope): Evaluate {
  const evaluate = compileOperand(operand, scope);
  return (context) => {
    const value = optionalNumeric(evaluate(context), "the operand of a sign");
    return value ? [negative ? negate(value) : convertNumber(value, value.kind)] : EMPTY;
  };
}

export function compileRange({ from, to }: Expression<"range">, scope: Scope): Evaluate {
  const bounds = [scope.compile(from), scope.compile(to)];
  return (context) => {
    const [first, last] = bounds.map((bound) => optionalInteger(bound(context), "a bound of a range"));
    return first === undefined || last === undefined || first > last ? EMPTY : new IntegerRange(first, last);
  };
}
