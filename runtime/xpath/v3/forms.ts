// The expressions that XPath 3.1 adds, each with the code that compiles it.
import { XPathError } from "../core/error.js";
import { type Evaluate, STEPS_OF_A_CALL } from "../evaluation/context.js";
import { append, type FunctionItem, type Item, type Sequence } from "../evaluation/sequence.js";
import { conversionTo } from "../expressions/conversion.js";
import type { Scope } from "../expressions/scope.js";
import { oneAtomic } from "../functions/signature.js";
import type { Expression, Reference, SequenceType } from "../syntax/tree.js";
import { arrayOf, functionOf, lookUp, mapOf, refusingDuplicates } from "./items.js";

const form = (operands: readonly Expression[], compile: (scope: Scope) => Evaluate): Expression<"extended"> => ({
  kind: "extended",
  compile,
  reads: { kind: "sequence", operands },
});

/** Remembered results are keyed by a variable's object, so each binding needs one of its own. */
const anew = (items: Sequence): Sequence => items.slice(0, Infinity);

/** Raises its error only when it is read, so a variable that goes unused raises none. */
function failed(error: XPathError): Sequence {
  const raise = (): never => {
    throw error;
  };
  return Object.defineProperty({ at: raise, slice: raise, [Symbol.iterator]: raise, length: 0 }, "length", {
    get: raise,
  });
}

export function letIn(variable: Reference, value: Expression, body: Expression): Expression {
  const compile = (scope: Scope): Evaluate => {
    const bound = scope.compile(value);
    const { evaluate, slot } = scope.withVariable(variable, () => scope.compile(body));
    return (context) => {
      try {
        context.run.variables[slot] = anew(bound(context));
      } catch (error) {
        if (!(error instanceof XPathError) || error.code === "XPDY0130") throw error;
        context.run.variables[slot] = failed(error);
      }
      return evaluate(context);
    };
  };
  return { kind: "extended", compile, reads: body, binds: { variable, value } };
}

export function simpleMap(source: Expression, body: Expression): Expression {
  const compile = (scope: Scope): Evaluate => {
    const select = scope.compile(source);
    const { evaluate } = scope.withFocus(() => scope.compile(body));
    return (context) => {
      const { run } = context;
      const items = select(context);
      const results: Item[] = [];
      let position = 0;
      for (const item of items) {
        const result = evaluate({ run, item, position: ++position, size: items.length });
        run.session.spend(1 + result.length);
        append(results, result);
      }
      return results;
    };
  };
  return { kind: "extended", compile, reads: { kind: "path", steps: [source, body], text: "" } };
}

export function mapConstructor(entries: readonly (readonly [Expression, Expression])[]): Expression {
  return form(entries.flat(), (scope) => {
    const compiled = entries.map(([key, value]) => [scope.compile(key), scope.compile(value)] as const);
    return (context) => {
      context.run.session.spend(compiled.length);
      const pairs = compiled.map(([key, value]) => [oneAtomic(key(context), "a map's key"), value(context)] as const);
      return [mapOf(pairs, refusingDuplicates("XQDY0137"))];
    };
  });
}

/** `[a, b]` has a member for each operand, and `array { a, b }` one for each item. */
export function arrayConstructor(operands: readonly Expression[], byItem: boolean): Expression {
  return form(operands, (scope) => {
    const compiled = operands.map((operand) => scope.compile(operand));
    return (context) => {
      const values = compiled.map((evaluate) => evaluate(context));
      context.run.session.spend(byItem ? values.reduce((sum, { length }) => sum + length, 0) : values.length);
      return [arrayOf(byItem ? values.flatMap((value) => Array.from(value, (item) => [item])) : values)];
    };
  });
}

/** @param key Undefined for `?*`. */
export function lookup(operand: Expression, key: Expression | undefined): Expression {
  return form(key ? [operand, key] : [operand], (scope) => {
    const [select, keys] = [scope.compile(operand), key && scope.compile(key)];
    return (context) => {
      const results: Item[] = [];
      for (const item of select(context)) {
        const found = lookUp(item, keys?.(context));
        context.run.session.spend(1 + found.length);
        append(results, found);
      }
      return results;
    };
  });
}

export function dynamicCall(callee: Expression, operands: readonly Expression[]): Expression {
  return form([callee, ...operands], (scope) => {
    const [select, ...suppliers] = [callee, ...operands].map((operand) => scope.compile(operand));
    const expected = functionOf(operands.length);
    return (context) => expected(select!(context), "what is called").call(suppliers.map((supply) => supply(context)));
  });
}

export interface InlineParameter {
  readonly variable: Reference;
  readonly type?: SequenceType | undefined;
}

interface FunctionOptions {
  readonly result?: SequenceType | undefined;
  /** A named function such as `name#0` keeps the focus of the place that names it. An inline function has none. */
  readonly keepsFocus?: boolean;
}

export function inlineFunction(
  parameters: readonly InlineParameter[],
  body: Expression,
  { result, keepsFocus }: FunctionOptions = {},
): Expression {
  return form([], (scope) => {
    const converting = (type: SequenceType | undefined, place: string): ((items: Sequence) => Sequence) =>
      type ? conversionTo(type, scope, place) : (items) => items;
    const conversions = parameters.map(({ variable, type }) => converting(type, `the argument $${variable.text}`));
    const convertResult = converting(result, "the result of a function");
    const slots: number[] = [];
    const compileFrom = (index: number): Evaluate => {
      if (index === parameters.length) return scope.compile(body);
      const { evaluate, slot } = scope.withVariable(parameters[index]!.variable, () => compileFrom(index + 1));
      slots[index] = slot;
      return evaluate;
    };
    const evaluate = keepsFocus ? compileFrom(0) : scope.withFocus(() => compileFrom(0)).evaluate;
    return (context) => {
      const { run } = context;
      const focus = keepsFocus ? { ...context } : { run, item: undefined, position: 1, size: 1 };
      const captured = run.variables.slice();
      const call: FunctionItem["call"] = (values) => {
        const callers = run.variables;
        run.session.spend(STEPS_OF_A_CALL);
        run.variables = captured.slice();
        try {
          slots.forEach((slot, index) => (run.variables[slot] = anew(conversions[index]!(values[index]!))));
          return convertResult(evaluate(focus));
        } finally {
          run.variables = callers;
        }
      };
      return [{ kind: "function", arity: parameters.length, call }];
    };
  });
}
