import type { Atom } from "../values/datatypes/simple-type.js";
import { fail, quote } from "./error.js";
import { translate } from "./expressions/translate.js";
import type { CompiledTest, ElementNode, StaticContext } from "./model.js";
import { Scope } from "./scope.js";
import { effectiveBoolean, type Sequence } from "./sequence.js";
import { parse } from "./syntax/parser.js";
import { fromAtom } from "./values/atomic.js";

/** JavaScript has limits of its own: a RangeError for a string or a stack, a SyntaxError for a huge RegExp. */
function withinLimits<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
    return fail("XPDY0130", `a limit of the JavaScript engine is reached: ${quote(error.message)}`);
  }
}

/** An expression whose whole value is wanted, unless `anyNode` says that one node of a path is enough. */
export function compileExpression(
  expression: string,
  context: StaticContext,
  anyNode = false,
): (node: ElementNode | undefined, value: readonly Atom[]) => Sequence {
  const scope = new Scope(expression, context, translate);
  const evaluate = withinLimits(() => scope.compile(parse(expression, context), anyNode));
  return (item, value) =>
    withinLimits(() => {
      const variables = context.hasValue ? [value.map(fromAtom)] : [];
      return evaluate({ run: { variables, now: undefined }, item, position: 1, size: 1 });
    });
}

/** Compiles an XPath 2.0 expression. A static error is thrown as an `XPathError` that gives its place. */
export function compileTest(expression: string, context: StaticContext): CompiledTest {
  const evaluate = compileExpression(expression, context, true);
  return (node, value) => effectiveBoolean(evaluate(node, value));
}
