// Which registry serves a call that was given no context, such as `JSON.stringify(instance)` or `equals(a, b)`.
import { isEntry } from "../objects/generic.js";
import { originOf, settleOrigins } from "../objects/origin.js";
import { XmlObject } from "../objects/xml-object.js";
import type { SchemaModule } from "./descriptors.js";
import { Registry } from "./registry.js";

/** By module, the widest registry of a context that holds it. */
const ofContexts = new WeakMap<SchemaModule, Registry>();

/** By the modules that were asked for, one after another. */
interface Known {
  registry?: Registry;
  readonly more: WeakMap<SchemaModule, Known>;
}
const known: Known = { more: new WeakMap() };

/** The registry of these modules and all that they import. The same object each time. */
export function registryFor(modules: Iterable<SchemaModule>): Registry {
  let at = known;
  for (const module of modules) {
    if (!at.more.has(module)) at.more.set(module, { more: new WeakMap() });
    at = at.more.get(module)!;
  }
  return (at.registry ??= new Registry(modules));
}

/** Makes a context's registry the home of its modules, unless they have a wider one. */
export function offerHome(registry: Registry): void {
  settleOrigins();
  for (const module of registry.modules) {
    if (registry.modules.size >= (ofContexts.get(module)?.modules.size ?? 0)) ofContexts.set(module, registry);
  }
}

const moduleOf = (type: object): SchemaModule => originOf(type).schema as SchemaModule;

export function homeOfClass(type: object): Registry {
  const module = moduleOf(type);
  return ofContexts.get(module) ?? registryFor([module]);
}

/** A bundle may have no context. The root's namespace then need not know those of the instances below it. */
export function homeOfTree(root: XmlObject): Registry {
  const home = ofContexts.get(moduleOf(root.constructor));
  if (home) return home;
  const modules = new Set<SchemaModule>();
  const reached = new Set<object>([root]);
  for (const holder of reached) {
    if (holder instanceof XmlObject) modules.add(moduleOf(holder.constructor));
    for (const value of Object.values(holder)) {
      if (value instanceof XmlObject || Array.isArray(value) || isEntry(value)) reached.add(value);
    }
  }
  return registryFor([...modules].sort((a, b) => (a.descriptor.namespace < b.descriptor.namespace ? -1 : 1)));
}
