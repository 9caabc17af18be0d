import { buildGraph } from "./graph.js";
import { settle, type Thread } from "./threads.js";

/** All that matters of the text so far. */
export interface MatchState {
  /** Empty once no further text can make a match. */
  readonly threads: readonly Thread[];
  readonly isMatch: boolean;
  /** The states that have been found to follow, by kind of character. */
  readonly next: MatchState[];
}

/** Reads a text, from the start or on from an earlier state. */
export type Matcher = (text: string, from?: MatchState) => MatchState;

/** Threads in the remembered states of a short pattern; past this, the states are forgotten. */
const MOST_REMEMBERED = 20_000;

/**
 * Matches whole texts in linear time, by a deterministic automaton that is built as texts need it.
 * Trusts that the pattern is correct and has no block escapes.
 */
export function compilePattern(source: string): Matcher {
  const { start, end, sets } = buildGraph(source);
  const states = new Map<string, MatchState>();
  let remembered = 0;
  // Characters that are in the same sets are of one kind.
  const kinds: string[] = [];
  // Two tables, since one high code would turn the array into a slow dictionary.
  const kindByAscii = Array.from({ length: 128 }, (_, code) => classify(code));
  const kindByCode: number[] = [];

  function classify(code: number): number {
    const membership = sets.map((set) => Number(set.test(String.fromCodePoint(code)))).join("");
    if (!kinds.includes(membership)) kinds.push(membership);
    return kinds.indexOf(membership);
  }

  function stateOf(pending: Thread[]): MatchState {
    const threads = settle(pending, end);
    const key = threads.map(([node, rounds]) => `${node.id} ${rounds}`).join(";");
    let state = states.get(key);
    if (!state) {
      if ((remembered += threads.length) > MOST_REMEMBERED + 4 * source.length) {
        initial.next.length = remembered = 0;
        states.clear();
      }
      states.set(key, (state = { threads, isMatch: threads.some(([node]) => node === end), next: [] }));
    }
    return state;
  }

  function step(state: MatchState, kind: number): MatchState {
    const takers = state.threads.filter(([node]) => kinds[kind]![node.set ?? sets.length] === "1");
    return stateOf(takers.map(([node, rounds]) => [node.next[0]!, rounds]));
  }

  let initial: MatchState = { threads: [], isMatch: false, next: [] };
  initial = stateOf([[start, []]]);
  return (text, state = initial) => {
    for (let index = 0; index < text.length; index++) {
      const code = text.codePointAt(index)!;
      if (code > 0xffff) index++;
      const kind = code < 128 ? kindByAscii[code]! : (kindByCode[code] ??= classify(code));
      state = state.next[kind] ??= step(state, kind);
    }
    return state;
  };
}
