import type { SimpleType } from "../values/datatypes/simple-type.js";
import { XSD_NAMESPACE } from "../xml/expanded-name.js";
import type { Context, Evaluate, Remembered } from "./context.js";
import { failAt } from "./error.js";
import type { StaticContext } from "./model.js";
import { isNode } from "./sequence.js";
import type { Expression, Reference } from "./syntax/tree.js";

/** How often an expression reads each part of its focus. */
export interface FocusUse {
  /** The context item or its position. */
  item: number;
  /** No more of the context item than its parent. */
  parent: number;
  size: number;
}

/** With `anyNode`, the caller asks only whether a path selects something, so one node is enough. */
export type Translate = (expression: Expression, scope: Scope, anyNode: boolean) => Evaluate;

const WORTH_REMEMBERING: readonly Expression["kind"][] = ["path", "step", "filter", "call", "set", "loop", "sequence"];

/** The state of one compilation: the variables and the focus at the place that it has reached. */
export class Scope {
  readonly context: StaticContext;
  focus: FocusUse = { item: 0, parent: 0, size: 0 };
  /** Whether a loop evaluates this place again and again with the same focus. */
  inLoop = false;
  /** Whether a predicate or a path evaluates it with one focus after another. */
  private inFocusLoop = false;
  private readonly source: string;
  private readonly translate: Translate;
  private readonly variables: { readonly key: string; uses: number }[];

  constructor(source: string, context: StaticContext, translate: Translate) {
    this.source = source;
    this.context = context;
    this.translate = translate;
    this.variables = context.hasValue ? [{ key: "value", uses: 0 }] : [];
  }

  /**
   * What stays the same from one round of a loop to the next, or one sibling to the next, is worked out once. That
   * keeps `every $i in item satisfies $i le sum(item)` and `item[. = max(../item)]` linear.
   */
  compile(expression: Expression, anyNode = false): Evaluate {
    const isRepeated = this.inLoop || this.inFocusLoop;
    if (!isRepeated || !WORTH_REMEMBERING.includes(expression.kind)) return this.translate(expression, this, anyNode);
    const usesBefore = this.variables.map(({ uses }) => uses);
    const { item, parent, size } = this.focus;
    const evaluate = this.translate(expression, this, anyNode);
    const slot = this.variables.findLastIndex(({ uses }, index) => uses > usesBefore[index]!);
    if (this.inLoop && slot === this.variables.length - 1) return evaluate;
    if (this.focus.item > item || this.focus.size > size) {
      return this.inLoop ? remembering(evaluate, slot, (context) => context) : evaluate;
    }
    return remembering(evaluate, slot, this.focus.parent > parent ? parentOfFocus : () => undefined);
  }

  /** Compiles a predicate or a later step of a path. */
  compileWithFocus(expression: Expression, anyNode = false): { evaluate: Evaluate; uses: FocusUse } {
    const { focus, inLoop, inFocusLoop } = this;
    const uses = (this.focus = { item: 0, parent: 0, size: 0 });
    this.inLoop = false;
    this.inFocusLoop = true;
    const evaluate = this.compile(expression, anyNode);
    this.focus = focus;
    this.inLoop = inLoop;
    this.inFocusLoop = inFocusLoop;
    return { evaluate, uses };
  }

  /** Compiles the body of a loop. */
  compileWithVariable(variable: Reference, body: Expression, anyNode: boolean): { evaluate: Evaluate; slot: number } {
    const { inLoop } = this;
    const slot = this.variables.push({ key: variable.name.key, uses: 0 }) - 1;
    this.inLoop = true;
    const evaluate = this.compile(body, anyNode);
    this.inLoop = inLoop;
    this.variables.pop();
    return { evaluate, slot };
  }

  slotOf(variable: Reference): number {
    const slot = this.variables.findLastIndex(({ key }) => key === variable.name.key);
    if (slot < 0) this.fail(variable, "XPST0008", `there is no variable $${variable.text}`);
    this.variables[slot]!.uses++;
    return slot;
  }

  simpleType({ name }: Reference): SimpleType | undefined {
    return this.context.simpleType(name);
  }

  fail(at: Reference, code: string, reason: string): never {
    return failAt(this.source, at.offset, code, reason);
  }
}

/** The local name, if the reference is to XML Schema's namespace. */
export function builtinName({ name }: Reference): string | undefined {
  return name.namespace === XSD_NAMESPACE ? name.local : undefined;
}

function parentOfFocus(context: Context): object | undefined {
  return context.item && isNode(context.item) ? context.item.parent : context;
}

/** `slot` is that of the innermost variable that is read, which is bound anew whenever an outer one is. */
function remembering(evaluate: Evaluate, slot: number, focusOf: (context: Context) => object | undefined): Evaluate {
  return (context) => {
    const remembered = (context.run.remembered ??= new Map<Evaluate, Remembered>());
    const focus = focusOf(context);
    const binding = slot < 0 ? undefined : context.run.variables[slot];
    const known = remembered.get(evaluate);
    if (known && known.focus === focus && known.binding === binding) return known.result;
    const result = evaluate(context);
    remembered.set(evaluate, { focus, binding, result });
    return result;
  };
}
