import * as runtime from "../../runtime/codegen-v2.js";
import { fieldName, type Fields } from "../../runtime/objects/fields.js";
import { accessorRules, type Expression, type Helper } from "../binding/accessor-rules.js";
import type { PropertyBinding } from "../binding/bindings.js";

type Instance = runtime.XmlObject & Fields;
export type Accessor = (this: Instance, value?: unknown) => unknown;

const OPERATORS = {
  "??": (left: unknown, right: () => unknown) => left ?? right(),
  "&&": (left: unknown, right: () => unknown) => left && right(),
  "===": (left: unknown, right: () => unknown) => left === right(),
  "!==": (left: unknown, right: () => unknown) => left !== right(),
  "==": (left: unknown, right: () => unknown) => left == right(),
};

function helperFor(name: Helper): (...args: never[]) => unknown {
  const [exported, method] = name.split(".") as [keyof typeof runtime, "from"?];
  return (method ? (runtime[exported] as { from: unknown })[method] : runtime[exported]) as () => unknown;
}

function evaluate(expression: Expression, instance: Instance, field: string, argument?: unknown): unknown {
  const inner = (part: Expression): unknown => evaluate(part, instance, field, argument);
  switch (expression.kind) {
    case "this":
      return instance;
    case "field":
      return instance[field];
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
      return instance[field] ?? runtime.live(instance, field, inner(expression.initial) as object);
    case "fieldHasItems":
      return (instance[field] as Record<string, number>)[expression.count]! > 0;
  }
}

function toString(this: Instance): string {
  return runtime.textOf(this);
}

/** By name. */
export function accessors(property: PropertyBinding): Record<string, Accessor> {
  const { stem } = property;
  const field = fieldName(property.key);
  const { get, set, isSet } = accessorRules(property);
  return {
    [`get${stem}`]() {
      return evaluate(get, this, field);
    },
    [`set${stem}`](value) {
      this[field] = evaluate(set, this, field, value);
      return this;
    },
    [`isSet${stem}`]() {
      return evaluate(isSet, this, field);
    },
    [`unset${stem}`]() {
      this[field] = undefined;
    },
    ...(property.role === "value" && { toString }),
  };
}

export function getter(property: PropertyBinding): Accessor {
  return accessors(property)[`get${property.stem}`]!;
}
