import type { SimpleType } from "../../values/datatypes/simple-type.js";
import { XSD_NAMESPACE } from "../../xml/expanded-name.js";
import type { Evaluate } from "../evaluation/context.js";
import { failAt } from "../core/error.js";
import {
  isWorthRemembering,
  itself,
  type KeyOf,
  nothing,
  parentOfFocus,
  remembering,
  rootOfFocus,
  runOf,
} from "./remembering.js";
import type { StaticContext } from "./static-context.js";
import type { Expression, Reference } from "../syntax/tree.js";

/** How often an expression reads each part of its focus. */
export interface FocusUse {
  item: number;
  /** No more of the context item than its parent. */
  parent: number;
  /** No more of the context item than its root. */
  root: number;
  position: number;
  size: number;
}

/** The forms that an expression can be compiled to. */
export interface Translator {
  /** With `anyNode`, the caller asks only whether a path selects something, so one node is enough. */
  sequence(expression: Expression, scope: Scope, anyNode: boolean): Evaluate;
  /** The effective boolean value. */
  condition(expression: Expression, scope: Scope): Evaluate<boolean>;
  /** Only for what always gives one string, or under XPath 1.0, where anything converts to one. */
  text(expression: Expression, scope: Scope): Evaluate<string>;
}

/** The state of one compilation: the variables and the focus at the place that it has reached. */
export class Scope {
  readonly context: StaticContext;
  focus: FocusUse = { item: 0, parent: 0, root: 0, position: 0, size: 0 };
  /** How often something is read that the host sets anew for each run. */
  runUses = 0;
  /** Whether a loop evaluates this place again and again with the same focus. */
  inLoop = false;
  /** Whether a predicate, a path or the host evaluates it with one focus after another. */
  private inFocusLoop: boolean;
  private readonly source: string;
  private readonly translator: Translator;
  private readonly variables: { readonly key: string; uses: number }[];

  constructor(source: string, context: StaticContext, translator: Translator) {
    this.source = source;
    this.context = context;
    this.translator = translator;
    this.variables = context.hasValue ? [{ key: "value", uses: 0 }] : [];
    this.inFocusLoop = context.host !== undefined;
  }

  compile(expression: Expression, anyNode = false): Evaluate {
    const translate = (): Evaluate => this.translator.sequence(expression, this, anyNode);
    const shared = this.context.host?.sharedPaths;
    if (!shared || expression.kind !== "path" || !isShareable(expression)) return this.once(expression, translate);
    const key = anyNode ? `?${expression.text}` : expression.text;
    let evaluate = shared.get(key);
    if (evaluate) this.focus.root++;
    else shared.set(key, (evaluate = this.once(expression, translate)));
    return evaluate;
  }

  condition(expression: Expression): Evaluate<boolean> {
    const translate = (): Evaluate<boolean> => this.translator.condition(expression, this);
    return expression.kind === "path" && isShareable(expression) ? translate() : this.once(expression, translate);
  }

  text(expression: Expression): Evaluate<string> {
    return this.once(expression, () => this.translator.text(expression, this));
  }

  /**
   * What stays the same from one round of a loop to the next, or one sibling to the next, is worked out once. That
   * keeps `every $i in item satisfies $i le sum(item)` and `item[. = max(../item)]` linear.
   */
  private once<Value>(expression: Expression, translate: () => Evaluate<Value>): Evaluate<Value> {
    if (!(this.inLoop || this.inFocusLoop) || !isWorthRemembering(expression)) return translate();
    const { focus, runUses, variables } = this;
    const usesBefore = variables.map(({ uses }) => uses);
    const { item, parent, root, position, size } = focus;
    const evaluate = translate();
    const slot = variables.findLastIndex(({ uses }, index) => uses > usesBefore[index]!);
    if (this.inLoop && slot === variables.length - 1) return evaluate;
    // The innermost variable that is read is bound anew whenever an outer one is, and in each run.
    const bindingOf: KeyOf = slot >= 0 ? ({ run }) => run.variables[slot] : this.runUses > runUses ? runOf : nothing;
    if (focus.item > item || focus.position > position || focus.size > size) {
      return this.inLoop ? remembering(evaluate, itself, bindingOf) : evaluate;
    }
    const focusOf = focus.parent > parent ? parentOfFocus : focus.root > root ? rootOfFocus : nothing;
    return remembering(evaluate, focusOf, bindingOf);
  }

  /** For compiling a predicate or a later step of a path. */
  withFocus<Value>(compile: () => Evaluate<Value>): { evaluate: Evaluate<Value>; uses: FocusUse } {
    const { focus, inLoop, inFocusLoop } = this;
    const uses = (this.focus = { item: 0, parent: 0, root: 0, position: 0, size: 0 });
    this.inLoop = false;
    this.inFocusLoop = true;
    const evaluate = compile();
    this.focus = focus;
    this.inLoop = inLoop;
    this.inFocusLoop = inFocusLoop;
    return { evaluate, uses };
  }

  /** For compiling the body of a loop. */
  withVariable<Value>(
    variable: Reference,
    compile: () => Evaluate<Value>,
  ): { evaluate: Evaluate<Value>; slot: number } {
    const { inLoop } = this;
    const slot = this.variables.push({ key: variable.name.key, uses: 0 }) - 1;
    this.inLoop = true;
    const evaluate = compile();
    this.inLoop = inLoop;
    this.variables.pop();
    return { evaluate, slot };
  }

  variable(reference: Reference): Evaluate {
    const slot = this.variables.findLastIndex(({ key }) => key === reference.name.key);
    if (slot >= 0) {
      this.variables[slot]!.uses++;
      return (context) => context.run.variables[slot]!;
    }
    const outer =
      this.context.host?.variable(reference.name) ??
      this.fail(reference, "XPST0008", `there is no variable $${reference.text}`);
    if (outer.isLocal) this.runUses++;
    return outer.evaluate;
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

/** Whether a path gives the same in any expression over one document. */
export function isShareable({ steps, text }: Expression<"path">): boolean {
  return steps[0]!.kind === "root" && text !== "" && !/\$|current|regex-group/.test(text);
}
