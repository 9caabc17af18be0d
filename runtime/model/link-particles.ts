import type { ExpandedName } from "../xml/expanded-name.js";
import type { ComplexType } from "./complex-type.js";
import type { Holder, Placement, Property } from "./components.js";
import { derivesFrom } from "./derivation.js";
import type { ParticleDescriptor } from "./descriptors.js";
import { entryNames } from "./entry-names.js";
import type { Linker } from "./linker.js";
import { createParticle, type Leaf, type Particle } from "./particle.js";
import { createPlacement } from "./placement.js";

/** Links the content of a type and of those that it extends. It fills in the properties, and adds to `holders`. */
export function linkParticles(
  parts: readonly ComplexType[],
  properties: ReadonlyMap<string, Property>,
  holders: Map<string, Holder>,
): Particle {
  const inherited = new Map(holders);
  const admitted = new Map<Property, { name: ExpandedName; head: ExpandedName; placement: Placement }[]>();

  function link(descriptor: ParticleDescriptor, linker: Linker, outerKey?: string): Particle {
    const { min = 1, max = 1, property: key = outerKey } = descriptor;
    for (const kind of ["sequence", "choice", "all"] as const) {
      const children = (descriptor as Partial<Record<typeof kind, readonly ParticleDescriptor[]>>)[kind];
      if (children)
        return createParticle(
          kind,
          min,
          max,
          children.map((child) => link(child, linker, key)),
        );
    }
    return createParticle("leaf", min, max, [], linkLeaf(descriptor, linker, key));
  }

  function linkLeaf(descriptor: ParticleDescriptor, linker: Linker, key: string | undefined): Leaf {
    const placements = new Map<string, Placement>();
    if ("any" in descriptor) {
      const property = properties.get(key!)!;
      property.wildcards.push(descriptor.any);
      return { property, placements, head: undefined, wildcard: descriptor.any };
    }
    const { registry } = linker;
    const { element: local, ref } = descriptor as { element: string; ref?: string };
    const head = ref
      ? linker.found(registry.element(linker.name(ref)), ref)
      : linker.element(linker.name(local), descriptor as object, "local");
    const property = properties.get(key ?? head.name.local)!;
    if (!admitted.has(property)) admitted.set(property, []);
    for (const element of ref ? registry.substitutionGroup(head) : [head]) {
      const bare = property.shape === "value";
      const holderKey = bare ? property.key : `${property.key} ${element.name.key}`;
      const wider = inherited.get(holderKey);
      const holder = wider && derivesFrom(element.type, wider.type) ? wider : bare ? head : element;
      if (!holders.has(holderKey)) holders.set(holderKey, holder);
      const placement = createPlacement(element, property, undefined, holder);
      placement.isForeign = element.name.namespace !== head.name.namespace;
      placements.set(element.name.key, placement);
      if (!property.placements.has(element.name.key)) property.placements.set(element.name.key, placement);
      admitted.get(property)!.push({ name: element.name, head: head.name, placement });
    }
    return { property, placements, head, wildcard: undefined };
  }

  const particles = parts.flatMap(({ descriptor, linker }) =>
    descriptor.content ? link(descriptor.content, linker) : [],
  );
  for (const [property, elements] of admitted) {
    if (property.shape === "value" && property.placements.size === 1) property.only = elements[0]!.placement;
    if (property.shape === "any") continue;
    const names = entryNames(elements);
    for (const { name, placement } of elements) placement.entryName = names.get(name.key)!;
  }
  // In XSD 1.1, an all group that extends another merges with it.
  if (particles.length > 1 && particles.every(({ kind }) => kind === "all")) {
    const merged = createParticle(
      "all",
      particles.at(-1)!.min,
      1,
      particles.flatMap(({ children }) => children),
    );
    return createParticle("sequence", 1, 1, [merged]);
  }
  return createParticle("sequence", 1, 1, particles);
}
