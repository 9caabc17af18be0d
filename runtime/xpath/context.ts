import { fail } from "./error.js";
import type { Item, Sequence } from "./sequence.js";

/** What stays the same through one evaluation of a whole expression. */
export interface Run {
  /** The value of each variable in scope, outermost first. */
  readonly variables: Sequence[];
  /** Milliseconds from 1970, taken when first asked for. */
  now: number | undefined;
  remembered?: Map<Evaluate, Remembered>;
}

/** The last result of an expression, and all that it depended on. */
export interface Remembered {
  readonly focus: object | undefined;
  readonly binding: Sequence | undefined;
  readonly result: Sequence;
}

/** The dynamic context. Each focus has an object of its own. */
export interface Context {
  readonly run: Run;
  readonly item: Item | undefined;
  readonly position: number;
  /** Not worked out where the expression does not call `last()`. */
  readonly size: number;
}

export type Evaluate = (context: Context) => Sequence;

export function contextItem(context: Context): Item {
  return context.item ?? fail("XPDY0002", "there is no context item");
}
