import { expandBlocks } from "../../values/patterns/blocks.js";
import { tokenize } from "../../values/patterns/character-sets.js";
import type { Spend } from "../../values/patterns/threads.js";
import { isBackReference, translatePattern } from "../../values/patterns/translate.js";
import type { Meter } from "../evaluation/context.js";
import { CountedSearch, type Match } from "./counted-search.js";
import { compileLinearSearch, type LinearSearch } from "./linear-search.js";
import { type Group, optionsOf, parseTerms } from "./terms.js";
import { repeatedSets, worstCase } from "./worst-case.js";

/** The steps that are usual for a text. They count at a discount, so that only their repetition can reach a limit. */
const usualSteps = (length: number): number => 2000 + 32 * length;
/** How many usual steps count as one: a search's, those of a `RegExp` at its worst, and characters read by an automaton. */
const SEARCH_DISCOUNT = 16;
const NATIVE_DISCOUNT = 256;
const AUTOMATON_DISCOUNT = 32;
/** How many steps of a `RegExp` take the time of one of a search. */
const NATIVE_SPEED = 4;
/** On a longer text, the automaton is quicker than a `RegExp`, and needs no stack. */
const SHORT_TEXT = 100;
/** `\s*,` is slow only on a long run of blanks, and few texts have one. */
const LONG_RUN = 12;

/** The number of binary digits in a text's length. */
const sizeOf = (text: string): number => 32 - Math.clz32(text.length);

/** By `sizeOf` a text, the most steps that a `RegExp` takes. The list ends where that is no longer quick enough. */
function quickSizes(stepsFor: (length: number) => number): number[] {
  const sizes: number[] = [];
  for (let length = 0; length < 2 ** 30; length = 2 * length + 1) {
    const steps = stepsFor(length);
    if (!(steps <= NATIVE_SPEED * usualSteps(length))) break;
    sizes.push(steps);
  }
  return sizes;
}

function spenderFor(text: string, meter: Meter): Spend {
  let left = usualSteps(text.length);
  return (steps) => {
    const usual = Math.min(steps, left);
    left -= usual;
    meter.spendOnText?.(usual / SEARCH_DISCOUNT);
    if (steps > usual) meter.spend(steps - usual);
  };
}

/** A pattern of XPath. A `RegExp` cannot be stopped, so it is given only texts on which it is sure to be quick. */
export class Regex {
  readonly #source: string;
  readonly #flags: string;
  readonly #native: RegExp;
  readonly terms: Group;
  readonly #hasReferences: boolean;
  /** The `quickSizes` of `#native`: for any text, and for those in which `#longRun` finds nothing. */
  readonly #nativeSteps: readonly number[];
  readonly #stepsWithoutRuns: readonly number[];
  readonly #longRun: RegExp;
  /** Null where the pattern has no automaton. */
  #linear: LinearSearch | null | undefined;

  /** Trusts that the pattern is correct, and that the flag `x` has been applied. */
  constructor(pattern: string, flags: string) {
    const source = (this.#source = expandBlocks(pattern));
    this.#flags = flags;
    this.#native = new RegExp(translatePattern(source, optionsOf(flags)), flags.includes("i") ? "giu" : "gu");
    this.terms = parseTerms(source, flags);
    this.#hasReferences = tokenize(source).some(isBackReference);
    const sets = new Map(repeatedSets(this.terms).map(({ test, cost }) => [test.source, cost]));
    const runs = [...sets.keys()].map((set) => `(?:${set}){${LONG_RUN}}`);
    const runCost = LONG_RUN * [...sets.values()].reduce((sum, cost) => sum + cost, 0);
    this.#longRun = new RegExp(runs.join("|"), this.#native.flags);
    this.#nativeSteps = quickSizes((length) => worstCase(this.terms, { length, longestRun: length }));
    this.#stepsWithoutRuns = quickSizes(
      (length) => runCost * length + worstCase(this.terms, { length, longestRun: LONG_RUN }),
    );
  }

  test(text: string, meter: Meter): boolean {
    if (text.length > SHORT_TEXT || sizeOf(text) >= this.#nativeSteps.length) {
      if (this.#linear === undefined) this.#linear = compileLinearSearch(this.#source, this.#flags) ?? null;
      if (this.#linear) {
        meter.spendOnText?.(text.length / AUTOMATON_DISCOUNT);
        return this.#linear(text, spenderFor(text, meter));
      }
    }
    return this.#affordsNative(text, meter)
      ? text.search(this.#native) >= 0
      : this.countedSearch(text, meter).next(0) !== undefined;
  }

  /** Gives the first match at or after a position. Positions must not go back. */
  finderIn(text: string, meter: Meter): (from: number) => Match | undefined {
    if (!this.#affordsNative(text, meter)) {
      const search = this.countedSearch(text, meter);
      return (from) => search.next(from);
    }
    return (from) => {
      this.#native.lastIndex = from;
      return this.#native.exec(text) ?? undefined;
    };
  }

  countedSearch(text: string, meter: Meter): CountedSearch {
    return new CountedSearch(this.terms, this.#hasReferences, text, spenderFor(text, meter));
  }

  /** Whether the `RegExp` is sure to be quick on a text. Its worst case is paid for in advance. */
  #affordsNative(text: string, meter: Meter): boolean {
    const always = this.#nativeSteps[sizeOf(text)];
    const steps = always ?? this.#stepsWithoutRuns[sizeOf(text)];
    if (steps === undefined) return false;
    meter.spendOnText?.(steps / NATIVE_DISCOUNT);
    return always !== undefined || text.search(this.#longRun) < 0;
  }
}
