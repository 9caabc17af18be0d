import type { Particle } from "../components.js";
import { isLeaf, type Leaf } from "./occurrences.js";

type Shape =
  | { readonly kind: "leaf"; readonly term: Leaf }
  | { readonly kind: "repeat"; readonly parts: readonly [State]; readonly min: number; readonly max: number }
  | { readonly kind: "sequence" | "choice" | "all"; readonly parts: readonly State[] };

/** What a content model still allows after some elements. Equal states are one object. */
export type State = Shape & {
  readonly id: number;
  readonly canEnd: boolean;
  /** The terms that can match the next element. */
  readonly first: ReadonlySet<Leaf>;
  readonly after: Map<Leaf, State>;
};

/** Makes the states of content models on demand, as derivatives of regular expressions with counters. */
export class ModelStates {
  /** Grows with the time spent. */
  work = 0;
  readonly #states = new Map<string | Leaf, State>();
  /** Allows no more elements. */
  readonly end = this.#intern("sequence", { kind: "sequence", parts: [] });
  /** Cannot be completed. */
  readonly dead = this.#intern("choice", { kind: "choice", parts: [] });

  start({ term, min, max }: Particle): State {
    if (isLeaf(term)) return this.#repeat(this.#intern(term, { kind: "leaf", term }), min, max);
    const parts = term.particles.map((particle) => this.start(particle));
    return this.#repeat(this.#group(term.kind, parts), min, max);
  }

  /** The state after an element that is attributed to `term`. */
  after(state: State, term: Leaf): State {
    if (!state.first.has(term)) return this.dead;
    let next = state.after.get(term);
    if (!next) state.after.set(term, (next = this.#derive(state, term)));
    return next;
  }

  #derive(state: State, term: Leaf): State {
    if (state.kind === "leaf") return this.end;
    if (state.kind === "repeat") {
      const [body] = state.parts;
      const rest = this.#repeat(body, Math.max(state.min - 1, 0), state.max - 1);
      return this.#group("sequence", [this.after(body, term), rest]);
    }
    const { kind, parts } = state;
    const ways: State[] = [];
    for (const [index, part] of parts.entries()) {
      if (part.first.has(term)) {
        const next = this.after(part, term);
        if (kind === "choice") ways.push(next);
        else ways.push(this.#group(kind, kind === "all" ? parts.with(index, next) : [next, ...parts.slice(index + 1)]));
      }
      if (kind === "sequence" && !part.canEnd) break;
    }
    return this.#group("choice", ways);
  }

  #repeat(body: State, least: number, max: number): State {
    const min = body.canEnd ? 0 : least;
    if (max === 0 || body === this.end) return this.end;
    if (body === this.dead) return min === 0 ? this.end : body;
    if (least === 1 && max === 1) return body;
    return this.#intern(`${body.id}{${min},${max}}`, { kind: "repeat", parts: [body], min, max });
  }

  #group(kind: "sequence" | "choice" | "all", given: readonly State[]): State {
    let parts = given.flatMap((part) => (part.kind === kind ? part.parts : part));
    this.work += parts.length;
    if (kind === "choice") parts = [...new Set(parts)].sort((a, b) => a.id - b.id);
    else if (parts.includes(this.dead)) return this.dead;
    else parts = parts.filter((part) => part !== this.end);
    if (parts.length === 0) return kind === "choice" ? this.dead : this.end;
    return parts.length === 1 ? parts[0]! : this.#intern(kind + parts.map(({ id }) => id).join(), { kind, parts });
  }

  #intern(key: string | Leaf, shape: Shape): State {
    let state = this.#states.get(key);
    if (!state) {
      state = { id: this.#states.size, canEnd: canEnd(shape), first: firstOf(shape), after: new Map(), ...shape };
      this.work += 1 + state.first.size;
      this.#states.set(key, state);
    }
    return state;
  }
}

function canEnd(shape: Shape): boolean {
  if (shape.kind === "leaf") return false;
  if (shape.kind === "repeat") return shape.min === 0;
  return shape.kind === "choice" ? shape.parts.some((part) => part.canEnd) : shape.parts.every((part) => part.canEnd);
}

function firstOf(shape: Shape): ReadonlySet<Leaf> {
  if (shape.kind === "leaf") return new Set([shape.term]);
  if (shape.kind === "repeat") return shape.parts[0].first;
  const first = new Set<Leaf>();
  for (const part of shape.parts) {
    for (const term of part.first) first.add(term);
    if (shape.kind === "sequence" && !part.canEnd) break;
  }
  return first;
}
