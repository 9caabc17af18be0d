// Several versions of a standard have the same names. Where a message would print two things alike, it gives their namespaces.
import { originOf } from "../objects/origin.js";
import { XmlObject } from "../objects/xml-object.js";
import { type ExpandedName, parseNameKey } from "../xml/expanded-name.js";
import type { Type } from "./components.js";
import { fullName } from "./entry-names.js";
import { describeValue } from "./messages.js";
import type { Registry } from "./registry.js";

/** The short label of each item, or the long one where different items share the short one. */
function tellApart<T>(items: readonly T[], short: (item: T) => string, long: (item: T) => string): string[] {
  const longByShort = new Map<string, string | undefined>();
  for (const item of items) {
    const [label, full] = [short(item), long(item)];
    longByShort.set(label, longByShort.has(label) && longByShort.get(label) !== full ? undefined : full);
  }
  return items.map((item) => (longByShort.get(short(item)) === undefined ? long(item) : short(item)));
}

export function namesApart(registry: Registry, names: readonly ExpandedName[]): string[] {
  return tellApart(names, (name) => registry.display(name), fullName);
}

const inNamespace = (label: string, namespace: string): string => `${label} of ${namespace || "no namespace"}`;

export function typesApart(registry: Registry, types: readonly Type[]): string[] {
  const short = (type: Type): string => registry.displayType(type);
  return tellApart(types, short, (type) =>
    inNamespace(short(type), (type.kind === "complex" ? type.id : type.name)?.namespace ?? ""),
  );
}

type Class = { readonly name: string; readonly prototype: unknown };

/** Classes of one name and one namespace come from different bindings, which the later ones say. */
export function classesApart(classes: readonly Class[]): string[] {
  const long = (type: Class): string =>
    type.prototype instanceof XmlObject
      ? inNamespace(type.name, parseNameKey(originOf(type).key).namespace)
      : type.name;
  const labels = tellApart(classes, ({ name }) => name, long);
  return labels.map((label, index) =>
    classes[labels.indexOf(label)] === classes[index] ? label : `${label} of other bindings`,
  );
}

/** For a value that is no instance of a class. */
export function notAnInstance(found: unknown, expected: Class): string {
  if (!(found instanceof XmlObject)) return `found ${describeValue(found)}; expected an instance of ${expected.name}`;
  const [wanted, own] = classesApart([expected, found.constructor]);
  return `found an instance of ${own}; expected an instance of ${wanted}`;
}
