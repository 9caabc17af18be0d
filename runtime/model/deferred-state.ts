import type { ExpandedName } from "../xml/expanded-name.js";
import { CACHED_STATES, type ContentModel, type Edge, type State } from "./content-model.js";
import { createParticle, type Particle } from "./particle.js";
import type { Position } from "./position.js";
import { shifterFor } from "./shifted-state.js";

/** What the deferred states of one model share. */
interface Deferral {
  readonly model: ContentModel;
  readonly exactStart: State;
  /** The same model without its large bounds. It has few states, so they are all cached. */
  readonly relaxed: ContentModel;
  /** Up to this many children, none of those bounds can be passed. */
  readonly horizon: number;
}

/** Children of one name in a row, and those before them. */
interface Run {
  readonly before: Run | undefined;
  readonly name: ExpandedName;
  readonly length: number;
}

/**
 * A state under bounds such as `maxOccurs="999999"`. Counting makes a new state for each child, which costs ten times
 * as much as a cached step. So the names are only noted, and are counted once a bound is in reach or the counts are asked for.
 */
class DeferredState implements State {
  readonly accepting: boolean;
  readonly edges: undefined;
  readonly bit: number = 0;
  lastKey: string = "";
  lastEdge: Edge | undefined;
  readonly #deferral: Deferral;
  readonly #relaxed: State;
  readonly #children: number;
  readonly #run: Run | undefined;
  #counted: State | undefined;

  constructor(deferral: Deferral, relaxed: State = deferral.relaxed.start, children: number = 0, run?: Run) {
    this.accepting = relaxed.accepting;
    this.#deferral = deferral;
    this.#relaxed = relaxed;
    this.#children = children;
    this.#run = run;
  }

  get positions(): readonly Position[] {
    return this.#count().positions;
  }

  next(name: ExpandedName): Edge | undefined {
    const deferral = this.#deferral;
    const children = this.#children;
    const run = this.#run;
    const { model, relaxed } = deferral;
    if (this.#counted || children === deferral.horizon) return model.next(this.#count(), name);
    const edge = relaxed.next(this.#relaxed, name);
    if (!edge) return undefined;
    model.crossesProperties ||= relaxed.crossesProperties;
    const longer =
      run?.name.key === name.key
        ? { before: run.before, name, length: run.length + 1 }
        : { before: run, name, length: 1 };
    return { state: new DeferredState(deferral, edge.state, children + 1, longer), placement: edge.placement };
  }

  #count(): State {
    if (this.#counted) return this.#counted;
    const { model, exactStart } = this.#deferral;
    const runs: Run[] = [];
    for (let run = this.#run; run; run = run.before) runs.push(run);
    let state = exactStart;
    for (const { name, length } of runs.reverse()) {
      for (let index = 0; index < length; index++) state = model.next(state, name)!.state;
    }
    // All elements of the type share the start, which must go on deferring.
    if (this.#run) this.#counted = state;
    return state;
  }
}

function smallestLargeBound({ max, children }: Particle): number {
  const own = max > CACHED_STATES ? max : Infinity;
  return children.reduce((smallest, child) => Math.min(smallest, smallestLargeBound(child)), own);
}

function withoutLargeBounds({ kind, min, max, children, leaf }: Particle): Particle {
  return createParticle(kind, min, max > CACHED_STATES ? Infinity : max, children.map(withoutLargeBounds), leaf);
}

/** The names of no more children than this wait to be counted. */
const LONGEST_DEFERRAL = 1_000_000;

/** Fits a model for its large bounds. Gives a new start if it has a large `maxOccurs`. */
export function deferCounting(
  model: ContentModel,
  root: Particle,
  modelOf: (root: Particle) => ContentModel,
): State | undefined {
  model.shifter = shifterFor(model, root);
  const bound = smallestLargeBound(root);
  if (bound === Infinity) return undefined;
  const relaxed = modelOf(withoutLargeBounds(root));
  return new DeferredState({ model, exactStart: model.start, relaxed, horizon: Math.min(bound, LONGEST_DEFERRAL) });
}
