import { valueKey } from "../../../runtime/values/datatypes/compare.js";
import { Invalid, type SimpleType } from "../../../runtime/values/datatypes/simple-type.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { SimpleTypeDefinition, TypeDefinition, ValueConstraint } from "../components.js";
import { describeType } from "../names.js";
import { valueScope } from "../stored-text.js";
import { isEmptiable } from "./occurrences.js";
import type { RuleContext } from "./rule-context.js";
import { isIdType, itemOrMemberTypes, valueTypeOf } from "./type-derivation.js";

/** A declaration or an attribute use, as far as its default or fixed value goes. */
export interface Valued {
  readonly type: TypeDefinition;
  readonly valueConstraint: ValueConstraint | undefined;
}

const RULES = {
  element: { valid: "e-props-correct.2", id: "e-props-correct.5" },
  attribute: { valid: "a-props-correct.2", id: "a-props-correct.3" },
};

/** The value constraint if it suits its type (cos-valid-default). One that does not is reported. */
export function checkedValue(
  { type, valueConstraint: value }: Valued,
  owner: keyof typeof RULES,
  at: SourcePosition,
  { reporter, broken, version, meter }: RuleContext,
): ValueConstraint | undefined {
  const valueType = valueTypeOf(type);
  if (!value || broken.has(type) || (valueType && broken.has(valueType))) return undefined;
  if (valueType) meter?.countValue(value.text, valueType, at);
  const fault = valueType ? simpleFault(valueType, value) : mixedFault(type);
  if (fault !== undefined) {
    const message = `The ${value.kind} value "${value.text}" does not suit ${describeType(type)}: ${fault}.`;
    // Without its default a type accepts no more than before; without its fixed value it would.
    reporter[value.kind === "default" ? "tolerate" : "error"](RULES[owner].valid, message, at);
    return undefined;
  }
  if (version === "1.0" && valueType && isIdType(valueType)) {
    reporter.tolerate(RULES[owner].id, `In XSD 1.0 an ${owner} of type xs:ID may not have a ${value.kind} value.`, at);
  }
  return value;
}

function simpleFault(type: SimpleTypeDefinition, { text, namespaces }: ValueConstraint): string | undefined {
  const parsed = type.datatype.parse(text, valueScope(namespaces));
  return parsed instanceof Invalid ? parsed.message : undefined;
}

function mixedFault(type: TypeDefinition): string | undefined {
  if (type.kind === "simple" || type.content.kind !== "elements" || !type.content.mixed) return "it allows no text";
  return isEmptiable(type.content.particle) ? undefined : "it needs child elements";
}

/** Whether `derived` keeps the fixed value of `base`, if that has one. */
export function keepsFixedValue(derived: Valued, base: Valued): boolean {
  if (base.valueConstraint?.kind !== "fixed") return true;
  const value = derived.valueConstraint;
  if (value?.kind !== "fixed") return false;
  const wanted = keyOf(base.type, base.valueConstraint);
  return keyOf(derived.type, value) === wanted || keyOf(base.type, value) === wanted;
}

function keyOf(type: TypeDefinition, { text, namespaces }: ValueConstraint): unknown {
  const atoms = valueTypeOf(type)?.datatype.atoms(text, valueScope(namespaces));
  return atoms === undefined || atoms instanceof Invalid ? text : valueKey(atoms);
}

/** enumeration-required-notation, for the type of a declaration. */
export function checkNotationUse(type: TypeDefinition, at: SourcePosition, { reporter, version }: RuleContext): void {
  const datatype = valueTypeOf(type)?.datatype;
  if (!datatype || !takesAnyNotation(datatype)) return;
  const code = "enumeration-required-notation";
  const rule = "xs:NOTATION may be used only through a restriction that enumerates notations";
  // In XSD 1.1 the fault is that of a document which has such a value (Part 2, 3.3.19).
  if (version === "1.1") reporter.warn(code, `${rule}, so no value of it is valid here.`, at);
  else if (datatype.variety === "atomic") reporter.tolerate(code, `${rule}.`, at);
}

function takesAnyNotation(type: SimpleType): boolean {
  if (type.facets.enumeration) return false;
  return type.primitive === "NOTATION" || itemOrMemberTypes(type).some(takesAnyNotation);
}
