import type { Spend } from "../../values/patterns/threads.js";
import { type Place, Program } from "./program.js";
import type { CharacterTerm, Group } from "./terms.js";

/** The text of a match and of each group, and where the match starts. */
export type Match = readonly (string | undefined)[] & { readonly index: number };

export type Span = readonly [start: number, end: number];

const FAILED = -1;
/** Steps are reported in batches, as a call for each would take as long as the step. */
const BATCH = 1024;
const SAME_LETTER = /^(.)\1$/isu;

const widthAt = (text: string, at: number): number => (text.codePointAt(at)! > 0xffff ? 2 : 1);

function holdsAt(sticky: RegExp, text: string, at: number): boolean {
  sticky.lastIndex = at;
  return sticky.test(text);
}

/**
 * Finds what a `RegExp` finds, and counts its steps. It backtracks, but never tries a fork twice at one position, so its
 * time is linear in the text. With a back-reference, the outcome depends on the captures too, and only the count stops it.
 */
export class CountedSearch {
  readonly #text: string;
  readonly #spend: Spend;
  readonly #program: Program;
  /** The start and the end of each group. */
  readonly #captures: number[];
  /** By fork, two bits for each position: tried in a round that has taken something, and in one that has not. */
  readonly #tried: Map<Place, Uint8Array> | undefined;
  /** Pairs of a fork and its bit in `#tried`, or of a capture's slot, inverted, and its earlier value. */
  #stack = new Int32Array(16);
  #height = 0;

  constructor(pattern: Group, hasReferences: boolean, text: string, spend: Spend) {
    this.#text = text;
    this.#spend = spend;
    this.#program = new Program(pattern, spend);
    this.#captures = Array<number>(2 * pattern.lastInside + 2).fill(FAILED);
    this.#tried = hasReferences ? undefined : new Map();
  }

  /** The first match that starts at or after a position. */
  next(from: number): Match | undefined {
    const text = this.#text;
    const captures = this.#captures.fill(FAILED);
    this.#spend(captures.length + (this.#tried?.size ?? 0));
    // The forks at which the last match ended have not failed.
    for (const bits of this.#tried?.values() ?? []) bits[from >> 2] = 0;
    let index = from;
    for (; !this.#matchesAt(index); index += widthAt(text, index)) if (index >= text.length) return undefined;
    const groups: (string | undefined)[] = [];
    for (let slot = 0; slot < captures.length; slot += 2) groups.push(this.#captured(slot));
    return Object.assign(groups, { index });
  }

  /** Where the last match and each of its groups lie. */
  get spans(): (Span | undefined)[] {
    const captures = this.#captures;
    return Array.from({ length: captures.length / 2 }, (_, group): Span | undefined =>
      captures[2 * group + 1] === FAILED ? undefined : [captures[2 * group]!, captures[2 * group + 1]!],
    );
  }

  #captured(slot: number): string | undefined {
    const end = this.#captures[slot + 1]!;
    return end === FAILED ? undefined : this.#text.slice(this.#captures[slot], end);
  }

  #matchesAt(start: number): boolean {
    let place = this.#program.start;
    let at = start;
    /** 1 while the innermost optional round has taken nothing. */
    let isIdle = 0;
    this.#height = 0;
    for (let steps = 1; ; steps++) {
      if (steps % BATCH === 0) this.#spend(BATCH);
      const { action } = place;
      let to = at;
      switch (action.kind) {
        case "character":
          to = this.#afterCharacter(action, at);
          break;
        case "reference":
          to = this.#afterText(this.#captured(2 * action.group) ?? "", action.ignoresCase, at);
          break;
        case "anchor":
          if (!holdsAt(action.test, this.#text, at)) to = FAILED;
          break;
        case "fork":
          if (this.#isNew(place, 2 * at + isIdle)) this.#push(place.id, 2 * at + isIdle);
          else to = FAILED;
          break;
        case "capture":
          this.#capture(action.slot, at);
          break;
        case "forget":
          this.#forget(action.group);
          break;
        case "enter":
          isIdle = 1;
          break;
        case "leave":
          if (isIdle) to = FAILED;
          break;
        case "pass":
          break;
        case "match":
          this.#spend(steps % BATCH);
          return true;
      }
      if (to !== FAILED) {
        if (to > at) isIdle = 0;
        at = to;
        place = place.next();
        continue;
      }
      const other = this.#backtrack();
      if (!other) {
        this.#spend(steps % BATCH);
        return false;
      }
      const bit = this.#stack[this.#height + 1]!;
      place = other;
      at = bit >> 1;
      isIdle = bit & 1;
    }
  }

  /** Undoes all that came after the last fork, and gives its other way. */
  #backtrack(): Place | undefined {
    while (this.#height) {
      const id = this.#stack[(this.#height -= 2)]!;
      const action = id < 0 ? undefined : this.#program.places[id]!.action;
      if (action?.kind === "fork") return action.other();
      this.#captures[~id] = this.#stack[this.#height + 1]!;
    }
    return undefined;
  }

  #afterCharacter({ test, cost, ascii }: CharacterTerm, at: number): number {
    const text = this.#text;
    if (at >= text.length) return FAILED;
    const code = text.charCodeAt(at);
    if (code >= 128) {
      if (cost > 1) this.#spend(cost);
      return holdsAt(test, text, at) ? test.lastIndex : FAILED;
    }
    ascii[code] ??= holdsAt(test, text, at);
    return ascii[code] ? at + 1 : FAILED;
  }

  #afterText(expected: string, ignoresCase: boolean, at: number): number {
    const text = this.#text;
    if (at + expected.length > text.length) return FAILED;
    this.#spend(expected.length);
    if (text.startsWith(expected, at)) return at + expected.length;
    if (!ignoresCase) return FAILED;
    for (const character of expected) {
      const found = text.slice(at, (at += widthAt(text, at)));
      if (!SAME_LETTER.test(character + found)) return FAILED;
    }
    return at;
  }

  #isNew(fork: Place, bit: number): boolean {
    if (!this.#tried) return true;
    let bits = this.#tried.get(fork);
    if (!bits) {
      const size = (this.#text.length >> 2) + 1;
      this.#spend(size);
      this.#tried.set(fork, (bits = new Uint8Array(size)));
    }
    const before = bits[bit >> 3]!;
    return (bits[bit >> 3] = before | (1 << (bit & 7))) !== before;
  }

  #forget({ number, lastInside }: Group): void {
    this.#spend(lastInside - number);
    for (let inner = number + 1; inner <= lastInside; inner++) this.#capture(2 * inner + 1, FAILED);
  }

  #capture(slot: number, at: number): void {
    this.#push(~slot, this.#captures[slot]!);
    this.#captures[slot] = at;
  }

  #push(what: number, value: number): void {
    if (this.#height === this.#stack.length) {
      const full = this.#stack;
      this.#spend(2 * full.length);
      (this.#stack = new Int32Array(2 * full.length)).set(full);
    }
    this.#stack[this.#height++] = what;
    this.#stack[this.#height++] = value;
  }
}
