import type { ElementDeclaration } from "../schema/components.js";
import type { PropertyBinding } from "./bindings.js";
import type { ClassMembers } from "./class-members.js";
import { substitutionGroup } from "./components.js";

/** Tells each property which of its elements another property of some class holds too. */
export function noteSplitElements(classes: Iterable<ClassMembers>): void {
  const known = new Map<PropertyBinding, ElementDeclaration[]>();
  const elementsOf = (property: PropertyBinding): ElementDeclaration[] => {
    if (!known.has(property)) {
      const heads = property.terms.filter((term) => term.kind === "element");
      known.set(
        property,
        heads.flatMap(substitutionGroup).filter(({ abstract }) => !abstract),
      );
    }
    return known.get(property)!;
  };
  for (const { children } of classes) {
    const holders = new Map<string, PropertyBinding>();
    for (const property of children) {
      for (const { name } of elementsOf(property)) {
        const other = holders.get(name.key) ?? property;
        holders.set(name.key, property);
        if (other !== property) for (const one of [other, property]) one.splitElements.set(name.key, name);
      }
    }
  }
}
