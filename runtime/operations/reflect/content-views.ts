import type { ComplexType } from "../../model/complex-type.js";
import type { ContentModel } from "../../model/content-model.js";
import type { WildcardDescriptor } from "../../model/descriptors.js";
import type { Particle } from "../../model/particle.js";
import { type ExpandedName, expandedName } from "../../xml/expanded-name.js";
import type { Reflection } from "./reflection.js";
import type { ComplexTypeView, GroupView, Name, ParticleView, PropertyView, WildcardView } from "./views.js";

export function wildcardView(
  { process, only, not = [], notNames = [] }: WildcardDescriptor,
  admits: (name: ExpandedName) => boolean,
): WildcardView {
  return Object.freeze({
    process,
    namespaces: only && Object.freeze([...only]),
    excluded: Object.freeze([...not]),
    excludedNames: Object.freeze([...notNames]),
    allows: ({ namespace, local }: Omit<Name, "key">) => admits(expandedName(namespace, local)),
  });
}

export function elementWildcardView(model: ContentModel, wildcard: WildcardDescriptor): WildcardView {
  return wildcardView(wildcard, (name) => model.admits(wildcard, name));
}

export function contentOf(
  reflection: Reflection,
  { layout: { model } }: ComplexType,
  owner: ComplexTypeView,
): GroupView | undefined {
  function viewOf({ kind, min, max, children, leaf }: Particle): ParticleView {
    if (kind !== "leaf") return Object.freeze({ kind, min, max, particles: Object.freeze(children.map(viewOf)) });
    const {
      head,
      wildcard,
      property: { key },
    } = leaf!;
    const common = { min, max, property: owner.property(key)! };
    return Object.freeze(
      head
        ? { kind: "element", ...common, element: reflection.element(head) }
        : { kind: "wildcard", ...common, wildcard: elementWildcardView(model!, wildcard!) },
    );
  }
  if (!model) return undefined;
  // The root is a sequence that joins a type's own content to its base's.
  const [first, second] = model.root.children;
  return viewOf(first && !second && !first.leaf ? first : model.root) as GroupView;
}

export function openContentOf({ layout: { model, parts } }: ComplexType): ComplexTypeView["openContent"] {
  const open = parts.findLast(({ descriptor }) => descriptor.openContent)?.descriptor.openContent;
  return open && model && { mode: open.mode, wildcard: elementWildcardView(model, open) };
}

const isGroup = (particle: ParticleView): particle is GroupView => "particles" in particle;

function propertiesIn(particle: ParticleView): PropertyView[] {
  return isGroup(particle) ? [...new Set(particle.particles.flatMap(propertiesIn))] : [particle.property];
}

/** A choice that may be made again, or whose branches are all held by one property, excludes nothing. */
export function choicesIn(particle: ParticleView | undefined): (readonly (readonly PropertyView[])[])[] {
  if (!particle || !isGroup(particle) || particle.max > 1) return [];
  const excludes = particle.kind === "choice" && particle.particles.length > 1 && propertiesIn(particle).length > 1;
  const own = excludes ? [Object.freeze(particle.particles.map((branch) => Object.freeze(propertiesIn(branch))))] : [];
  return [...own, ...particle.particles.flatMap(choicesIn)];
}
