import { take, takeCharacterSet, tokenize } from "./character-sets.js";

/** A place in a pattern. With neither `set`, `bounds` nor `body`, it only forks to its `next` nodes. */
export interface PatternNode {
  readonly id: number;
  readonly next: PatternNode[];
  /** Takes one character from the set of this index. */
  set?: number;
  /** Starts a repeat, with the least and the most rounds. */
  bounds?: readonly number[];
  /** Either starts another round here, or ends the repeat. */
  body?: PatternNode;
}

/** A pattern as an automaton whose repeats are counted, never unrolled. */
export interface PatternGraph {
  readonly start: PatternNode;
  readonly end: PatternNode;
  readonly sets: readonly RegExp[];
}

type Fragment = [start: PatternNode, end: PatternNode, isNullable: boolean];

type Bounds = readonly [min: number, max: number];

const QUANTIFIERS: Readonly<Record<string, Bounds>> = { "?": [0, 1], "*": [0, Infinity], "+": [1, Infinity] };

/** Takes a quantifier, if one comes next. */
export function takeBounds(tokens: string[]): Bounds | undefined {
  if (QUANTIFIERS[tokens.at(-1)!]) return QUANTIFIERS[tokens.pop()!];
  if (!take(tokens, "{")) return undefined;
  const quantity = tokens.splice(tokens.lastIndexOf("}")).slice(1).reverse().join("");
  const bounds = quantity.split(",").map((bound) => Number(bound || Infinity));
  return [bounds[0]!, bounds.at(-1)!];
}

/** Trusts that the pattern is correct and has no block escapes. */
export function buildGraph(source: string, ignoresCase: boolean): PatternGraph {
  const tokens = tokenize(source);
  const sets = new Map<string, number>();
  let count = 0;
  const node = (...next: PatternNode[]): PatternNode => ({ id: count++, next });

  function branches(): Fragment {
    const start = node();
    const end = node();
    let isNullable = false;
    do {
      let last = start;
      let isBranchNullable = true;
      while (tokens.length && tokens.at(-1) !== "|" && tokens.at(-1) !== ")") {
        const piece = quantified(take(tokens, "(") ? branches() : character());
        last.next.push(piece[0]);
        last = piece[1];
        isBranchNullable &&= piece[2];
      }
      last.next.push(end);
      isNullable ||= isBranchNullable;
    } while (take(tokens, "|"));
    take(tokens, ")");
    return [start, end, isNullable];
  }

  function character(): Fragment {
    const set = takeCharacterSet(tokens);
    if (!sets.has(set)) sets.set(set, sets.size);
    const step = node();
    step.set = sets.get(set);
    return [step, step, false];
  }

  function quantified(atom: Fragment): Fragment {
    const bounds = takeBounds(tokens);
    if (!bounds) return atom;
    const loop = node();
    const entry = node(loop);
    loop.body = atom[0];
    atom[1].next.push(loop);
    // Empty rounds can make up any minimum.
    entry.bounds = [atom[2] ? 0 : bounds[0], bounds[1]];
    return [entry, loop, !entry.bounds[0]];
  }

  const [start, end] = branches();
  return { start, end, sets: [...sets.keys()].map((set) => new RegExp(set, ignoresCase ? "iu" : "u")) };
}
