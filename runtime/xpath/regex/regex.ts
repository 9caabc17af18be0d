import { expandBlocks } from "../../values/patterns/blocks.js";
import { tokenize } from "../../values/patterns/character-sets.js";
import type { Spend } from "../../values/patterns/matcher.js";
import { isBackReference, translatePattern } from "../../values/patterns/translate.js";
import type { Meter } from "../evaluation/context.js";
import { CountedSearch, type Match } from "./counted-search.js";
import { compileLinearSearch, type LinearSearch } from "./linear-search.js";
import { type Group, optionsOf, parseTerms } from "./terms.js";
import { repeatedSets, worstCase } from "./worst-case.js";

/** Like other functions on strings, a search may go through its text without counting. Only steps beyond these count. */
const freeSteps = (length: number): number => 2000 + 32 * length;
/** How many steps of a `RegExp` take the time of one that is counted. */
const NATIVE_SPEED = 4;
const LONGEST_STRING = 2 ** 30;
/** On a longer text, the automaton is quicker than a `RegExp`, and needs no stack. */
const SHORT_TEXT = 100;
/** `\s*,` is slow only on a long run of blanks, and few texts have one. */
const LONG_RUN = 12;

/** The greatest length up to which a `RegExp` that takes these steps is quick enough; -1 if there is none. */
function longestFor(steps: (length: number) => number): number {
  let longest = -1;
  for (let length = 0; length <= LONGEST_STRING; length = 2 * length || 1) {
    if (!(steps(length) <= NATIVE_SPEED * freeSteps(length))) break;
    longest = length;
  }
  return longest;
}

function spenderFor(text: string, meter: Meter): Spend {
  let free = freeSteps(text.length);
  return (steps) => {
    if ((free -= steps) >= 0) return;
    meter.spend(-free);
    free = 0;
  };
}

/** A pattern of XPath. A `RegExp` cannot be stopped, so it is given only texts on which it is sure to be quick. */
export class Regex {
  readonly #source: string;
  readonly #flags: string;
  readonly #native: RegExp;
  readonly terms: Group;
  readonly #hasReferences: boolean;
  /** The longest texts for `#native`: any, and those in which `#longRun` finds nothing. */
  readonly #longestNative: number;
  readonly #longestWithoutRuns: number;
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
    const sets = [...new Set(repeatedSets(this.terms))];
    this.#longRun = new RegExp(sets.map((set) => `(?:${set}){${LONG_RUN}}`).join("|"), this.#native.flags);
    this.#longestNative = longestFor((length) => worstCase(this.terms, { length, longestRun: length }));
    this.#longestWithoutRuns = longestFor(
      (length) => sets.length * LONG_RUN * length + worstCase(this.terms, { length, longestRun: LONG_RUN }),
    );
  }

  test(text: string, meter: Meter): boolean {
    if (text.length > Math.min(this.#longestNative, SHORT_TEXT)) {
      if (this.#linear === undefined) this.#linear = compileLinearSearch(this.#source, this.#flags) ?? null;
      if (this.#linear) return this.#linear(text, spenderFor(text, meter));
    }
    return this.#isNativeQuick(text)
      ? text.search(this.#native) >= 0
      : this.countedSearch(text, meter).next(0) !== undefined;
  }

  /** For a pattern that does not match the empty string. */
  matchAll(text: string, meter: Meter): Match[] {
    if (this.#isNativeQuick(text)) return [...text.matchAll(this.#native)];
    const search = this.countedSearch(text, meter);
    const matches: Match[] = [];
    for (let from = 0, match; (match = search.next(from)); from = match.index + match[0]!.length) matches.push(match);
    return matches;
  }

  countedSearch(text: string, meter: Meter): CountedSearch {
    return new CountedSearch(this.terms, this.#hasReferences, text, spenderFor(text, meter));
  }

  #isNativeQuick(text: string): boolean {
    if (text.length <= this.#longestNative) return true;
    return text.length <= this.#longestWithoutRuns && text.search(this.#longRun) < 0;
  }
}
