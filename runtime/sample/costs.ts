import type { ComplexTypeView, ElementView, ParticleView, SchemaView, TypeView } from "../operations/reflect/views.js";
import { elementsFor, freeName, usualTypes } from "./candidates.js";
import { hasText } from "./values/texts.js";

/** What a poor way out counts as, so that real content is preferred: nil, or an undeclared element with `xsi:type`. */
export const LAST_RESORT = 50;

const cheapest = (costs: readonly number[]): number => costs.reduce((a, b) => Math.min(a, b), Infinity);

/**
 * The fewest elements that a component needs; `Infinity` if it has no valid instance. Always taking the cheapest way
 * makes recursion end.
 */
export class Costs {
  readonly #schema: SchemaView;
  readonly #ofTypes = new Map<ComplexTypeView, number>();
  readonly #ofRounds = new Map<ParticleView, number>();
  /** The estimates, while types that may need each other are being worked out. */
  #estimates: Map<ComplexTypeView, number> | undefined;

  constructor(schema: SchemaView) {
    this.#schema = schema;
  }

  ofType(type: TypeView): number {
    if (type.kind === "simple") return hasText(type) ? 0 : Infinity;
    if (!this.#ofTypes.has(type)) {
      if (!this.#estimates) this.#solve(type);
      else if (!this.#estimates.has(type)) this.#estimates.set(type, Infinity);
    }
    return this.#ofTypes.get(type) ?? this.#estimates!.get(type)!;
  }

  ofElement(element: ElementView): number {
    const costs = usualTypes(element).map((type) => this.ofType(type));
    return 1 + cheapest(mayBeNil(element) && costs.length ? [...costs, LAST_RESORT] : costs);
  }

  ofParticle(particle: ParticleView): number {
    return particle.min && particle.min * this.ofRound(particle);
  }

  /** Of one occurrence of a particle's term. */
  ofRound(particle: ParticleView): number {
    const cost = this.#ofRounds.get(particle) ?? this.#measure(particle);
    if (!this.#estimates) this.#ofRounds.set(particle, cost);
    return cost;
  }

  #measure(particle: ParticleView): number {
    if ("particles" in particle) {
      const costs = particle.particles.map((child) => this.ofParticle(child));
      return particle.kind === "choice" ? cheapest(costs) : costs.reduce((a, b) => a + b, 0);
    }
    const declared = cheapest(elementsFor(this.#schema, particle).map((element) => this.ofElement(element)));
    if (particle.kind === "element" || !freeName(this.#schema, particle.wildcard)) return declared;
    return Math.min(declared, particle.wildcard.process === "strict" ? LAST_RESORT : 1);
  }

  /** Lowers the estimates of a type, and of all that it turns out to need, until none changes. */
  #solve(first: ComplexTypeView): void {
    const estimates = (this.#estimates = new Map([[first, Infinity]]));
    try {
      // A map's iterator reaches the keys that are added on the way, so this pass finds all the types.
      for (const type of estimates.keys()) estimates.set(type, this.#estimate(type));
      const deepestFirst = [...estimates.keys()].reverse();
      for (let hasChanged = true; hasChanged;) {
        hasChanged = false;
        for (const type of deepestFirst) {
          const cost = this.#estimate(type);
          hasChanged ||= cost < estimates.get(type)!;
          estimates.set(type, cost);
        }
      }
      for (const [type, cost] of estimates) this.#ofTypes.set(type, cost);
    } finally {
      this.#estimates = undefined;
    }
  }

  #estimate({ properties, content }: ComplexTypeView): number {
    const values = properties.filter(({ kind, min }) => min && (kind === "attribute" || kind === "value"));
    return values.reduce((sum, { type }) => sum + this.ofType(type!), content ? this.ofParticle(content) : 0);
  }
}

export function mayBeNil({ nillable, fixed }: ElementView): boolean {
  return nillable && fixed === undefined;
}
