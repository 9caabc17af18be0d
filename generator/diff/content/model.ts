import type {
  ComplexTypeView,
  ElementParticleView,
  ElementView,
  GroupView,
  Name,
  ParticleView,
  PropertyView,
  TypeView,
  WildcardView,
} from "../../../runtime/reflect.js";
import type { Version } from "../model/version.js";

/** An element with its substitutes, or a wildcard. */
export type Leaf = ElementParticleView | { readonly kind: "wildcard"; readonly wildcard: WildcardView };

/** The children that a type allows. */
export interface Model {
  readonly version: Version;
  readonly root: GroupView;
  readonly open: (Leaf & { readonly mode: "interleave" | "suffix" }) | undefined;
  /** In the order of the schema, and then the open content. */
  readonly leaves: readonly Leaf[];
}

const NO_CHILDREN: GroupView = { kind: "sequence", min: 1, max: 1, particles: [] };

function leavesOf(particle: ParticleView): Leaf[] {
  return "particles" in particle ? particle.particles.flatMap(leavesOf) : [particle];
}

export function modelOf(version: Version, type: TypeView): Model {
  const { content: root = NO_CHILDREN, openContent }: Partial<ComplexTypeView> = type.kind === "complex" ? type : {};
  const open = openContent && { kind: "wildcard" as const, ...openContent };
  return { version, root, open, leaves: [...leavesOf(root), ...(open ? [open] : [])] };
}

export function elementsOf(leaf: Leaf): ElementView[] {
  return leaf.kind === "element" ? [leaf.element, ...leaf.element.substitutes] : [];
}

export function wildcardsOf(leaves: readonly Leaf[]): WildcardView[] {
  return leaves.flatMap((leaf) => (leaf.kind === "wildcard" ? leaf.wildcard : []));
}

/** What a change to a property is put down to, so that the types which inherit it do not repeat the change. */
export function causeOf(properties: readonly (PropertyView | undefined)[], { key }: Name): string {
  return [...properties.map((property) => property?.declaredBy.id), key].join(" ");
}

export function propertyOf(leaf: Leaf | undefined): PropertyView | undefined {
  return leaf?.kind === "element" ? leaf.property : undefined;
}
