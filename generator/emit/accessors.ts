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

/** The code for a property's field, and for its names as strings. */
export interface Spelling {
  readonly field: string;
  readonly fieldName: string;
  readonly key: string;
  readonly stem: string;
  /** For a call that gives the field's type. */
  readonly typeArgument: () => string;
}

function print(expression: Expression, spelling: Spelling, scope: SourceScope): string {
  const { field } = spelling;
  const inner = (part: Expression): string => print(part, spelling, scope);
  switch (expression.kind) {
    case "this":
      return "this";
    case "field":
    case "key":
    case "stem":
      return spelling[expression.kind];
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
      const typeArgument = helper === "defaultOf" ? spelling.typeArgument() : "";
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
      return `${field} ?? ${scope.runtime("live")}(this, ${spelling.fieldName}, ${inner(expression.initial)})`;
    case "fieldHasItems":
      return `${field}.${expression.count} > 0`;
  }
}

/** A property's own names. */
function spellingOf(property: PropertyBinding, scope: SourceScope): Spelling {
  const field = fieldName(property.key);
  return {
    field: `this.${field}`,
    fieldName: literal(field),
    key: literal(property.key),
    stem: literal(property.stem),
    typeArgument: () => `<${fieldType(property, scope)}>`,
  };
}

export function getterBody(property: PropertyBinding, spelling: Spelling, scope: SourceScope): string {
  return `return ${print(accessorRules(property).get, spelling, scope)};`;
}

/** The statements of the other accessors, by the word with which each name begins. */
export function otherBodies(
  property: PropertyBinding,
  spelling: Spelling,
  scope: SourceScope,
): Record<"set" | "isSet" | "unset", string> {
  const { set, isSet } = accessorRules(property, scope.codegen);
  return {
    set: `${spelling.field} = ${print(set, spelling, scope)};\nreturn this;`,
    isSet: `return ${print(isSet, spelling, scope)};`,
    unset: `${spelling.field} = undefined;`,
  };
}

/** The statement of `toString`, which the property for simple content brings. */
export function toStringBody({ role }: PropertyBinding, scope: SourceScope): string | undefined {
  return role === "value" && scope.codegen > 1 ? `return ${scope.runtime("textOf")}(this);` : undefined;
}

export function getter(property: PropertyBinding, scope: SourceScope): Method {
  return {
    name: `get${property.stem}`,
    returnType: fieldType(property, scope) + (accessorRules(property).mayGetUndefined ? " | undefined" : ""),
    statements: getterBody(property, spellingOf(property, scope), scope),
    docs: getterDocs(property, scope),
  };
}

export function accessors(property: PropertyBinding, scope: SourceScope): Method[] {
  const { stem, max, listValued } = property;
  const get = getter(property, scope);
  const type = inputType(property, scope) + (accessorRules(property).maySetUndefined ? " | undefined" : "");
  const { set, isSet, unset } = otherBodies(property, spellingOf(property, scope), scope);
  const toString = toStringBody(property, scope);
  return [
    get,
    {
      name: `set${stem}`,
      parameters: [{ name: "value", type }],
      returnType: "this",
      statements: set,
      docs: docs(
        undefined,
        `Sets the ${subjectOf(property, scope)}.`,
        (max > 1 || listValued) && "The array becomes the live list.",
      ),
    },
    { name: `isSet${stem}`, returnType: "boolean", statements: isSet },
    { name: `unset${stem}`, returnType: "void", statements: unset },
    ...(toString ? [{ name: "toString", hasOverrideKeyword: true, returnType: "string", statements: toString }] : []),
  ];
}
