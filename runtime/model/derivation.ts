import type { ElementDeclaration, Type } from "./components.js";

/** Type Derivation OK (cos-ct-derived-ok, cos-st-derived-ok), by none of the blocked methods. */
export function derivesFrom(type: Type, base: Type, blocked: readonly string[] = []): boolean {
  for (let at: Type | undefined = type; ;) {
    // By name, because each XSD version has its own built-in types.
    if (at === base || (at.name !== undefined && at.name.key === base.name?.key)) return true;
    if (blocked.includes(at.kind === "complex" ? at.derivation : "restriction")) return false;
    if (!(at = at.base)) break;
  }
  if (base.kind === "complex") return base.isAnyType;
  // In XSD 1.1 a member cannot stand in for a union that has facets, which it would escape (cos-st-derived-ok 2.2.4.3).
  if (base.version === "1.1" && Object.keys(base.rules).length) return false;
  return base.memberTypes.some((member) => derivesFrom(type, member, blocked));
}

/** Whether an `xsi:type` may give an element this type in place of the `declared` one (cvc-elt.4.3). */
export function mayStandIn(type: Type, declared: Type, { block }: ElementDeclaration): boolean {
  return derivesFrom(type, declared, [...block, ...(declared.kind === "complex" ? declared.block : [])]);
}
