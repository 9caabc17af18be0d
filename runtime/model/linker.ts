import { type Home, withHome } from "../objects/home.js";
import type { XmlObject } from "../objects/xml-object.js";
import { constructType, createType } from "../values/datatypes/create-type.js";
import { findBuiltin } from "../values/datatypes/define-builtin.js";
import type { Mapping } from "../values/datatypes/mapping.js";
import { needed } from "../values/datatypes/needed.js";
import type { SimpleType, XsdVersion } from "../values/datatypes/simple-type.js";
import { type ExpandedName, expandedName, XSD_NAMESPACE } from "../xml/expanded-name.js";
import { ComplexType } from "./complex-type.js";
import type { Registry } from "./registry.js";
import type * as model from "./components.js";
import type * as data from "./descriptors.js";

/** Looks up a name and ignores inherited keys, since a schema may name a component `constructor`. */
export function own<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** A name as the descriptors of a schema spell it. */
export function nameIn({ prefixes }: data.SchemaData, qualified: string): ExpandedName {
  const colon = qualified.indexOf(":");
  return expandedName(colon < 0 ? "" : prefixes[qualified.slice(0, colon)]!, qualified.slice(colon + 1));
}

function valueConstraint(descriptor: data.ValueConstraintDescriptor): model.ValueConstraint | undefined {
  const text = descriptor.fixed ?? descriptor.default;
  return text === undefined ? undefined : { fixed: descriptor.fixed !== undefined, text };
}

/** Turns the descriptors of one namespace into components, each when it is first needed. */
export class Linker {
  readonly schema: data.SchemaDescriptor;
  readonly registry: Registry;
  readonly version: XsdVersion;
  /** For the values that are made by its declarations. */
  readonly home: Home;
  #loadedClasses: Readonly<Record<string, new () => XmlObject>> | undefined;
  readonly #names = new Map<string, ExpandedName>();
  readonly #mappings: Map<string, Mapping>;

  constructor(module: data.SchemaModule, registry: Registry) {
    const schema = module.descriptor;
    this.home = () => registry.homeOf(module);
    this.schema = schema;
    this.registry = registry;
    this.version = schema.version ?? "1.0";
    this.#mappings = new Map(Object.entries(schema.mappings ?? {}).map(([name, how]) => [this.name(name).key, how]));
  }

  get classes(): Readonly<Record<string, new () => XmlObject>> {
    return (this.#loadedClasses ??= this.schema.classes!() as Record<string, never>);
  }

  name(qualified: string): ExpandedName {
    let name = this.#names.get(qualified);
    if (!name) this.#names.set(qualified, (name = nameIn(this.schema, qualified)));
    return name;
  }

  type(reference: data.TypeReference): model.Type {
    if (typeof reference !== "string") return this.#simpleType(reference, undefined);
    const name = this.name(reference);
    const builtin =
      name.namespace === XSD_NAMESPACE ? findBuiltin(name.local, this.version, this.registry.features) : undefined;
    return builtin ?? this.found(this.registry.type(name), reference);
  }

  found<T>(component: T | undefined, reference: string): T {
    if (component) return component;
    throw new Error(
      `the bindings refer to ${reference}, which neither they nor their features hold; generate them again`,
    );
  }

  globalType(name: ExpandedName): model.Type | undefined {
    const simple = own(this.schema.simpleTypes, name.local);
    if (simple) return this.#simpleType(simple, name);
    const { complexTypes = {} } = this.schema;
    return Object.hasOwn(complexTypes, name.local)
      ? new ComplexType(name, () => complexTypes[name.local]!, this)
      : undefined;
  }

  globalElement(name: ExpandedName): model.ElementDeclaration | undefined {
    const descriptor = own(this.schema.elements, name.local);
    return descriptor && this.element(withHome(name, this.home), descriptor, "global");
  }

  globalAttribute(name: ExpandedName): model.AttributeDeclaration | undefined {
    const descriptor = own(this.schema.attributes, name.local);
    return descriptor && this.attribute(name, descriptor);
  }

  test(descriptor: data.TestDescriptor): model.Test {
    needed(this.schema, "xpath");
    return { descriptor, linker: this };
  }

  holder(type: model.Type): model.Holder {
    if (type.kind === "complex") return { type, codec: undefined };
    return {
      type,
      codec: this.#mappings.size ? needed(this.registry.features, "mappedTypes")(type, this.#mappings) : type,
    };
  }

  element(
    name: ExpandedName,
    descriptor: Omit<data.GlobalElementDescriptor, "type"> & { readonly type?: data.TypeReference },
    scope: model.ElementDeclaration["scope"],
    type: model.Type = this.type(descriptor.type!),
  ): model.ElementDeclaration {
    return {
      name,
      type,
      codec: this.holder(type).codec,
      scope,
      abstract: descriptor.abstract ?? false,
      nillable: descriptor.nillable ?? false,
      valueConstraint: valueConstraint(descriptor),
      block: descriptor.block ?? [],
      constraints: descriptor.constraints && { descriptors: descriptor.constraints, linker: this },
      declaredPrefixes: this.registry.declaredPrefixes.get(name.key),
      dtd: this.registry.dtdElements.get(name.key),
      alternatives: descriptor.alternatives?.map(({ when, type }) => ({
        when: when && this.test(when),
        type: this.type(type),
      })),
    };
  }

  attribute(name: ExpandedName, descriptor: data.AttributeDeclarationDescriptor): model.AttributeDeclaration {
    return {
      name,
      type: this.type(descriptor.type) as SimpleType,
      valueConstraint: valueConstraint(descriptor),
      inheritable: descriptor.inheritable ?? false,
    };
  }

  #simpleType(descriptor: data.SimpleTypeDescriptor, name: ExpandedName | undefined): SimpleType {
    const simple = (reference: data.TypeReference): SimpleType => this.type(reference) as SimpleType;
    const { features } = this.registry;
    const root = findBuiltin("anySimpleType", this.version, features)!;
    if ("list" in descriptor) return constructType(features, root, { name, itemType: simple(descriptor.list) });
    if ("union" in descriptor)
      return constructType(features, root, { name, memberTypes: descriptor.union.map(simple) });
    const { base, assertions, ...facets } = descriptor;
    const checks = assertions?.map((test) => needed(this.schema, "xpath").valueCheck(this.test(test)));
    return createType(features, simple(base), { name }, facets, checks);
  }
}
