// What data means where it names no element, or has `null`. generator/binding/shapes.ts tells the compiler the same.
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement, Property, TypeMember } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import { XmlObject } from "../../objects/xml-object.js";
import { xsiLocal } from "../../xml/xsi.js";
import { demandsIn } from "./content-schema.js";

/** The element that plain data in a property stands for. Undefined where a restriction names several, of other types. */
export function declaredPlacement(layout: Layout, property: Property): Placement | undefined {
  if (property.only) return property.only;
  const [first, ...others] = layout.model!.leaves.filter((leaf) => leaf.property === property).map(({ head }) => head!);
  const isSettled = first!.type.kind === "simple" || others.every(({ type }) => type === first!.type);
  return isSettled ? property.placements.get(first!.name.key) : undefined;
}

/** The element that an item of a property of values stands for without `$element`. In JSON, that is the first. */
export function usualPlacement(layout: Layout, property: Property): Placement {
  return declaredPlacement(layout, property) ?? property.placements.values().next().value!;
}

/** The head that a bare value stands for in a property of entries. Undefined where the value could mean anything else. */
export function headPlacement(layout: Layout, property: Property): Placement | undefined {
  if (property.shape !== "entry" || property.wildcards.length || property === layout.mixed) return undefined;
  const [head, ...others] = new Set(
    layout.model!.leaves.filter((leaf) => leaf.property === property).map(({ head }) => head!),
  );
  return head && !head.abstract && !others.length ? property.placements.get(head.name.key) : undefined;
}

/** The one element of a type that needs nothing beside it. */
function wrappedIn({ layout, abstract }: ComplexType): Placement | undefined {
  const [property, second] = layout.properties;
  const needsAttribute = layout.requiredAttributes.some((use) => !use.valueConstraint?.fixed && !xsiLocal(use.name));
  if (abstract || !property || second || property.list || needsAttribute) return undefined;
  return property.shape === "value" ? declaredPlacement(layout, property) : headPlacement(layout, property);
}

/** The property that a bare value or an instance goes into, where it fits that or what is wrapped further inside. */
export function wrappingProperty(type: ComplexType, given: unknown): Property | undefined {
  if (given === null || given === undefined) return undefined;
  const isInstance = given instanceof XmlObject;
  const first = wrappedIn(type);
  // A type may wrap itself.
  const seen = new Set<Placement>();
  for (let at = first; at && !seen.has(at);) {
    seen.add(at);
    const inner = at.element.type;
    if (inner.kind === "simple") return isInstance ? undefined : first!.property;
    if (inner.isAnyType) return undefined;
    if (isInstance ? given instanceof inner.class : inner.layout.value) return first!.property;
    at = wrappedIn(inner);
  }
  return undefined;
}

const requiredKeys = new WeakMap<Layout, readonly string[]>();

/** Whether `null` leaves a property unset: it is optional, and `null` is not its nil. */
export function nullIsAbsent(layout: Layout, member: TypeMember): boolean {
  if (member.kind === "attribute") return !member.required || member.valueConstraint?.fixed === true;
  if (member.kind !== "child") return member.kind === "otherAttributes";
  const placement = member.shape === "value" ? usualPlacement(layout, member) : headPlacement(layout, member);
  if (!member.list && placement?.element.nillable) return false;
  if (!requiredKeys.has(layout)) requiredKeys.set(layout, demandsIn(layout).required);
  return !requiredKeys.get(layout)!.includes(member.key);
}
