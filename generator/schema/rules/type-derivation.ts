import type { SimpleType } from "../../../runtime/values/datatypes/simple-type.js";
import { ANY_TYPE, builtinSimpleType, definitionOfBuiltin } from "../builtins.js";
import type { SimpleTypeDefinition, TypeDefinition } from "../components.js";
import type { RuleContext } from "./rule-context.js";

/** `anySimpleType` and `anyAtomicType`, from which only built-in types are derived. */
export function isSpecial({ builtin, name }: SimpleTypeDefinition): boolean {
  return builtin && (name?.local === "anySimpleType" || name?.local === "anyAtomicType");
}

export function baseOf(type: TypeDefinition, { version }: RuleContext): TypeDefinition | undefined {
  if (type.kind === "complex") return type.base;
  if (type.definition?.kind === "restriction") return type.definition.base;
  if (type.definition) return builtinSimpleType("anySimpleType", version);
  return type.datatype.base ? definitionOfBuiltin(type.datatype.base) : ANY_TYPE;
}

/** The base, the item type or the member types that a definition names. A built-in type names none. */
export function namedIn(definition: SimpleTypeDefinition["definition"]): readonly SimpleTypeDefinition[] {
  if (!definition) return [];
  if (definition.kind === "union") return definition.memberTypes;
  return [definition.kind === "list" ? definition.itemType : definition.base];
}

/** A list's item type, or a union's member types. An atomic type has neither. */
export function itemOrMemberTypes({ itemType, memberTypes }: SimpleType): readonly SimpleType[] {
  return itemType ? [itemType] : memberTypes;
}

export function derivationOf(type: TypeDefinition): "extension" | "restriction" {
  return type.kind === "complex" ? type.derivation : "restriction";
}

/** Type Derivation OK (cos-ct-derived-ok, cos-st-derived-ok), without the steps in `excluded`. */
export function isDerived(
  derived: TypeDefinition,
  base: TypeDefinition,
  excluded: readonly string[],
  context: RuleContext,
): boolean {
  if (context.broken.has(base)) return true;
  for (let type: TypeDefinition | undefined = derived; type; type = baseOf(type, context)) {
    if (type === base || context.broken.has(type)) return true;
    if (excluded.includes(derivationOf(type))) return false;
  }
  if (base.kind === "complex") return false;
  return substitutableMembers(base, context).some((member) => isDerived(derived, member, excluded, context));
}

/** XSD 1.1 lets a member stand for its union only where no facet restricts the union. */
function substitutableMembers(type: SimpleTypeDefinition, context: RuleContext): readonly SimpleTypeDefinition[] {
  const step = type.definition;
  if (step?.kind !== "restriction") return step?.kind === "union" ? step.memberTypes : [];
  const hasFacets = Object.keys(step.facets).length + step.assertions.length > 0;
  return hasFacets && context.version === "1.1" ? [] : substitutableMembers(step.base, context);
}

/** The simple type of a type's values, if it has one. */
export function valueTypeOf(type: TypeDefinition): SimpleTypeDefinition | undefined {
  if (type.kind === "simple") return type;
  return type.content.kind === "simple" ? type.content.type : undefined;
}

export function isIdType(type: SimpleTypeDefinition): boolean {
  return type.datatype.builtin === "ID";
}
