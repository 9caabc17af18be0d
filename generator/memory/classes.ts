import type { ComplexType } from "../../runtime/model/complex-type.js";
import type { Registry } from "../../runtime/model/registry.js";
import { XmlObject } from "../../runtime/objects/xml-object.js";
import type { ClassBinding } from "../binding/bindings.js";
import { basesFirst } from "../binding/load-order.js";
import { type Accessor, accessors, getter } from "./accessors.js";

/** A class made at run time. It has the accessors of the generated one, which TypeScript cannot know. */
export type LoadedClass = (new (init?: object) => XmlObject) & Pick<typeof XmlObject, "~standard">;

/** V8 otherwise copies a prototype's list of properties for each one that is added, which takes quadratic time. */
function asDictionary(prototype: object): void {
  const scratch = Object.assign(prototype, { first: 0, second: 0 }) as { first?: number; second?: number };
  delete scratch.first;
  delete scratch.second;
}

function makeClass({ name, properties, narrowed }: ClassBinding, base: LoadedClass): LoadedClass {
  // The key names the class.
  const made = { [name]: class extends base {} }[name]!;
  const methods: [string, Accessor][] = [
    ...properties.flatMap((property) => Object.entries(accessors(property))),
    ...narrowed.map((property): [string, Accessor] => [`get${property.stem}`, getter(property)]),
  ];
  asDictionary(made.prototype);
  for (const [method, value] of methods)
    Object.defineProperty(made.prototype, method, { value, writable: true, configurable: true });
  return made;
}

/** @param extended Holds the bases that exist already. */
export function makeClasses(bindings: readonly ClassBinding[], extended?: Registry): Map<ClassBinding, LoadedClass> {
  const classes = new Map<ClassBinding, LoadedClass>();
  for (const binding of basesFirst(bindings)) {
    const base = binding.base ? classes.get(binding.base)! : (XmlObject as unknown as LoadedClass);
    const { isExisting, name } = binding.type;
    const existing = isExisting && ((extended!.type(name!) as ComplexType).class as LoadedClass);
    classes.set(binding, existing ?? makeClass(binding, base));
  }
  return classes;
}
