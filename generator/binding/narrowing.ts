import type { ClassBinding, PropertyBinding } from "./bindings.js";
import type { ClassMembers } from "./class-members.js";
import { occurrences } from "./content-tree.js";
import type { ValueTypes } from "./value-types.js";

/** The inherited properties whose getter can promise more in this class: a value at all, or another default. */
export function narrowedProperties(
  owner: ClassBinding,
  members: ClassMembers,
  base: ClassMembers,
  types: ValueTypes,
): PropertyBinding[] {
  const isOptional = (property: PropertyBinding): boolean =>
    !property.min && !property.default && property.max <= 1 && !property.listValued;
  const narrowed: PropertyBinding[] = [];
  for (const [attribute, property] of members.attributes) {
    if (property.owner === owner || base.attributes.has(attribute)) continue;
    const fallback = types.defaultOf(attribute, property);
    if (fallback || (attribute.required && isOptional(property))) {
      narrowed.push({ ...property, attribute, min: Number(attribute.required), default: fallback });
    }
  }
  for (const [property, { min }] of members.tree ? occurrences(members.tree) : []) {
    if (property.owner !== owner && min && isOptional(property)) narrowed.push({ ...property, min });
  }
  return narrowed;
}
