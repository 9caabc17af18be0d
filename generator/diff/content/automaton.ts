import type { ParticleView } from "../../../runtime/reflect.js";
import type { Leaf, Model } from "./model.js";
import { EMPTY, NOTHING, type Term, type Terms } from "./terms.js";

export interface Move {
  readonly state: Term;
  /** What took the child. Undefined if nothing did. */
  readonly leaf: Leaf | undefined;
}

/** Takes children as the validator does: a declaration wins over a wildcard, and the model over open content. */
export class Automaton {
  readonly start: Term;
  readonly model: Model;
  readonly openSymbols: readonly number[];
  /** Whether those rules of precedence ever apply, so that it accepts less than its term matches. */
  readonly hasRivals: boolean;
  readonly #terms: Terms;

  /** Children with an `ignored` symbol are left out of what it accepts. */
  constructor(terms: Terms, model: Model, symbols: ReadonlyMap<Leaf, readonly number[]>, ignored: ReadonlySet<number>) {
    const symbolsOf = (leaf: Leaf | undefined): readonly number[] => (leaf && symbols.get(leaf)) ?? [];
    function leafTerm(leaf: Leaf): Term {
      const kept = symbolsOf(leaf).filter((symbol) => !ignored.has(symbol));
      const term = terms.leaf(kept, leaf.kind === "wildcard", model.leaves.indexOf(leaf));
      return kept.length < symbolsOf(leaf).length ? terms.repeat(term, 0, 1) : term;
    }
    function termOf(particle: ParticleView): Term {
      const term =
        "particles" in particle ? terms.group(particle.kind, particle.particles.map(termOf)) : leafTerm(particle);
      return terms.repeat(term, particle.min, particle.max);
    }
    this.#terms = terms;
    this.model = model;
    this.start = termOf(model.root);
    this.openSymbols = symbolsOf(model.open);
    const rankOf = (leaf: Leaf): string => (leaf === model.open ? "open" : leaf.kind);
    const ranks = new Map(model.leaves.flatMap((leaf) => symbolsOf(leaf).map((symbol) => [symbol, rankOf(leaf)])));
    this.hasRivals = model.leaves.some((leaf) => symbolsOf(leaf).some((symbol) => ranks.get(symbol) !== rankOf(leaf)));
  }

  next(from: Term, symbol: number): Move {
    const { leaves, open } = this.model;
    for (const isWildcard of [false, true]) {
      let first = Infinity;
      const state = this.#terms.after(from, (leaf) => {
        const takes = leaf.isWildcard === isWildcard && leaf.symbols.has(symbol);
        if (takes) first = Math.min(first, leaf.index);
        return takes;
      });
      if (state !== NOTHING) return { state, leaf: leaves[first] };
    }
    if (!this.openSymbols.includes(symbol)) return { state: NOTHING, leaf: undefined };
    if (open!.mode === "interleave") return { state: from, leaf: open };
    return from.isEmptiable ? { state: EMPTY, leaf: open } : { state: NOTHING, leaf: undefined };
  }
}
