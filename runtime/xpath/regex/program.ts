import type { Spend } from "../../values/patterns/threads.js";
import type { Group, Repeat, Term } from "./terms.js";

/** Gives a place, which is made when it is first asked for. So `a{1,999999}` is unrolled only as far as a text goes. */
type Later = () => Place;

export type Action =
  | Exclude<Term, Group | Repeat>
  /** Goes on to `next`, and to `other` if that fails. */
  | { readonly kind: "fork"; readonly other: Later }
  /** Notes the position as the start (an even slot) or the end of a group. */
  | { readonly kind: "capture"; readonly slot: number }
  /** Each round of a repeat starts without the captures of the one before. */
  | { readonly kind: "forget"; readonly group: Group }
  /** The two ends of an optional round, which fails if it has taken nothing. */
  | { readonly kind: "enter" | "leave" }
  | { readonly kind: "pass" | "match" };

export interface Place {
  /** Its index in `places`. */
  readonly id: number;
  readonly action: Action;
  readonly next: Later;
}

const STEPS_FOR_A_PART = 4;
/** A part of a program costs one more step for this many before it, which bounds their memory. */
const PARTS_FOR_A_STEP = 1024;

/** A pattern as places to go through, with the priorities of a `RegExp`. */
export class Program {
  readonly places: Place[] = [];
  readonly start: Place;
  readonly #spend: Spend;
  #parts = 0;

  constructor(pattern: Group, spend: Spend) {
    this.#spend = spend;
    const end: Later = this.#place({ kind: "match" }, () => end());
    this.start = this.#term(pattern, end)();
  }

  #later(make: Later): Later {
    this.#spend(STEPS_FOR_A_PART + Math.floor(++this.#parts / PARTS_FOR_A_STEP));
    let made: Place | undefined;
    return () => (made ??= make());
  }

  #place(action: Action, next: Later): Later {
    return this.#later(() => {
      const place = { id: this.places.length, action, next };
      this.places.push(place);
      return place;
    });
  }

  #term(term: Term, next: Later): Later {
    if (term.kind === "group") return this.#later(() => this.#group(term, next)());
    return term.kind === "repeat" ? this.#rounds(term, 0, next) : this.#place(term, next);
  }

  #group({ number, branches }: Group, next: Later): Later {
    const end = this.#place({ kind: "capture", slot: 2 * number + 1 }, next);
    const choice = branches
      .map((branch) => branch.reduceRight((after, term) => this.#term(term, after), end))
      .reduceRight((other, first) => this.#place({ kind: "fork", other }, first));
    return this.#place({ kind: "capture", slot: 2 * number }, choice);
  }

  /** The rounds that are left after `done` of them. */
  #rounds(repeat: Repeat, done: number, next: Later): Later {
    const { body, min, max, isGreedy } = repeat;
    const round = (after: Later): Later => {
      const start = this.#term(body, after);
      return body.kind === "group" ? this.#place({ kind: "forget", group: body }, start) : start;
    };
    const rest: Later = this.#later(() => {
      // A place of its own, so that a long row of `a{0}` is no long chain of calls.
      if (done === max) return this.#place({ kind: "pass" }, next)();
      if (done < min) return round(this.#rounds(repeat, done + 1, next))();
      const after = max === Infinity ? rest : this.#rounds(repeat, done + 1, next);
      const more =
        body.kind === "character"
          ? round(after)
          : this.#place({ kind: "enter" }, round(this.#place({ kind: "leave" }, after)));
      return this.#place({ kind: "fork", other: isGreedy ? next : more }, isGreedy ? more : next)();
    });
    return rest;
  }
}
