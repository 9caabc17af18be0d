import { addTo } from "../xml/add-to.js";
import type { ElementDeclaration, Placement, Property } from "./components.js";
import type { WildcardDescriptor } from "./descriptors.js";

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
  /** For a sequence, the index of the last child that must come; else -1. */
  readonly lastRequired: number;
  parent: Particle | undefined;
  /** Its place among its siblings. */
  index: number;
  /** For a leaf, its place among all leaves. */
  id: number;
  /** Where its two numbers stand in a position's `rounds`, or -1 where its bounds need no counting. */
  counter: number;
  /** For a member of an all group that may come once, its bit in a position's `seen`; for the group, those required. */
  bits: bigint;
  /** For an all group, the members that declare each name. */
  members: Map<string, Particle[]> | undefined;
}

export function createParticle(
  kind: Particle["kind"],
  min: number,
  max: number,
  children: readonly Particle[],
  leaf?: Leaf,
): Particle {
  // The members of an all group within an all group interleave with the others.
  if (kind === "all") children = children.flatMap((child) => (child.leaf ? child : child.children));
  const optional = (child: Particle): boolean => child.least === 0;
  const emptiable = kind === "choice" ? children.some(optional) : !leaf && children.every(optional);
  const least = emptiable ? 0 : min;
  const particle: Particle = {
    kind,
    min,
    max,
    children,
    leaf,
    least,
    lastRequired: kind === "sequence" ? children.findLastIndex((child) => child.least > 0) : -1,
    parent: undefined,
    index: 0,
    id: 0,
    counter: -1,
    bits: 0n,
    members: undefined,
  };
  children.forEach((child, index) => {
    child.parent = particle;
    child.index = index;
  });
  return particle;
}

/** Numbers the leaves and gives out counters and bits. Returns the leaves, and the length of a position's `rounds`. */
export function numberParticles(root: Particle): { leaves: Particle[]; width: number } {
  const leaves: Particle[] = [];
  let width = 0;
  let bit = 1n;
  /** Particles share a counter unless they can be under way together. Returns the next free one. */
  function number(particle: Particle, free: number): number {
    const { least, max, parent, leaf, kind } = particle;
    const inAll = parent?.kind === "all";
    if (inAll && max === 1) {
      particle.bits = bit *= 2n;
      if (least) parent.bits |= bit;
    } else if (least > 1 || (max > 1 && max < Infinity) || (inAll && least)) {
      particle.counter = free;
      width = Math.max(width, (free += 2));
    }
    if (leaf) particle.id = leaves.push(particle);
    for (const key of inAll ? leaf!.placements.keys() : []) addTo((parent!.members ??= new Map()), key, particle);
    particle.children.reduce((at, child) => number(child, kind === "all" ? at : free), free);
    return free;
  }
  number(root, 0);
  return { leaves, width };
}

/** How few and how many of a particle's elements go to a property. */
export function boundsOf(property: Property, { kind, min, max, children, leaf }: Particle): [min: number, max: number] {
  if (leaf) return leaf.property === property ? [min, max] : [0, 0];
  const [first = [0, 0], ...others] = children.map((child) => boundsOf(property, child));
  const [least, most] = others.reduce<[number, number]>(
    ([a, b], [c, d]) => (kind === "choice" ? [Math.min(a, c), Math.max(b, d)] : [a + c, b + d]),
    first,
  );
  return [least * min, most && max && most * max];
}
