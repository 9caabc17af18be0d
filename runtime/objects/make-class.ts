import type { XmlObject } from "./xml-object.js";

/** A class made at run time. It has the accessors of the generated one, which TypeScript cannot know. */
export type LoadedClass = (new (init?: object) => XmlObject) & Pick<typeof XmlObject, "~standard">;

/** V8 otherwise copies a prototype's list of properties for each one that is added, which takes quadratic time. */
function asDictionary(prototype: object): void {
  const scratch = Object.assign(prototype, { first: 0, second: 0 }) as { first?: number; second?: number };
  delete scratch.first;
  delete scratch.second;
}

function subclassOf(base: typeof XmlObject): LoadedClass {
  return class extends base {};
}

/** @param methods Objects whose properties become the methods of the class. */
export function makeClass(name: string, base: typeof XmlObject, methods: readonly object[]): LoadedClass {
  // Were it assigned to a variable, V8 would show that variable's name in stack traces.
  const made = Object.defineProperty(subclassOf(base), "name", { value: name });
  if (methods.length) asDictionary(made.prototype);
  for (const group of methods as readonly Record<string, unknown>[])
    for (const method in group)
      Object.defineProperty(made.prototype, method, { value: group[method], writable: true, configurable: true });
  return made;
}
