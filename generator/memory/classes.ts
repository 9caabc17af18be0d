import type { ComplexType } from "../../runtime/model/complex-type.js";
import type { Registry } from "../../runtime/model/registry.js";
import { type LoadedClass, makeClass } from "../../runtime/objects/make-class.js";
import { XmlObject } from "../../runtime/objects/xml-object.js";
import type { ClassBinding } from "../binding/bindings.js";
import { basesFirst } from "../binding/load-order.js";
import { accessors, getter } from "./accessors.js";

export type { LoadedClass };

/** @param extended Holds the bases that exist already. */
export function makeClasses(bindings: readonly ClassBinding[], extended?: Registry): Map<ClassBinding, LoadedClass> {
  const classes = new Map<ClassBinding, LoadedClass>();
  for (const binding of basesFirst(bindings)) {
    const { name, type, properties, narrowed } = binding;
    const base = binding.base ? (classes.get(binding.base) as typeof XmlObject) : XmlObject;
    const existing = type.isExisting && ((extended!.type(type.name!) as ComplexType).class as LoadedClass);
    classes.set(binding, existing ?? makeClass(name, base, [...properties.map(accessors), ...narrowed.map(getter)]));
  }
  return classes;
}
