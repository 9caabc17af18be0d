import type { MethodDeclarationStructure, OptionalKind } from "ts-morph";
import { fieldName } from "../../runtime/objects/fields.js";
import type { DefaultValue, PropertyBinding } from "../binding/bindings.js";
import { isNillable, takesDecimalInput } from "../binding/property.js";
import { docs, getterDocs, subjectOf } from "./doc-comments.js";
import { literal, stringLiteral } from "./literals.js";
import type { SourceScope } from "./source-scope.js";

type Method = OptionalKind<MethodDeclarationStructure>;

export function fieldType({ valueType, max }: PropertyBinding, scope: SourceScope): string {
  return scope.type(max > 1 ? { kind: "array", item: valueType } : valueType);
}

export function inputType(property: PropertyBinding, scope: SourceScope): string {
  return fieldType(property, scope) + (takesDecimalInput(property) ? " | string | number" : "");
}

function defaultExpression(value: DefaultValue, property: PropertyBinding, scope: SourceScope): string {
  if (value === "computed")
    return `${scope.runtime("defaultOf")}<${fieldType(property, scope)}>(this, ${stringLiteral(property.key)})`;
  return literal(value.literal).replace(
    /^(-?)(Infinity|NaN)$/,
    (_, sign: string, name: string) => sign + scope.global(name),
  );
}

export function getter(property: PropertyBinding, scope: SourceScope): Method {
  const { stem, max, min, role, listValued, default: fallback } = property;
  const field = `this.${fieldName(property.key)}`;
  const initial = fallback && defaultExpression(fallback, property, scope);
  let returnType = fieldType(property, scope);
  let value = field;
  if (max > 1) value = `(${field} ??= [])`;
  else if (role === "otherAttributes") value = `(${field} ??= new ${scope.global("Map")}())`;
  else if (listValued) {
    const live = `(${field} ??= ${scope.runtime("unsetList")}(${initial ?? ""}))`;
    value = isNillable(property) ? `${field} === null ? null : ${live}` : live;
  } else if (initial) value = `${field} ?? ${initial}`;
  else if (min) value = `${scope.runtime("required")}(${field}, this, ${stringLiteral(stem)})`;
  else returnType += " | undefined";
  return { name: `get${stem}`, returnType, statements: `return ${value};`, docs: getterDocs(property, scope) };
}

export function accessors(property: PropertyBinding, scope: SourceScope): Method[] {
  const { stem, max, min, role, listValued } = property;
  const field = `this.${fieldName(property.key)}`;
  const subject = subjectOf(property, scope);
  const isCollection = max > 1 || role === "otherAttributes";
  const isOptional = !min && !isCollection && !listValued;
  let stored = listValued ? `${scope.runtime("adoptList")}(value, ${field})` : "value";
  if (takesDecimalInput(property)) {
    stored = `${isOptional || isNillable(property) ? "value == null ? value : " : ""}${scope.runtime("Decimal")}.from(value)`;
  }
  let isSet = listValued ? `${scope.runtime("hasValue")}(${field})` : `${field} !== undefined`;
  if (isCollection) isSet += ` && ${field}.${max > 1 ? "length" : "size"} > 0`;
  return [
    getter(property, scope),
    {
      name: `set${stem}`,
      parameters: [{ name: "value", type: inputType(property, scope) + (isOptional ? " | undefined" : "") }],
      returnType: "this",
      statements: `${field} = ${stored};\nreturn this;`,
      docs: docs(undefined, `Sets the ${subject}.`, (max > 1 || listValued) && "The array becomes the live list."),
    },
    { name: `isSet${stem}`, returnType: "boolean", statements: `return ${isSet};` },
    { name: `unset${stem}`, returnType: "void", statements: `${field} = undefined;` },
  ];
}
