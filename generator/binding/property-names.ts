import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { ClassBinding, PropertyBinding } from "./bindings.js";
import { inheritedProperties } from "./property.js";
import { camelCase, firstFree, isShortEnough, stemFor } from "./words.js";

/** What every instance has already. */
const INHERITED_MEMBERS = new Set([
  ...Object.getOwnPropertyNames(Object.prototype),
  "isNil",
  "showXsiType",
  "showsXsiType",
  "toJSON",
]);
export const RESERVED_STEM: string = "NIL";

/** Stems that differ only in case would share a key. */
export const foldStem = (stem: string): string => stem.toLowerCase().toUpperCase();

export function keyFor(stem: string): string {
  const key = camelCase(stem);
  return INHERITED_MEMBERS.has(key) ? `${key}_` : key;
}

export function setStem(property: PropertyBinding, stem: string): void {
  property.stem = stem;
  property.key = keyFor(stem);
}

/** What an earlier run has settled for one class. */
export interface KeptStems {
  readonly own: ReadonlyMap<PropertyBinding, string>;
  /** Stems that the class's other properties may not take. */
  readonly reserved: readonly string[];
}

/** The one element or attribute that a property stands for. */
export function xmlNameOf({ attribute, terms, mixed, sources }: PropertyBinding): ExpandedName | undefined {
  const [term] = terms;
  return (
    attribute?.declaration.name ?? (!mixed && term?.kind === "element" && sources[1] === term ? term.name : undefined)
  );
}

/**
 * Settles the names of a class's own properties. Inherited names stand, then kept ones. Then content comes before
 * elements, elements before attributes, and a type's own namespace before others. The loser says what it is before it is numbered.
 */
export function nameProperties(
  owner: ClassBinding,
  prefixOf: (namespace: string) => string | undefined,
  kept?: KeptStems,
): void {
  const { naming } = owner.module;
  const holders = new Map<string, PropertyBinding | undefined>([[RESERVED_STEM, undefined]]);
  for (const property of inheritedProperties(owner)) holders.set(foldStem(property.stem), property);
  const isTaken = (stem: string): boolean => holders.has(foldStem(stem));
  const take = (property: PropertyBinding, stem: string): void => {
    setStem(property, stem);
    holders.set(foldStem(stem), property);
  };
  const isForeign = (name: ExpandedName | undefined): boolean =>
    Boolean(name?.namespace) && name!.namespace !== owner.type.namespace;
  const precedence = (property: PropertyBinding): number => {
    const name = xmlNameOf(property);
    if (property.role === "value" || property.mixed) return 0;
    if (!name) return 5;
    return property.role === "attribute" ? 3 + Number(Boolean(name.namespace)) : 1 + Number(isForeign(name));
  };

  const settled = new Set<PropertyBinding>();
  for (const [property, stem] of kept?.own ?? []) {
    if (isTaken(stem)) continue;
    take(property, stem);
    settled.add(property);
  }
  for (const stem of kept?.reserved ?? []) if (!isTaken(stem)) holders.set(foldStem(stem), undefined);

  const losers = owner.properties
    .filter((property) => !settled.has(property))
    .toSorted((a, b) => precedence(a) - precedence(b))
    .filter((property) => isTaken(property.stem) || void take(property, property.stem));
  for (const property of losers) {
    const { stem, role } = property;
    const rival = holders.get(foldStem(stem));
    const [name, rivalName] = [xmlNameOf(property), rival && xmlNameOf(rival)];
    const prefix = name && name.namespace !== rivalName?.namespace && prefixOf(name.namespace);
    const previous = owner.properties[owner.properties.indexOf(property) - 1];
    const candidates = [stem];
    if (rival?.role !== role || !rivalName) {
      if (name) candidates.push(stem + (role === "attribute" ? "Attribute" : "Element"));
      else if (role === "value" || property.mixed) candidates.push(`Text${stem}`);
    }
    if (prefix) candidates.push(stemFor(prefix, naming) + stem);
    const again = role === "child" && rival?.role === "child" && name?.key === rivalName?.key;
    if (again && previous?.role === "child" && previous.stem !== stem) {
      const joined = `${stem}After${previous.stem}`;
      candidates.push(isShortEnough(joined, naming) ? joined : `Later${stem}`);
    }
    take(property, firstFree(candidates, isTaken));
  }
}
