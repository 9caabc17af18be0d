import { buildGraph } from "./graph.js";
import { settle, type Spend, type Thread } from "./threads.js";

/** All that matters of the text so far. */
export interface MatchState {
  /** Empty once no further text can make a match. */
  readonly threads: readonly Thread[];
  readonly isMatch: boolean;
  /** The states that have been found to follow, by kind of character. */
  readonly next: MatchState[];
  /** Its row in the table of steps, or 0, which is an empty one. */
  readonly row: number;
}

/** Reads a text, from the start or on from an earlier state. `spend` hears of the work of building the automaton. */
export type Matcher = (text: string, from?: MatchState, spend?: Spend) => MatchState;

/** Threads in the remembered states of a short pattern; past this, the states are forgotten. */
const MOST_REMEMBERED = 20_000;

/** The first states of a pattern have their steps in a table of bytes too, which is much quicker than following objects. */
const ROWS = 256;
const ASCII = 128;

/**
 * Matches whole texts in linear time, by a deterministic automaton that is built as texts need it.
 * Trusts that the pattern is correct and has no block escapes.
 */
export function compilePattern(source: string, ignoresCase: boolean = false): Matcher {
  const { start, end, sets } = buildGraph(source, ignoresCase);
  const states = new Map<string, MatchState>();
  let remembered = 0;
  let initial: MatchState = { threads: [], isMatch: false, next: [], row: 0 };
  const byRow = [initial];
  let rows = ROWS;
  /** By row and ASCII code, the row that has been found to follow. */
  let table = new Uint8Array(2 * ASCII);
  // Characters that are in the same sets are of one kind.
  const kinds: string[] = [];
  // Two tables, since one high code would turn the array into a slow dictionary.
  const kindByAscii = Array.from({ length: ASCII }, (_, code) => classify(code));
  const kindByCode: number[] = [];

  function classify(code: number, spend?: Spend): number {
    spend?.(sets.length + kinds.length);
    const membership = sets.map((set) => Number(set.test(String.fromCodePoint(code)))).join("");
    if (!kinds.includes(membership)) kinds.push(membership);
    return kinds.indexOf(membership);
  }

  function stateOf(pending: Thread[], spend?: Spend): MatchState {
    const threads = settle(pending, end, spend);
    const key = threads.map(([node, rounds]) => `${node.id} ${rounds}`).join(";");
    let state = states.get(key);
    if (!state) {
      if ((remembered += threads.length) > MOST_REMEMBERED + 4 * source.length) {
        for (const kept of byRow) kept.next.length = 0;
        initial.next.length = remembered = rows = 0;
        states.clear();
      }
      const row = byRow.length < rows ? byRow.length : 0;
      states.set(key, (state = { threads, isMatch: threads.some(([node]) => node === end), next: [], row }));
      if (row && byRow.push(state) * ASCII > table.length) {
        const old = table;
        (table = new Uint8Array(2 * old.length)).set(old);
      }
    }
    return state;
  }

  function step(state: MatchState, kind: number, spend: Spend | undefined): MatchState {
    spend?.(state.threads.length);
    const takers = state.threads.filter(([node]) => kinds[kind]![node.set ?? sets.length] === "1");
    return stateOf(
      takers.map(([node, rounds]) => [node.next[0]!, rounds]),
      spend,
    );
  }

  initial = stateOf([[start, []]]);
  return (text, state = initial, spend) => {
    for (let index = 0; index < text.length; index++) {
      let row: number = state.row;
      for (const steps = table; index < text.length; index++) {
        const unit = text.charCodeAt(index);
        const next = unit < ASCII ? steps[row * ASCII + unit]! : 0;
        if (next === 0) break;
        row = next;
      }
      if (row) state = byRow[row]!;
      if (index === text.length) break;
      const code = text.codePointAt(index)!;
      if (code > 0xffff) index++;
      const kind = code < ASCII ? kindByAscii[code]! : (kindByCode[code] ??= classify(code, spend));
      state = state.next[kind] ??= step(state, kind, spend);
      if (row && code < ASCII) table[row * ASCII + code] = state.row;
    }
    return state;
  };
}
