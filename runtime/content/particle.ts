import type { ElementDeclaration, Placement, Property } from "../model/components.js";
import type { WildcardDescriptor } from "../model/descriptors.js";

/** An element or a wildcard in a content model. */
export interface Leaf {
  readonly property: Property;
  readonly head: ElementDeclaration | undefined;
  /** The head and its substitutes, by name key. */
  readonly placements: ReadonlyMap<string, Placement>;
  readonly wildcard: WildcardDescriptor | undefined;
}

export interface Particle {
  readonly kind: "leaf" | "sequence" | "choice" | "all";
  readonly min: number;
  readonly max: number;
  readonly children: readonly Particle[];
  readonly leaf: Leaf | undefined;
  /** How many rounds must be begun before it can be left: none, if a round may be empty. */
  readonly least: number;
  parent: Particle | undefined;
  /** Its place among its siblings. */
  index: number;
  /** For a leaf, its place among all leaves. */
  id: number;
  /** Its slot among the counts, or -1 where its bounds need no counting. */
  counter: number;
}

export function createParticle(
  kind: Particle["kind"],
  min: number,
  max: number,
  children: readonly Particle[],
  leaf?: Leaf,
): Particle {
  const optional = (child: Particle): boolean => child.least === 0;
  const emptiable = kind === "choice" ? children.some(optional) : !leaf && children.every(optional);
  const least = emptiable ? 0 : min;
  const particle: Particle = { kind, min, max, children, leaf, least, parent: undefined, index: 0, id: 0, counter: -1 };
  children.forEach((child, index) => {
    child.parent = particle;
    child.index = index;
  });
  return particle;
}

/** The rounds begun of each counted particle. Bounds are counted, never unrolled. */
export type Counts = readonly number[];

/** One way to have matched the children so far: the leaf that took the last of them. */
export interface Position {
  readonly at: Particle;
  readonly counts: Counts;
}

function withCount(counts: Counts, particle: Particle, count: number): Counts {
  if (particle.counter < 0 || counts[particle.counter] === count) return counts;
  const changed = [...counts];
  changed[particle.counter] = count;
  return changed;
}

/**
 * Finds the positions that one more child can lead to, among the leaves that are `wanted`.
 * Returns whether the content may end instead. A position at the root stands for the start.
 */
export function follow(position: Position, wanted: (leaf: Leaf) => boolean, found: Position[]): boolean {
  function enter(particle: Particle, before: Counts): void {
    if (particle.leaf && !wanted(particle.leaf)) return;
    // Without an upper bound, all counts from the lower one on are alike.
    const ceiling = particle.max === Infinity ? particle.least : particle.max;
    const counts = withCount(before, particle, Math.min((before[particle.counter] ?? 0) + 1, ceiling));
    if (particle.leaf) found.push({ at: particle, counts });
    for (const child of particle.children) {
      enter(child, counts);
      if (particle.kind === "sequence" && child.least) break;
    }
  }

  let { at, counts } = position;
  if (!at.leaf) {
    enter(at, counts);
    return !at.least;
  }
  for (let parent; (parent = at.parent); at = parent) {
    const open = parent.kind === "all" ? parent.children : [at];
    const rounds = (particle: Particle): number => counts[particle.counter] ?? 1;
    for (const particle of open) if (rounds(particle) < particle.max) enter(particle, counts);
    if (open.some((particle) => rounds(particle) < particle.least)) return false;
    // An all group is never repeated, so its counts need no resetting.
    if (parent.kind !== "all") counts = withCount(counts, at, 0);
    for (let next = at.index + 1; parent.kind === "sequence" && next < parent.children.length; next++) {
      enter(parent.children[next]!, counts);
      if (parent.children[next]!.least) return false;
    }
  }
  return true;
}
