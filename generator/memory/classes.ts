import { XmlObject } from "../../runtime/objects/xml-object.js";
import type { ClassBinding } from "../binding/bindings.js";
import { basesFirst } from "../binding/load-order.js";
import { type Accessor, accessors, getter } from "./accessors.js";

/** A class made at run time. It has the accessors of the generated one, which TypeScript cannot know. */
export type LoadedClass = (new (init?: object) => XmlObject) & Pick<typeof XmlObject, "~standard">;

function makeClass({ name, properties, narrowed }: ClassBinding, base: LoadedClass): LoadedClass {
  // The key names the class.
  const made = { [name]: class extends base {} }[name]!;
  const methods: [string, Accessor][] = [
    ...properties.flatMap((property) => Object.entries(accessors(property))),
    ...narrowed.map((property): [string, Accessor] => [`get${property.stem}`, getter(property)]),
  ];
  for (const [method, value] of methods)
    Object.defineProperty(made.prototype, method, { value, writable: true, configurable: true });
  return made;
}

export function makeClasses(bindings: readonly ClassBinding[]): Map<ClassBinding, LoadedClass> {
  const classes = new Map<ClassBinding, LoadedClass>();
  for (const binding of basesFirst(bindings)) {
    const base = binding.base ? classes.get(binding.base)! : (XmlObject as unknown as LoadedClass);
    classes.set(binding, makeClass(binding, base));
  }
  return classes;
}
