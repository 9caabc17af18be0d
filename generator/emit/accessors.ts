import type { MethodDeclarationStructure, OptionalKind } from "ts-morph";
import { fieldName } from "../../runtime/objects/fields.js";
import { accessorRules, type Expression } from "../binding/accessor-rules.js";
import type { PropertyBinding } from "../binding/bindings.js";
import { takesDecimalInput } from "../binding/property.js";
import { docs, getterDocs, subjectOf } from "./doc-comments.js";
import { literal } from "./literals.js";
import type { SourceScope } from "./source-scope.js";

type Method = OptionalKind<MethodDeclarationStructure>;

export function fieldType({ valueType, max }: PropertyBinding, scope: SourceScope): string {
  return scope.type(max > 1 ? { kind: "array", item: valueType } : valueType);
}

export function inputType(property: PropertyBinding, scope: SourceScope): string {
  return fieldType(property, scope) + (takesDecimalInput(property) ? " | string | number" : "");
}

function print(expression: Expression, property: PropertyBinding, scope: SourceScope): string {
  const field = `this.${fieldName(property.key)}`;
  const inner = (part: Expression): string => print(part, property, scope);
  switch (expression.kind) {
    case "this":
      return "this";
    case "field":
      return field;
    case "argument":
      return "value";
    case "newArray":
      return "[]";
    case "newMap":
      return `new ${scope.global("Map")}()`;
    case "literal":
      return literal(expression.value).replace(
        /^(-?)(Infinity|NaN)$/,
        (_, sign: string, name: string) => sign + scope.global(name),
      );
    case "call": {
      const { helper } = expression;
      const typeArgument = helper === "defaultOf" ? `<${fieldType(property, scope)}>` : "";
      const callee = helper.replace(/^\w+/, (name) => scope.runtime(name));
      return `${callee}${typeArgument}(${expression.arguments.map(inner).join(", ")})`;
    }
    case "binary":
      return `${inner(expression.left)} ${expression.operator} ${inner(expression.right)}`;
    case "conditional":
      return `${inner(expression.test)} ? ${inner(expression.ifTrue)} : ${inner(expression.ifFalse)}`;
    case "fieldOrAssign":
      return `(${field} ??= ${inner(expression.initial)})`;
    case "fieldHasItems":
      return `${field}.${expression.count} > 0`;
  }
}

export function getter(property: PropertyBinding, scope: SourceScope): Method {
  const { get, mayGetUndefined } = accessorRules(property);
  return {
    name: `get${property.stem}`,
    returnType: fieldType(property, scope) + (mayGetUndefined ? " | undefined" : ""),
    statements: `return ${print(get, property, scope)};`,
    docs: getterDocs(property, scope),
  };
}

export function accessors(property: PropertyBinding, scope: SourceScope): Method[] {
  const { stem, max, listValued } = property;
  const field = `this.${fieldName(property.key)}`;
  const subject = subjectOf(property, scope);
  const { set, maySetUndefined, isSet } = accessorRules(property);
  return [
    getter(property, scope),
    {
      name: `set${stem}`,
      parameters: [{ name: "value", type: inputType(property, scope) + (maySetUndefined ? " | undefined" : "") }],
      returnType: "this",
      statements: `${field} = ${print(set, property, scope)};\nreturn this;`,
      docs: docs(undefined, `Sets the ${subject}.`, (max > 1 || listValued) && "The array becomes the live list."),
    },
    { name: `isSet${stem}`, returnType: "boolean", statements: `return ${print(isSet, property, scope)};` },
    { name: `unset${stem}`, returnType: "void", statements: `${field} = undefined;` },
  ];
}
