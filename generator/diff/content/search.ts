// Runs two automata side by side, shortest sequences of children first.
import type { Both } from "../model/finding.js";
import type { Automaton, Move } from "./automaton.js";
import { shapeProver } from "./fits.js";
import type { Leaf } from "./model.js";
import { NOTHING, type Term, type Terms } from "./terms.js";

/** The work that one search may do: a fraction of a second. */
const BUDGET = 1_000_000;

interface Position {
  readonly states: Both<Term>;
  readonly arrival?: { readonly from: Position; readonly symbol: number; readonly moves: Both<Move> };
}

/** Gives each way to a pair of states that the first automaton can take. Ends with `undefined` if it gives up. */
function* explore(
  terms: Terms,
  [source, target]: Both<Automaton>,
  symbols: readonly number[],
  isSettled: (states: Both<Term>) => boolean,
): Generator<Position | undefined> {
  const limit = terms.work + BUDGET;
  const queue: Position[] = [{ states: [source.start, target.start] }];
  const seen = new Set<string>();
  if (source.start === NOTHING) return;
  yield queue[0];
  for (const from of queue) {
    if (isSettled(from.states)) continue;
    for (const symbol of symbols) {
      if (terms.work > limit) return yield undefined;
      const own = source.next(from.states[0], symbol);
      if (own.state === NOTHING) continue;
      const other = target.next(from.states[1], symbol);
      const position: Position = { states: [own.state, other.state], arrival: { from, symbol, moves: [own, other] } };
      yield position;
      const key = `${own.state.id} ${other.state.id}`;
      if (other.state !== NOTHING && !seen.has(key)) queue.push(position);
      seen.add(key);
    }
  }
}

export interface Refusal {
  readonly children: readonly number[];
  /** Whether the target wants more after these children. Otherwise it has no place for the last. */
  readonly isIncomplete: boolean;
}

/** The shortest sequence that the source allows and the target refuses, if there is one. */
export function findRefusal(
  terms: Terms,
  automata: Both<Automaton>,
  symbols: readonly number[],
): Refusal | "gave up" | undefined {
  const [source, target] = automata;
  const fits = shapeProver(terms);
  const keepsOpenContent = source.openSymbols.every(
    (symbol) => target.openSymbols.includes(symbol) && source.model.open?.mode === target.model.open?.mode,
  );
  const isSettled = (states: Both<Term>): boolean => keepsOpenContent && !target.hasRivals && fits(...states);
  for (const position of explore(terms, automata, symbols, isSettled)) {
    if (!position) return "gave up";
    const [own, other] = position.states;
    const isStuck = other === NOTHING && position.arrival !== undefined;
    if (!isStuck && (!own.isEmptiable || other.isEmptiable)) continue;
    const children: number[] = [];
    for (let at = position; at.arrival; at = at.arrival.from) children.push(at.arrival.symbol);
    return { children: children.reverse(), isIncomplete: !isStuck };
  }
  return undefined;
}

/** By symbol, the leaves of the two versions that can take one and the same child. Undefined if the search gives up. */
export function findMeetings(
  terms: Terms,
  automata: Both<Automaton>,
  symbols: readonly number[],
): Both<Leaf>[][] | undefined {
  const meetings = symbols.map((): Both<Leaf>[] => []);
  for (const position of explore(terms, automata, symbols, () => false)) {
    if (!position) return undefined;
    if (!position.arrival) continue;
    const { symbol, moves } = position.arrival;
    const [own, other] = moves.map(({ leaf }) => leaf);
    const pairs = meetings[symbol]!;
    if (own && other && !pairs.some(([a, b]) => a === own && b === other)) pairs.push([own, other]);
  }
  return meetings;
}
