import type { SimpleType } from "../datatypes/simple-type.js";
import { XSD_NAMESPACE } from "../xml/expanded-name.js";
import type { Evaluate } from "./context.js";
import { failAt } from "./error.js";
import type { StaticContext } from "./model.js";
import type { Expression, Reference } from "./syntax/tree.js";

/** Which parts of its focus an expression reads. */
export interface FocusUse {
  /** Any part at all. */
  any: boolean;
  size: boolean;
}

/** With `anyNode`, the caller asks only whether a path selects something, so one node is enough. */
export type Translate = (expression: Expression, scope: Scope, anyNode: boolean) => Evaluate;

const WORTH_REMEMBERING: readonly Expression["kind"][] = ["path", "step", "filter", "call", "set", "loop", "sequence"];

/** The state of one compilation: the variables and the focus at the place that it has reached. */
export class Scope {
  readonly context: StaticContext;
  focus: FocusUse = { any: false, size: false };
  /** Whether a loop evaluates this place again and again with the same focus. */
  inLoop = false;
  private readonly source: string;
  private readonly translate: Translate;
  private readonly variables: { readonly key: string; uses: number }[];

  constructor(source: string, context: StaticContext, translate: Translate) {
    this.source = source;
    this.context = context;
    this.translate = translate;
    this.variables = context.hasValue ? [{ key: "value", uses: 0 }] : [];
  }

  /** What does not read the innermost variable is worked out once, which keeps `every ... le sum(...)` linear. */
  compile(expression: Expression, anyNode = false): Evaluate {
    if (!this.inLoop || !WORTH_REMEMBERING.includes(expression.kind)) return this.translate(expression, this, anyNode);
    const usesBefore = this.variables.map(({ uses }) => uses);
    const evaluate = this.translate(expression, this, anyNode);
    const slot = this.variables.findLastIndex(({ uses }, index) => uses > usesBefore[index]!);
    return slot === this.variables.length - 1 ? evaluate : remembering(evaluate, slot);
  }

  /** Compiles a predicate or a later step of a path. */
  compileWithFocus(expression: Expression, anyNode = false): { evaluate: Evaluate; uses: FocusUse } {
    const { focus, inLoop } = this;
    const uses = (this.focus = { any: false, size: false });
    this.inLoop = false;
    const evaluate = this.compile(expression, anyNode);
    this.focus = focus;
    this.inLoop = inLoop;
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

function remembering(evaluate: Evaluate, slot: number): Evaluate {
  return (context) => {
    const binding = slot < 0 ? undefined : context.run.variables[slot];
    const known = (context.remembered ??= new Map()).get(evaluate);
    if (known && known.binding === binding) return known.result;
    const result = evaluate(context);
    context.remembered.set(evaluate, { binding, result });
    return result;
  };
}
