import type { Facets, SimpleTypeView } from "../../../runtime/reflect.js";

export const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;
export const COUNTS = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"] as const;

export function partsOf({ itemType, memberTypes }: SimpleTypeView): readonly SimpleTypeView[] {
  return itemType ? [itemType] : memberTypes;
}

/** The same for types that differ only in their names. */
export function fingerprintOf(type: SimpleTypeView): string {
  const { variety, builtin, facets, patterns, assertions } = type;
  const own = JSON.stringify([variety, builtin, Object.entries(facets).sort(), patterns, assertions]);
  return `${own}(${partsOf(type).map(fingerprintOf).join()})`;
}

/** The same for types in which the same texts are equal to each other. */
export function valueSpaceOf(type: SimpleTypeView): string {
  if (type.itemType) return `list of ${valueSpaceOf(type.itemType)}`;
  if (type.variety === "atomic") return `${type.primitive ?? "string"} ${type.facets.whiteSpace}`;
  const spaces = new Set(type.memberTypes.map(valueSpaceOf));
  return spaces.size === 1 ? [...spaces][0]! : type.memberTypes.map(fingerprintOf).join();
}

/** Which of ID, IDREF and ENTITY its atoms can be. The document as a whole must answer for those. */
export function rolesOf(type: SimpleTypeView): string[] {
  return /^(?:ID|IDREF|ENTITY)$/.test(type.builtin) ? [type.builtin] : [...new Set(partsOf(type).flatMap(rolesOf))];
}

export function isString({ variety, primitive }: SimpleTypeView): boolean {
  return variety === "atomic" && (primitive ?? "string") === "string";
}

export function isInteger({ primitive, builtin }: SimpleTypeView): boolean {
  return primitive === "decimal" && builtin !== "decimal";
}

export function hasOnlyFacets({ facets, assertions }: SimpleTypeView, ...allowed: (keyof Facets)[]): boolean {
  return !assertions.length && Object.keys(facets).every((facet) => ["whiteSpace", ...allowed].includes(facet));
}

/** Each admits all that the later ones do. */
const NAME_FORMS = [/^NMTOKEN$/, /^Name$/, /^(?:NCName|ID|IDREF|ENTITY)$/, /^language$/];

/** For a string, how narrow a form its built-in type demands; -1 for none. */
export function nameFormOf({ builtin }: SimpleTypeView): number {
  return NAME_FORMS.findIndex((form) => form.test(builtin));
}

export function acceptsAnyText(type: SimpleTypeView): boolean {
  return isString(type) && nameFormOf(type) < 0 && hasOnlyFacets(type);
}

/** How much white space it takes out. */
export function normalizationOf({ facets }: SimpleTypeView): number {
  return ["preserve", "replace", "collapse"].indexOf(facets.whiteSpace ?? "preserve");
}
