import type { Context, Evaluate, Remembered } from "../evaluation/context.js";
import { rootOf } from "../evaluation/nodes.js";
import { isNode } from "../evaluation/sequence.js";
import type { Expression } from "../syntax/tree.js";

export function isWorthRemembering(expression: Expression): boolean {
  switch (expression.kind) {
    case "call":
      return expression.operands.length > 0;
    case "step":
      return expression.axis !== "parent" || expression.predicates.length > 0;
    case "path":
    case "filter":
    case "set":
    case "loop":
    case "sequence":
      return true;
    default:
      return false;
  }
}

/** What a remembered result depends on. It is worked out anew when this gives another object. */
export type KeyOf = Evaluate<object | undefined>;

export const nothing: KeyOf = () => undefined;
export const itself: KeyOf = (context) => context;
export const runOf: KeyOf = (context) => context.run;

export function parentOfFocus(context: Context): object {
  return (context.item && isNode(context.item) && context.item.parent) || context;
}

export function rootOfFocus(context: Context): object {
  return context.item && isNode(context.item) ? rootOf(context.item) : context;
}

export function remembering<Value>(evaluate: Evaluate<Value>, focusOf: KeyOf, bindingOf: KeyOf): Evaluate<Value> {
  return (context) => {
    const remembered = (context.run.session.remembered ??= new Map<object, Remembered>());
    const focus = focusOf(context);
    const binding = bindingOf(context);
    const known = remembered.get(evaluate);
    if (known && known.focus === focus && known.binding === binding) return known.result as Value;
    const result = evaluate(context);
    if (known) {
      known.focus = focus;
      known.binding = binding;
      known.result = result;
    } else remembered.set(evaluate, { focus, binding, result });
    return result;
  };
}
