import type { CharacterTerm, Group, Term } from "./terms.js";

/** The most steps that trying every way through a term takes, and how often what follows it is then tried. */
type Cost = readonly [steps: number, ways: number];

export interface TextSize {
  readonly length: number;
  /** The most characters in a row that belong to one of the `repeatedSets`. */
  readonly longestRun: number;
}

/** `1 + ratio + ratio² + ...`, with so many terms. */
function series(ratio: number, count: number): number {
  if (ratio === Infinity) return Infinity;
  return ratio === 1 ? count : (ratio ** count - 1) / (ratio - 1);
}

function costOfBranch(terms: readonly Term[], text: TextSize, isLast: boolean): Cost {
  let [steps, ways] = [1, 1];
  for (const [index, term] of terms.entries()) {
    const cost = costOf(term, text, isLast && index === terms.length - 1);
    steps += ways * cost[0];
    ways *= cost[1];
  }
  return [steps, ways];
}

/** @param isLast Whether nothing follows that could fail. */
function costOf(term: Term, text: TextSize, isLast: boolean): Cost {
  switch (term.kind) {
    case "character":
      return [term.cost, 1];
    case "anchor":
      return [1, 1];
    case "reference":
      return [1 + text.length, 1];
    case "group":
      return term.branches
        .map((branch) => costOfBranch(branch, text, isLast))
        .reduce((sum, cost) => [sum[0] + cost[0], sum[1] + cost[1]]);
    case "repeat": {
      const { body, min, max } = term;
      const [steps, ways] = costOf(body, text, false);
      // An optional round takes a character at least. A run of characters that ends the pattern is never given back.
      const optional = body.kind !== "character" ? text.length : isLast ? 1 : text.longestRun;
      const rounds = Math.min(max, min + optional);
      return [1 + steps * series(ways, rounds + 1), ways ** min * series(ways, rounds - min + 1)];
    }
  }
}

/** A bound on the steps in which plain backtracking finds every match in any text of this size. */
export function worstCase({ branches }: Group, text: TextSize): number {
  const { length } = text;
  return branches.reduce((sum, branch) => {
    const isAnchored = branch[0]?.kind === "anchor" && branch[0].isStartOfText;
    return sum + length + (isAnchored ? 1 : length + 1) * costOfBranch(branch, text, true)[0];
  }, 0);
}

/** The sets of characters that a quantifier applies to. */
export function repeatedSets(term: Term): CharacterTerm[] {
  if (term.kind === "group") return term.branches.flat().flatMap(repeatedSets);
  if (term.kind !== "repeat") return [];
  return term.body.kind === "character" ? [term.body] : repeatedSets(term.body);
}
