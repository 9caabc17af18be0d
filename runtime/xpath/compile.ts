import type { Atom } from "../values/datatypes/simple-type.js";
import { type Context, type Meter, Session } from "./evaluation/context.js";
import { fail, quote } from "./core/error.js";
import { TRANSLATOR } from "./expressions/translate.js";
import type { ElementNode } from "./core/model.js";
import type { Node } from "./evaluation/nodes.js";
import { Scope } from "./expressions/scope.js";
import type { Sequence } from "./evaluation/sequence.js";
import type { StaticContext } from "./expressions/static-context.js";
import { parse } from "./syntax/parser.js";
import type { Expression } from "./syntax/tree.js";
import { fromAtom } from "./values/atomic.js";

/** The effective boolean value of an expression. A dynamic error is thrown as an `XPathError`. */
export type CompiledTest = (node: ElementNode | undefined, value: readonly Atom[], regexMeter?: Meter) => boolean;

/** JavaScript has limits of its own: a RangeError for a string or a stack, a SyntaxError for a huge RegExp. */
export function withinLimits<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
    return fail("XPDY0130", `a limit of the JavaScript engine is reached: ${quote(error.message)}`);
  }
}

/** Parses an expression, and compiles it to the form that `form` asks the scope for. A static error is thrown. */
export function compileAs<T>(source: string, context: StaticContext, form: (parsed: Expression, scope: Scope) => T): T {
  return withinLimits(() => form(parse(source, context), new Scope(source, context, TRANSLATOR)));
}

function contextOf(
  item: Node | undefined,
  value: readonly Atom[],
  { hasValue }: StaticContext,
  regexMeter?: Meter,
): Context {
  const variables = hasValue ? [value.map(fromAtom)] : [];
  return { run: { session: new Session(Infinity, regexMeter), variables }, item, position: 1, size: 1 };
}

/** An expression whose whole value is wanted. */
export function compileExpression(
  expression: string,
  context: StaticContext,
): (node: Node | undefined, value: readonly Atom[]) => Sequence {
  const evaluate = compileAs(expression, context, (parsed, scope) => scope.compile(parsed));
  return (node, value) => withinLimits(() => evaluate(contextOf(node, value, context)));
}

/** Compiles an XPath 2.0 expression. A static error is thrown as an `XPathError` that gives its place. */
export function compileTest(expression: string, context: StaticContext): CompiledTest {
  const holds = compileAs(expression, context, (parsed, scope) => scope.condition(parsed));
  return (node, value, regexMeter) => withinLimits(() => holds(contextOf(node, value, context, regexMeter)));
}
