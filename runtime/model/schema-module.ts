import { fromStandardJson } from "../operations/json/standard-schema.js";
import { toJson } from "../operations/json/to-json.js";
import { GenericElement } from "../objects/generic.js";
import { type Home, origins, type XmlClass } from "../objects/origin.js";
import { XmlElement } from "../objects/xml-element.js";
import type { XmlObject } from "../objects/xml-object.js";
import { nameKey, XSD_NAMESPACE } from "../xml/expanded-name.js";
import { classNameOf } from "./complex-type.js";
import type { SchemaDescriptor } from "./descriptors.js";
import { Registry } from "./registry.js";

/** What a class does without a context, it does with the widest one that holds it. */
class Bindings implements Home {
  private widest: Registry | undefined;
  private readonly modules: readonly SchemaModule[];

  constructor(modules: readonly SchemaModule[]) {
    this.modules = modules;
  }

  join(registry: Registry): void {
    if (registry.modules.size >= (this.widest?.modules.size ?? 0)) this.widest = registry;
  }

  registry(): Registry {
    return (this.widest ??= new Registry(this.modules));
  }

  toJSON(object: XmlObject): unknown {
    return toJson(this.registry(), object, {});
  }

  fromJSON(json: unknown, type: XmlClass): ReturnType<Home["fromJSON"]> {
    return fromStandardJson(this.registry(), json, type);
  }
}

const homes = new WeakMap<SchemaModule, Bindings>();

/** The bindings of one target namespace. */
export interface SchemaModule {
  readonly descriptor: SchemaDescriptor;
}

export function defineSchema(descriptor: SchemaDescriptor): SchemaModule {
  const module = { descriptor };
  const home = new Bindings([module]);
  homes.set(module, home);
  for (const [key, type] of Object.entries(descriptor.complexTypes ?? {})) {
    const generated = (descriptor.classes as Record<string, object>)[classNameOf(key, type)]!;
    origins.set(generated, { home, key: `{${descriptor.namespace}}${key}` });
  }
  return module;
}

/** A constant for each global element, by local name. The generated interface gives each its type. */
export function defineElements<Elements>({ descriptor }: SchemaModule): Elements {
  const locals = Object.keys(descriptor.elements ?? {});
  return Object.fromEntries(locals.map((local) => [local, new XmlElement(descriptor.namespace, local)])) as Elements;
}

export function createRegistry(modules: Iterable<SchemaModule>): Registry {
  const registry = new Registry(modules);
  for (const module of registry.modules) homes.get(module)?.join(registry);
  return registry;
}

origins.set(GenericElement, { home: new Bindings([]), key: nameKey(XSD_NAMESPACE, "anyType") });
