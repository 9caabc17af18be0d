// Finds a text that the patterns of all steps of restriction match, by running their automata side by side.
import { once } from "../../operations/reflect/lazy.js";
import type { SimpleTypeView } from "../../operations/reflect/views.js";
import { buildGraph } from "../../values/patterns/graph.js";
import { compilePattern, type Matcher, type MatchState } from "../../values/patterns/matcher.js";
import { readableMembers } from "./characters.js";
import type { Random } from "./random.js";

interface Automaton {
  readonly match: Matcher;
  readonly sets: readonly RegExp[];
}

/** A text so far: its last character, and the state of each automaton. */
interface Move {
  readonly character: string;
  readonly states: readonly MatchState[];
}

export interface PatternGoal {
  /** A readable text, which the result follows wherever the patterns let it. */
  readonly model: string;
  readonly least: number;
  readonly most: number;
}

/** How much longer than its model a text may be. The larger allowances are for patterns that demand it. */
const ALLOWANCES = [8, 64, 1024, 65_536];
const MOST_DEAD_ENDS = 2000;

const automata = new WeakMap<SimpleTypeView, readonly Automaton[]>();

function automataOf(type: SimpleTypeView): readonly Automaton[] {
  return once(automata, type, () =>
    type.patterns
      .map((step) => step.join("|"))
      .map((source) => ({ match: compilePattern(source), sets: buildGraph(source, false).sets })),
  );
}

const isMatch = ({ states }: Move): boolean => states.every((state) => state.isMatch);
const keyOf = ({ states }: Move, length: number): string =>
  `${length}:${states.map(({ threads }) => threads.map(([node, rounds]) => `${node.id} ${rounds}`).join(";")).join("|")}`;

/** The ways on from a text, the best last. There is one for each set of characters that a pattern could take next. */
function movesFrom(all: readonly Automaton[], { states }: Move, wanted: string | undefined, random: Random): Move[] {
  function firstViable(characters: readonly string[]): Move[] {
    const start = random.between(0, characters.length - 1);
    for (let offset = 0; offset < characters.length; offset++) {
      const character = characters[(start + offset) % characters.length]!;
      const next = all.map(({ match }, index) => match(character, states[index]));
      if (next.every(({ threads }) => threads.length)) return [{ character, states: next }];
    }
    return [];
  }
  const sets = states.flatMap(({ threads }, index) => threads.flatMap(([{ set = -1 }]) => all[index]!.sets[set] ?? []));
  const moves = random.shuffled(new Set(sets)).flatMap((set) => firstViable(readableMembers(set)));
  if (wanted === undefined) return moves.sort((a, b) => Number(isMatch(a)) - Number(isMatch(b)));
  const [followed] = [wanted, wanted.toUpperCase()].flatMap((one) => firstViable([one]));
  return followed ? [...moves, followed] : moves;
}

function search(all: readonly Automaton[], { model, least, most }: PatternGoal, random: Random): string | undefined {
  const wanted = [...model];
  const start: Move = { character: "", states: all.map(({ match }) => match("")) };
  const path: { readonly move: Move; untried?: Move[] }[] = [{ move: start }];
  const deadEnds = new Set<string>();
  while (path.length && deadEnds.size < MOST_DEAD_ENDS) {
    const here = path.at(-1)!;
    const length = path.length - 1;
    const mayEnd = length >= least && isMatch(here.move);
    here.untried ??= length < most ? movesFrom(all, here.move, wanted[length], random) : [];
    const move = mayEnd && length >= wanted.length ? undefined : here.untried.pop();
    if (move) {
      if (!deadEnds.size || !deadEnds.has(keyOf(move, length + 1))) path.push({ move });
    } else if (mayEnd) return path.map((step) => step.move.character).join("");
    else deadEnds.add(keyOf(path.pop()!.move, length));
  }
  return undefined;
}

/** Undefined if no text was found. */
export function matchingText(type: SimpleTypeView, goal: PatternGoal, random: Random): string | undefined {
  for (const allowance of ALLOWANCES) {
    const most = Math.min(goal.most, Math.max(goal.least, goal.model.length) + allowance);
    const text = search(automataOf(type), { ...goal, most }, random);
    if (text !== undefined || most === goal.most) return text;
  }
  return undefined;
}
