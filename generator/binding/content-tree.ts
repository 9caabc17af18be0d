import type { ModelGroup, Particle } from "../schema/components.js";
import { type Leaf, type Range, times } from "../schema/rules/occurrences.js";
import type { PropertyBinding } from "./bindings.js";

/** A particle at one place in one type. A named group has one for each reference to it. */
export interface ContentNode {
  readonly particle: Particle;
  readonly children: readonly ContentNode[];
  /** Holds all that is within. Undefined for a group whose members have properties of their own. */
  property: PropertyBinding | undefined;
}

export function contentTree(particle: Particle): ContentNode {
  const { term } = particle;
  return { particle, children: "particles" in term ? term.particles.map(contentTree) : [], property: undefined };
}

export function groupOf({ particle: { term } }: ContentNode): ModelGroup | undefined {
  return "particles" in term ? term : undefined;
}

export function leavesOf(node: ContentNode): ContentNode[] {
  return groupOf(node) ? node.children.flatMap(leavesOf) : [node];
}

export function termOf(leaf: ContentNode): Leaf {
  return leaf.particle.term as Leaf;
}

/** How often each property's elements can occur in all. */
export function occurrences(node: ContentNode, outer?: PropertyBinding): Map<PropertyBinding, Range> {
  const property = node.property ?? outer;
  const group = groupOf(node);
  const totals = new Map<PropertyBinding, Range & { branches: number }>();
  if (!group && property) totals.set(property, { min: 1, max: 1, branches: 0 });
  for (const child of node.children) {
    for (const [key, { min, max }] of occurrences(child, property)) {
      const before = totals.get(key);
      if (!before) totals.set(key, { min, max, branches: 1 });
      else if (group!.kind !== "choice") totals.set(key, { min: before.min + min, max: before.max + max, branches: 0 });
      else
        totals.set(key, {
          min: Math.min(before.min, min),
          max: Math.max(before.max, max),
          branches: before.branches + 1,
        });
    }
  }
  const result = new Map<PropertyBinding, Range>();
  for (const [key, { min, max, branches }] of totals) {
    const avoidable = group?.kind === "choice" && branches < node.children.length;
    result.set(key, { min: avoidable ? 0 : times(min, node.particle.min), max: times(max, node.particle.max) });
  }
  return result;
}

/**
 * The properties in an order that every sequence agrees with, where there is one. Writing them in it needs no search,
 * although a name may stand in several branches of a choice.
 */
export function writingOrder(root: ContentNode): PropertyBinding[] {
  /** What must come before each property: groups of others. */
  const after = new Map<PropertyBinding, PropertyBinding[][]>();

  function collect(node: ContentNode): PropertyBinding[] {
    if (node.property) {
      if (!after.has(node.property)) after.set(node.property, []);
      return [node.property];
    }
    const parts = node.children.map(collect).filter((part) => part.length);
    if (groupOf(node)?.kind === "sequence") {
      parts.forEach((part, index) => index && part.forEach((property) => after.get(property)!.push(parts[index - 1]!)));
    }
    return parts.flat();
  }

  const order: PropertyBinding[] = [];
  const begun = new Set<object>();
  function place(property: PropertyBinding): void {
    if (begun.has(property)) return;
    begun.add(property);
    for (const earlier of after.get(property)!) {
      if (begun.size < begun.add(earlier).size) earlier.forEach(place);
    }
    order.push(property);
  }

  collect(root).forEach(place);
  return order;
}
