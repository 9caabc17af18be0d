import type { ComplexTypeView, GroupView, ParticleView } from "../operations/reflect/views.js";
import { elementsFor, type Leaf } from "./candidates.js";
import type { Draft, OptionalRound } from "./draft.js";
import { type GivenChild, GivenChildren, leavesOf } from "./given.js";
import { givenChild, newChild, type Plan } from "./plan-elements.js";
import { word } from "./values/strings.js";

/** How likely a particle's first, second and third rounds are if they are optional. No further one is added. */
const LIKELIHOODS = [1, 0.4, 0.2];

/** Goes through one element's content model, and gives it its children. */
export class ContentPlanner {
  readonly #plan: Plan;
  readonly #draft: Draft;
  readonly #type: ComplexTypeView;
  readonly #given: GivenChildren;
  /** A type within itself gets only what it needs, which leaves room for other types. */
  readonly #isSparing: boolean;

  constructor(plan: Plan, draft: Draft, type: ComplexTypeView) {
    this.#plan = plan;
    this.#draft = draft;
    this.#type = type;
    this.#given = new GivenChildren(type, draft.given);
    this.#isSparing = draft.isRecursive;
  }

  run(): void {
    const { content, isAnyType } = this.#type;
    const fixed = this.#draft.element?.fixed;
    if (!this.#draft.isNil) {
      this.#addText(fixed);
      if (content && !isAnyType && fixed === undefined) this.#particle(content, []);
    }
    this.#addGiven(this.#given.rest);
  }

  #addText(fixed: string | undefined): void {
    const { allowance } = this.#plan;
    const property = this.#type.properties.find(({ isMixed }) => isMixed);
    if (!property || this.#given.has(property)) return;
    // An empty element would be read as having its default.
    const isNeeded = this.#type.isAnyType || this.#draft.element?.default !== undefined;
    const wish = { random: allowance.random, name: property.key, refusals: 0 };
    const item = fixed ?? (isNeeded || allowance.grants(0) ? word(wish) : "");
    if (item) this.#draft.content.push({ property, item });
  }

  #addGiven(children: readonly GivenChild[]): void {
    for (const child of children) this.#draft.content.push(givenChild(this.#plan, child, this.#draft));
  }

  #particle(particle: ParticleView, rounds: readonly OptionalRound[]): void {
    const given = this.#given;
    let count = 0;
    while (count < particle.max && given.demandFor(particle)) {
      const before = given.taken;
      this.#round(particle, rounds);
      count++;
      if (given.taken === before) break;
    }
    // Empty rounds make up any minimum.
    const least = particle.min > 1 && !this.#plan.costs.ofRound(particle) ? 1 : particle.min;
    for (; count < least; count++) this.#round(particle, rounds);
    for (; count < particle.max && this.#wantsRound(particle, count); count++)
      this.#round(particle, [...rounds, Symbol()]);
  }

  #wantsRound(particle: ParticleView, count: number): boolean {
    const { allowance, costs } = this.#plan;
    const likelihood = LIKELIHOODS[count];
    if (!likelihood || this.#isSparing || this.#given.speaksOf(particle)) return false;
    if (!count && this.#holdsMissed(particle)) return true;
    // The first question spares working out a cost that nothing will be spent on.
    return allowance.density > 0 && allowance.grants(costs.ofRound(particle), likelihood);
  }

  #holdsMissed(particle: ParticleView): boolean {
    const { missed, reflection, costs } = this.#plan;
    if (!missed.size || this.#isSparing || costs.ofRound(particle) === Infinity) return false;
    return leavesOf(particle).some((leaf) =>
      elementsFor(reflection.schema, leaf).some(({ name }) => missed.has(name.local)),
    );
  }

  #round(particle: ParticleView, rounds: readonly OptionalRound[]): void {
    if (!("particles" in particle)) return this.#leaf(particle, rounds);
    if (particle.kind === "choice") return this.#particle(this.#branch(particle), rounds);
    for (const left = [...particle.particles]; left.length;) {
      // In an all group, the data sets the order.
      const next = particle.kind === "all" ? left.findIndex((child) => this.#given.demandFor(child)) : 0;
      this.#particle(left.splice(Math.max(next, 0), 1)[0]!, rounds);
    }
  }

  #branch({ particles }: GroupView): ParticleView {
    const { allowance, costs } = this.#plan;
    const given = this.#given;
    // The data counts most: first what it still has, and then that nothing be added to a list that it gives.
    const merits = particles.map(
      (branch) => 4 * given.demandFor(branch) || Number(this.#holdsMissed(branch)) - 2 * Number(given.speaksOf(branch)),
    );
    const best = merits.reduce((a, b) => Math.max(a, b), -Infinity);
    const branches = particles.filter((_, index) => merits[index] === best);
    const branch = allowance.choose(branches, (one) => costs.ofParticle(one));
    if (!branch) throw this.#draft.failure("it has a choice without branches");
    return branch;
  }

  #leaf(leaf: Leaf, rounds: readonly OptionalRound[]): void {
    const taken = this.#given.take(leaf);
    if (taken.length) return this.#addGiven(taken);
    this.#draft.content.push(newChild(this.#plan, leaf, { parent: this.#draft, property: leaf.property, rounds }));
  }
}
