// What each accessor does, said once. `emit` prints these expressions, and `memory` evaluates them.
import type { PropertyBinding, ValueType } from "./bindings.js";
import { easyForms, heldType, type Maker } from "./easy-forms.js";
import { holdsOneDecimal, isNillable } from "./property.js";

/** A function of the runtime's entry for generated code. */
export type Helper = "adoptList" | "defaultOf" | "firstOf" | "hasValue" | "required" | "toValue" | "unsetList" | Maker;

export type Expression =
  /** The instance, its field for the property, and the setter's argument. */
  | { readonly kind: "this" | "field" | "argument" }
  /** The property's names, as strings. */
  | { readonly kind: "key" | "stem" }
  | { readonly kind: "newArray" | "newMap" }
  | { readonly kind: "literal"; readonly value: string | number | bigint | boolean | null | undefined }
  | { readonly kind: "call"; readonly helper: Helper; readonly arguments: readonly Expression[] }
  | { readonly kind: "function"; readonly helper: Helper }
  | {
      readonly kind: "binary";
      readonly operator: "??" | "&&" | "===" | "!==" | "==";
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "conditional";
      readonly test: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
  /** The field, which first gets this value if it has none and the object is not frozen. */
  | { readonly kind: "fieldOrAssign"; readonly initial: Expression }
  | { readonly kind: "fieldHasItems"; readonly count: "length" | "size" };

/** `unsetX` has no rule: it makes the field undefined. */
export interface AccessorRules {
  /** What `getX` returns. */
  readonly get: Expression;
  readonly mayGetUndefined: boolean;
  /** What `setX` stores. */
  readonly set: Expression;
  /** The type of its argument. */
  readonly takes: ValueType;
  readonly maySetUndefined: boolean;
  /** What `isSetX` returns. */
  readonly isSet: Expression;
}

const THIS: Expression = { kind: "this" };
const FIELD: Expression = { kind: "field" };
const ARGUMENT: Expression = { kind: "argument" };

const literal = (value: Extract<Expression, { kind: "literal" }>["value"]): Expression => ({ kind: "literal", value });
const call = (helper: Helper, ...args: Expression[]): Expression => ({ kind: "call", helper, arguments: args });
const binary = (
  left: Expression,
  operator: Extract<Expression, { kind: "binary" }>["operator"],
  right: Expression,
): Expression => ({ kind: "binary", operator, left, right });
const conditional = (test: Expression, ifTrue: Expression, ifFalse: Expression): Expression => ({
  kind: "conditional",
  test,
  ifTrue,
  ifFalse,
});
const live = (initial: Expression): Expression => ({ kind: "fieldOrAssign", initial });

function getRule(property: PropertyBinding): Expression {
  const { min, max, role, listValued, default: fallback } = property;
  const initial =
    fallback && (fallback === "computed" ? call("defaultOf", THIS, { kind: "key" }) : literal(fallback.literal));
  if (max > 1) return live({ kind: "newArray" });
  if (role === "otherAttributes") return live({ kind: "newMap" });
  if (listValued) {
    const list = live(initial ? call("unsetList", initial) : call("unsetList"));
    return isNillable(property) ? conditional(binary(FIELD, "===", literal(null)), literal(null), list) : list;
  }
  if (initial) return binary(FIELD, "??", initial);
  return min ? call("required", FIELD, THIS, { kind: "stem" }) : FIELD;
}

function setRule(property: PropertyBinding, isOptional: boolean, makers: readonly Maker[]): Expression {
  if (holdsOneDecimal(property)) {
    const decimal = call("Decimal.from", ARGUMENT);
    return isOptional || isNillable(property)
      ? conditional(binary(ARGUMENT, "==", literal(null)), ARGUMENT, decimal)
      : decimal;
  }
  const functions = makers.map((helper): Expression => ({ kind: "function", helper }));
  const maker = functions.length > 1 ? call("firstOf", ...functions) : functions[0];
  const value = maker ? call("toValue", ARGUMENT, maker) : ARGUMENT;
  return property.listValued ? call("adoptList", value, FIELD) : value;
}

/** @param codegen The runtime's entry that the code may use. With `codegen-v1`, only a decimal has easy forms. */
export function accessorRules(property: PropertyBinding, codegen: 1 | 2 = 2): AccessorRules {
  const easy = codegen > 1 || holdsOneDecimal(property) ? easyForms(property) : undefined;
  const { min, max, role, listValued } = property;
  const isCollection = max > 1 || role === "otherAttributes";
  const isOptional = !min && !isCollection && !listValued;
  const get = getRule(property);
  const isThere = listValued ? call("hasValue", FIELD) : binary(FIELD, "!==", literal(undefined));
  return {
    get,
    mayGetUndefined: get === FIELD,
    set: setRule(property, isOptional, easy?.makers ?? []),
    takes: easy?.type ?? heldType(property),
    maySetUndefined: isOptional,
    isSet: isCollection
      ? binary(isThere, "&&", { kind: "fieldHasItems", count: max > 1 ? "length" : "size" })
      : isThere,
  };
}
