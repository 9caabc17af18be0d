import type { AttributeUse, ElementDeclaration, ModelGroup, Schema, TypeDefinition } from "../schema/components.js";
import { numbering } from "./name-record.js";

/** The step of a type alternative, without the characters that separate the steps of an id. */
export function alternativeStep(test: string | undefined): string {
  return `when(${(test ?? "").replace(/\s/g, "").replace(/[/#]/g, "_")})`;
}

/**
 * What identifies each type within its namespace. A named type has its local name. An anonymous one has the path to
 * where it is declared: `/order`, `/order/item`, `ItemType/@unit` or `group(Parts)/part`.
 */
export function typeIds({ namespaces }: Schema): Map<TypeDefinition, string> {
  const ids = new Map<TypeDefinition, string>();
  const namedGroups = new Set(namespaces.flatMap(({ groups }) => groups));
  for (const { uri, types, elements, attributes, groups, attributeGroups } of namespaces) {
    const numbered = numbering();
    const found: TypeDefinition[] = [];
    const seen = new Set<ModelGroup>();
    const add = (type: TypeDefinition, id: string): void => {
      if (ids.has(type) || type.builtin || type.namespace !== uri) return;
      ids.set(type, numbered(type.name?.local ?? id));
      found.push(type);
    };
    const addElement = ({ name, type, alternatives }: ElementDeclaration, parent: string): void => {
      add(type, `${parent}/${name.local}`);
      for (const { type, test } of alternatives)
        add(type, `${parent}/${name.local}/${alternativeStep(test?.expression)}`);
    };
    const addUses = (uses: readonly AttributeUse[], parent: string): void => {
      for (const { declaration } of uses) add(declaration.type, `${parent}/@${declaration.name.local}`);
    };
    const addParticles = (particles: ModelGroup["particles"], parent: string): void => {
      for (const { term } of particles) {
        if (term.kind === "element") addElement(term, parent);
        else if (term.kind !== "wildcard" && !namedGroups.has(term) && seen.size < seen.add(term).size)
          addParticles(term.particles, parent);
      }
    };

    for (const type of types) add(type, "");
    for (const element of elements) addElement(element, "");
    for (const { name, type } of attributes) add(type, `/@${name.local}`);
    for (const { name, particles } of groups) addParticles(particles, `group(${name!.local})`);
    for (const [name, { attributeUses }] of attributeGroups) addUses(attributeUses, `group(${name})`);
    for (const type of found) {
      if (type.kind === "simple") continue;
      const { base, content, attributeUses } = type;
      const id = ids.get(type)!;
      const inherited = base?.kind === "complex" ? base : undefined;
      if (base?.redefinedName) add(base, `${id}/original()`);
      if (content.kind === "elements" && content.ownParticle) addParticles([content.ownParticle], id);
      const inheritedValue = inherited?.content.kind === "simple" ? inherited.content.type : undefined;
      if (content.kind === "simple" && content.type !== inheritedValue) add(content.type, `${id}/value()`);
      const inheritedUses = new Set(inherited?.attributeUses);
      addUses(
        attributeUses.filter((use) => !inheritedUses.has(use)),
        id,
      );
    }
  }
  return ids;
}
