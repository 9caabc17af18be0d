import { inspect } from "node:util";
import { XmlObject } from "xsdbind";
import type { Bound } from "../../../support/bind.js";

const ARGUMENTS = ["1", "2020-01-02", 2, 3n, true, null, undefined, ["a"], [1]];

function outcomeOf(action: () => unknown): string {
  try {
    return inspect(action());
  } catch (error) {
    return String(error);
  }
}

/** What each method is, what it gives for an empty instance, and what a setter makes of several values. */
function behaviourOfClass(Class: new () => XmlObject) {
  const methods = Object.entries(Object.getOwnPropertyDescriptors(Class.prototype)).slice(1);
  return {
    name: Class.name,
    base: Object.getPrototypeOf(Class).name,
    json: outcomeOf(() => new Class().toJSON()),
    methods: methods.map(([name, { value, ...flags }]) => ({
      signature: [name, value.name, value.length, flags],
      outcomes: (value.length ? ARGUMENTS : [undefined]).map((argument) => {
        const instance = new Class();
        return [outcomeOf(() => value.call(instance, argument)), inspect({ ...instance })];
      }),
    })),
  };
}

/** All that a program can find out about some bindings, as plain data. */
export function behaviourOf({ context, ...modules }: Bound) {
  const exported = (name: string, value) => {
    if (value.prototype instanceof XmlObject) return behaviourOfClass(value);
    if (name !== "schema") return value;
    const { classes, imports, ...data } = value.descriptor;
    const tables = { complexTypes: { ...data.complexTypes }, rules: Boolean(data.rules) };
    return {
      ...data,
      ...tables,
      hasClasses: !!classes,
      imports: imports?.().map(({ descriptor }) => descriptor.namespace),
    };
  };
  const ofModule = (module: object) =>
    Object.keys(module)
      .sort()
      .map((name) => [name, exported(name, module[name])]);
  return {
    context: context.constructor,
    modules: Object.entries(modules).map(([name, module]) => [name, ofModule(module)]),
  };
}
