import type { ElementDeclaration, TypeDefinition } from "../schema/components.js";

export function isAnyType(type: TypeDefinition): boolean {
  return type.kind === "complex" && type.builtin;
}

/** Whether values of this type have no class of their own, so that only an entry can say which element holds one. */
export function lacksClass(type: TypeDefinition): boolean {
  return type.kind === "simple" || isAnyType(type);
}

/** Whether every value of a type is also one of another, so that one property can hold both. */
export function fitsInto(type: TypeDefinition, wider: TypeDefinition): boolean {
  if (isAnyType(wider)) return true;
  for (let at: TypeDefinition | undefined = type; at; at = at.kind === "complex" ? at.base : undefined) {
    if (at === wider) return true;
    if (at.kind !== "simple" || wider.kind !== "simple") continue;
    const accepted = [wider.datatype];
    for (const one of accepted) accepted.push(...one.memberTypes);
    for (let datatype: typeof at.datatype | undefined = at.datatype; datatype; datatype = datatype.base) {
      if (accepted.includes(datatype)) return true;
    }
  }
  return false;
}

/** A head, and the elements that name it as theirs, directly or not. */
export function substitutionGroup(head: ElementDeclaration): ElementDeclaration[] {
  const group = new Set([head]);
  if (!head.block.includes("substitution"))
    for (const { members } of group) for (const member of members) group.add(member);
  return [...group];
}
