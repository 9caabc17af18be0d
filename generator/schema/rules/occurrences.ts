import type { ElementDeclaration, Particle, Wildcard } from "../components.js";

export type Leaf = ElementDeclaration | Wildcard;

export interface Range {
  readonly min: number;
  readonly max: number;
}

export function isLeaf(term: Particle["term"]): term is Leaf {
  return term.kind === "element" || term.kind === "wildcard";
}

/** The particles of elements and wildcards within a particle, in order. */
export function leavesOf(
  particle: Particle,
  leaves: (Particle & { term: Leaf })[] = [],
): (Particle & { term: Leaf })[] {
  const { term } = particle;
  if (isLeaf(term)) leaves.push({ ...particle, term });
  else for (const child of term.particles) leavesOf(child, leaves);
  return leaves;
}

const ONCE: Range = { min: 1, max: 1 };

/** The effective total range (cos-seq-range, cos-choice-range), where one match of a leaf counts as `weigh` says. */
export function totalRange({ min, max, term }: Particle, weigh: (leaf: Leaf) => Range = () => ONCE): Range {
  let one: Range;
  if (isLeaf(term)) {
    one = weigh(term);
  } else {
    const ranges = term.particles.map((particle) => totalRange(particle, weigh));
    one =
      term.kind === "choice" && ranges.length > 0
        ? ranges.reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }))
        : ranges.reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
  }
  return { min: times(min, one.min), max: times(max, one.max) };
}

/** Unlike `*`, gives 0 for 0 and Infinity. */
export function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** cos-group-emptiable. */
export function isEmptiable(particle: Particle): boolean {
  return particle.min === 0 || totalRange(particle).min === 0;
}

/** range-ok. */
export function isWithin(inner: Range, outer: Range): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

export function describeRange({ min, max }: Range): string {
  if (min === max) return min === 1 ? "once" : `${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}
