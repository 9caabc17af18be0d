import {
  adoptList,
  asGiven,
  defaultOf,
  firstOf,
  hasValue,
  live,
  required,
  textOf,
  toBigInt,
  toValue,
  unsetList,
  type XmlObject,
} from "../../runtime/codegen-v2.js";
import { fieldName, type Fields } from "../../runtime/objects/fields.js";
import { accessorRules, type Expression, type Helper } from "../binding/accessor-rules.js";
import type { PropertyBinding } from "../binding/bindings.js";
import { VALUE_CLASSES } from "../binding/value-classes.js";

type Instance = XmlObject & Fields;
type Names = Readonly<Record<"field" | "key" | "stem", string>>;
type Accessor = (this: Instance, value?: unknown) => unknown;

const OPERATORS = {
  "??": (left: unknown, right: () => unknown) => left ?? right(),
  "&&": (left: unknown, right: () => unknown) => left && right(),
  "===": (left: unknown, right: () => unknown) => left === right(),
  "!==": (left: unknown, right: () => unknown) => left !== right(),
  "==": (left: unknown, right: () => unknown) => left == right(),
};

type Call = (...args: never[]) => unknown;
const HELPERS: Record<Exclude<Helper, `${string}.from`>, Call> = {
  adoptList,
  asGiven,
  defaultOf,
  firstOf,
  hasValue,
  required,
  toBigInt,
  toValue,
  unsetList,
};

function helperFor(name: Helper): Call {
  return (HELPERS as Partial<Record<Helper, Call>>)[name] ?? VALUE_CLASSES[name.replace(".from", "")]!.from;
}

function evaluate(expression: Expression, instance: Instance, names: Names, argument?: unknown): unknown {
  const { field } = names;
  const inner = (part: Expression): unknown => evaluate(part, instance, names, argument);
  switch (expression.kind) {
    case "this":
      return instance;
    case "field":
      return instance[field];
    case "key":
    case "stem":
      return names[expression.kind];
    case "argument":
      return argument;
    case "newArray":
      return [];
    case "newMap":
      return new Map();
    case "literal":
      return expression.value;
    case "call":
      return helperFor(expression.helper)(...(expression.arguments.map(inner) as never[]));
    case "function":
      return helperFor(expression.helper);
    case "binary":
      return OPERATORS[expression.operator](inner(expression.left), () => inner(expression.right));
    case "conditional":
      return inner(inner(expression.test) ? expression.ifTrue : expression.ifFalse);
    case "fieldOrAssign":
      return instance[field] ?? live(instance, field, inner(expression.initial) as object);
    case "fieldHasItems":
      return (instance[field] as Record<string, number>)[expression.count]! > 0;
  }
}

function toString(this: Instance): string {
  return textOf(this);
}

/** By name. */
export function accessors(property: PropertyBinding): Record<string, Accessor> {
  const { key, stem } = property;
  const field = fieldName(key);
  const names = { field, key, stem };
  const { get, set, isSet } = accessorRules(property);
  return {
    [`get${stem}`]() {
      return evaluate(get, this, names);
    },
    [`set${stem}`](value) {
      this[field] = evaluate(set, this, names, value);
      return this;
    },
    [`isSet${stem}`]() {
      return evaluate(isSet, this, names);
    },
    [`unset${stem}`]() {
      this[field] = undefined;
    },
    ...(property.role === "value" && { toString }),
  };
}

export function getter(property: PropertyBinding): Record<string, Accessor> {
  const name = `get${property.stem}`;
  return { [name]: accessors(property)[name]! };
}
