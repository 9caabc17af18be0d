import { atomicCodec } from "./atomic-codec.js";
import { atomsOf, memberFor } from "./atoms.js";
import { restrictRules } from "./facets.js";
import { needed } from "./needed.js";
import { isInteger } from "./primitives.js";
import { type Datatypes, type Facets, Invalid, type SimpleType, type ValueCheck } from "./simple-type.js";
import { STORED_SCOPE } from "./stored-scope.js";
import { NORMALIZERS } from "./white-space.js";

/** Where a type differs from its base. */
export type Definition = Partial<SimpleType>;

/** Any integer of this many digits is safe. */
const SAFE_DIGITS = 15;

function hasSafeBounds(facets: Facets): boolean {
  const isSafe = (text: string | undefined): boolean => Number.isSafeInteger(Number(text));
  return (
    facets.totalDigits! <= SAFE_DIGITS ||
    !!facets.enumeration?.every(isSafe) ||
    ([facets.minInclusive, facets.minExclusive].some(isSafe) && [facets.maxInclusive, facets.maxExclusive].some(isSafe))
  );
}

/** Whether each value prints as the normalised text that it was read from, as strings, dates and durations do. */
function keepsText(type: SimpleType): boolean {
  if (type.itemType) return keepsText(type.itemType);
  return /^(?:string|Duration|Xml|G)/.test(type.representation ?? "");
}

/** Whether a value of one member might print as a text that another takes. Errs towards yes. */
function mayOverlap(members: readonly SimpleType[]): boolean {
  const isApart = (member: SimpleType): boolean | undefined =>
    member.representation === "string" &&
    member.facets.enumeration?.every((text) =>
      members.every((other) => other === member || other.parse(text, STORED_SCOPE) instanceof Invalid),
    );
  const rest = members.filter((member) => !isApart(member));
  const { whiteSpace } = rest[0]?.facets ?? {};
  return rest.length > 1 && !rest.every((member) => keepsText(member) && member.facets.whiteSpace === whiteSpace);
}

/** Every type starts from this one literal, so that the engine sees a single shape wherever types are used. */
function blankType(): Record<Exclude<keyof SimpleType, "adapters">, unknown> {
  const _ = undefined;
  // prettier-ignore
  return {
    kind: _, name: _, base: _, variety: _, builtin: _, primitive: _, representation: _, itemType: _, memberTypes: _,
    facets: _, version: _, rules: _, hasReferences: _, hasQNames: _, needsSpelling: _, put: _, normalize: _,
    lexical: _, mayUsePrefixes: _, atoms: _, parse: _, parseUnchecked: _, print: _, printUnchecked: _,
  };
}

/** A type that is like its base, but for the definition, and is restricted by the facets and checks. */
export function createType(
  datatypes: Datatypes,
  base: SimpleType | undefined,
  definition: Definition,
  ownFacets: Facets = {},
  checks: readonly ValueCheck[] = [],
): SimpleType {
  const given = Object.entries(ownFacets).filter(([, value]) => value !== undefined);
  const facets: Facets = { ...(definition.facets ?? base?.facets), ...Object.fromEntries(given) };
  const type = Object.assign(blankType(), base, definition, { base, facets }) as {
    -readonly [K in keyof SimpleType]: SimpleType[K];
  };
  const { itemType, memberTypes } = type;
  const parts = itemType ? [itemType] : memberTypes;

  if (isInteger(type) && hasSafeBounds(facets)) type.representation = "number";
  type.hasQNames = type.representation === "QName" || parts.some((part) => part.hasQNames);
  type.mayUsePrefixes = parts.length
    ? parts.some((part) => part.mayUsePrefixes)
    : type.representation === "string" &&
      !/^(?:NCName|ID|IDREF|ENTITY|language)$/.test(type.builtin) &&
      (facets.enumeration?.some((text) => text.includes(":")) ?? true);
  type.hasReferences = /^(?:ID|IDREF|ENTITY)$/.test(type.builtin) || parts.some((part) => part.hasReferences);
  type.needsSpelling ||=
    (!!facets.pattern && !keepsText(type)) || parts.some((part) => part.needsSpelling) || mayOverlap(memberTypes);
  type.normalize =
    type.variety === "union"
      ? (text, scope) => memberFor(type, text, scope)?.normalize(text, scope) ?? text
      : NORMALIZERS[facets.whiteSpace!];
  type.rules = restrictRules(type, ownFacets, checks, datatypes);
  type.atoms = (text, scope) => {
    const value = type.parse(text, scope);
    return value instanceof Invalid ? value : atomsOf(type, value, text, scope);
  };
  const compile = type.variety === "atomic" ? atomicCodec : needed(datatypes, itemType ? "lists" : "unions");
  return Object.assign(type, compile(type, datatypes));
}

/** A list or union, whose base is `anySimpleType`. */
export function constructType(
  datatypes: Datatypes,
  root: SimpleType,
  definition: Definition,
  facets?: Facets,
): SimpleType {
  const shape: Definition = definition.itemType
    ? { variety: "list", facets: { whiteSpace: "collapse" } }
    : { variety: "union", facets: {} };
  return createType(datatypes, root, { ...definition, ...shape, representation: undefined }, facets);
}
