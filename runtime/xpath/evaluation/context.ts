import { fail } from "../core/error.js";
import type { Item, Sequence } from "./sequence.js";

/** Counts steps, and throws once they are too many. */
export interface Meter {
  spend(steps: number): void;
  /** For work that is in line with the length of a text. Assertions lack it, so that a document of any size can be streamed. */
  spendOnText?(steps: number): void;
}

/** A function call takes about as long as this many rounds of a loop. */
export const STEPS_OF_A_CALL = 10;

/** What all evaluations over one document share. */
export class Session implements Meter {
  /** Milliseconds from 1970, taken when first asked for. */
  now: number | undefined = undefined;
  remembered: Map<object, Remembered> | undefined = undefined;
  /** Counts the steps of regular expressions; by default, with all others. */
  readonly regexMeter: Meter;
  #steps = 0;
  readonly #maxSteps: number;

  constructor(maxSteps = Infinity, regexMeter?: Meter) {
    this.regexMeter = regexMeter ?? this;
    this.#maxSteps = maxSteps;
  }

  /** Counts work that an expression can multiply: rounds of a loop, nodes visited, items copied. */
  spend(steps: number): void {
    if ((this.#steps += steps) > this.#maxSteps) this.exhausted();
  }

  spendOnText(steps: number): void {
    this.spend(steps);
  }

  protected exhausted(): never {
    return fail("XPDY0130", `the evaluation takes more than ${this.#maxSteps} steps`);
  }
}

/** What stays the same through one evaluation of a whole expression. A host may add what its variables need. */
export interface Run {
  readonly session: Session;
  /** The value of each variable that the expression binds, outermost first. */
  variables: Sequence[];
}

/** The last result of an expression, and all that it depended on. */
export interface Remembered {
  focus: object | undefined;
  binding: object | undefined;
  result: unknown;
}

/** The dynamic context. Each focus has an object of its own. */
export interface Context {
  readonly run: Run;
  readonly item: Item | undefined;
  readonly position: number;
  /** Not worked out where the expression does not call `last()`. */
  readonly size: number;
}

/** A compiled expression. Where only a truth or a string is wanted, it gives that, and makes no sequence. */
export type Evaluate<Value = Sequence> = (context: Context) => Value;

export function contextItem(context: Context): Item {
  return context.item ?? fail("XPDY0002", "there is no context item");
}
