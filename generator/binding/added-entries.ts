// Shared bindings cannot list the members that later ones add to their substitution groups. So a union of entries has
// a place for them, and the later bindings declare what goes there.
import type { Bindings, ModuleBinding, PropertyBinding, ValueType } from "./bindings.js";
import { spelledOut } from "./value-type.js";

/** Identifies a property across separately generated bindings: `module.Class.key`. */
export function propertyId({ owner, key }: PropertyBinding): string {
  return `${owner.module.name}.${owner.name}.${key}`;
}

/** Whether another schema can add substitutes for the elements of this property. */
export function mayGainEntries({ shape, terms }: PropertyBinding): boolean {
  const isOpen = terms.some((term) => term.kind === "element" && term.global && !term.block.includes("substitution"));
  return shape === "entry" && isOpen;
}

/** For each property of the shared modules, the entries for elements of the others. */
export function addedEntries({ modules }: Bindings): [property: PropertyBinding, entries: ValueType[]][] {
  const isShared = ({ module }: { module: ModuleBinding }): boolean => module.sharedFrom !== undefined;
  const own = new Set(modules.filter((bound) => !isShared(bound)).map(({ module }) => module.namespace.uri));
  return modules
    .filter(isShared)
    .flatMap(({ classes }) => classes.flatMap(({ properties }) => properties.filter(mayGainEntries)))
    .map((property): [PropertyBinding, ValueType[]] => [
      property,
      spelledOut(property.valueType).filter((type) => type.kind === "entry" && own.has(type.namespace)),
    ])
    .filter(([, entries]) => entries.length);
}
