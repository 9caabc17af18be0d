import type { MethodDeclarationStructure, OptionalKind } from "ts-morph";
import { fieldName } from "../../runtime/objects/fields.js";
import { accessorRules, type Expression } from "../binding/accessor-rules.js";
import type { PropertyBinding } from "../binding/bindings.js";
import { heldType } from "../binding/easy-forms.js";
import { docs, getterDocs, subjectOf } from "./doc-comments.js";
import { literal } from "./literals.js";
import type { SourceScope } from "./source-scope.js";

type Method = OptionalKind<MethodDeclarationStructure>;

export function fieldType(property: PropertyBinding, scope: SourceScope): string {
  return scope.type(heldType(property));
}

export function inputType(property: PropertyBinding, scope: SourceScope): string {
  return scope.type(accessorRules(property, scope.codegen).takes);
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
      return `${inner({ kind: "function", helper })}${typeArgument}(${expression.arguments.map(inner).join(", ")})`;
    }
    case "function":
      return expression.helper.replace(/^\w+/, (name) => scope.runtime(name));
    case "binary":
      return `${inner(expression.left)} ${expression.operator} ${inner(expression.right)}`;
    case "conditional":
      return `${inner(expression.test)} ? ${inner(expression.ifTrue)} : ${inner(expression.ifFalse)}`;
    case "fieldOrAssign":
      if (scope.codegen === 1) return `(${field} ??= ${inner(expression.initial)})`;
      return `${field} ?? ${scope.runtime("live")}(this, ${literal(fieldName(property.key))}, ${inner(expression.initial)})`;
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
  const { set, maySetUndefined, isSet } = accessorRules(property, scope.codegen);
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
    ...(property.role === "value" && scope.codegen > 1 ? [toStringMethod(scope)] : []),
  ];
}

function toStringMethod(scope: SourceScope): Method {
  const statements = `return ${scope.runtime("textOf")}(this);`;
  return { name: "toString", hasOverrideKeyword: true, returnType: "string", statements };
}
