import { fieldName, fieldsOf } from "../objects/fields.js";
import type { XmlObject } from "../objects/xml-object.js";
import type { ChildView, ComplexTypeView, ParticleView, PropertyView } from "../operations/reflect/views.js";
import type { Leaf } from "./candidates.js";

/** A child that the caller's data has, with the item that holds it. */
export interface GivenChild extends ChildView {
  readonly property: PropertyView;
  readonly item: unknown;
}

export function leavesOf(particle: ParticleView): Leaf[] {
  return "particles" in particle ? particle.particles.flatMap(leavesOf) : [particle];
}

/** The children in the caller's data for one element, while they wait for their places in the content model. */
export class GivenChildren {
  /** Each has its next child last. */
  readonly #queues = new Map<PropertyView, GivenChild[]>();
  /** How many have been placed. */
  taken: number = 0;

  constructor(type: ComplexTypeView, instance: XmlObject | undefined) {
    if (!instance) return;
    for (const property of type.properties) {
      // An empty list asks for no items, and `isSet` cannot tell it from none.
      const held = fieldsOf(instance)[fieldName(property.key)];
      if (held === undefined || property.isAttribute || property.kind === "value") continue;
      const items = property.isList ? (held as unknown[]) : [held];
      const children = property.children(instance).map((child, index) => ({ ...child, property, item: items[index] }));
      this.#queues.set(property, children.reverse());
    }
  }

  /** Whether the data says what a property holds. */
  has(property: PropertyView): boolean {
    return this.#queues.has(property);
  }

  /** Whether the data says what any of a particle's properties holds. */
  speaksOf(particle: ParticleView): boolean {
    return this.#queues.size > 0 && leavesOf(particle).some(({ property }) => this.has(property));
  }

  /** How many properties have a next element that the particle could take. */
  demandFor(particle: ParticleView): number {
    const leaves = this.#queues.size ? leavesOf(particle).filter((leaf) => this.#takesNext(leaf)) : [];
    return new Set(leaves.map(({ property }) => property)).size;
  }

  /** The next element for a particle, with the texts before it. Empty if the particle cannot take it. */
  take(leaf: Leaf): GivenChild[] {
    if (!this.#takesNext(leaf)) return [];
    this.taken++;
    return this.#queues.get(leaf.property)!.splice(this.#nextIndex(leaf.property)).reverse();
  }

  /** What found no place: texts, open content, and what the validator will object to. */
  get rest(): GivenChild[] {
    return [...this.#queues.values()].flatMap((queue) => [...queue].reverse());
  }

  #nextIndex(property: PropertyView): number {
    const queue = this.#queues.get(property) ?? [];
    let index = queue.length - 1;
    while (index >= 0 && !queue[index]!.element) index--;
    return index;
  }

  #takesNext(leaf: Leaf): boolean {
    const next = this.#queues.get(leaf.property)?.[this.#nextIndex(leaf.property)]?.element;
    if (!next) return false;
    if (leaf.kind === "wildcard") return leaf.wildcard.allows(next.name);
    return [leaf.element, ...leaf.element.substitutes].some(({ name }) => name.key === next.name.key);
  }
}
