import { builtinTypes } from "./engine/validate/builtin-types.js";
import type { ValidatorFeatures } from "./engine/validate/features.js";
import { classNameOf } from "./model/complex-type.js";
import type { SchemaDescriptor, SchemaModule } from "./model/descriptors.js";
import { ownHomeOf } from "./model/homes.js";
import { registryFor } from "./model/registries.js";
import { BUILT_IN } from "./model/registry.js";
import { homeOfTree } from "./model/tree-home.js";
import { GenericElement, TypedValue } from "./objects/generic.js";
import { type Home, withHome } from "./objects/home.js";
import { announceClasses, type JsonMethods, type Origin, setOrigin } from "./objects/origin.js";
import { XmlElement } from "./objects/xml-element.js";
import { fromStandardJson } from "./operations/json/standard-schema.js";
import { toJson } from "./operations/json/to-json.js";
import { nameKey, XSD_NAMESPACE } from "./xml/expanded-name.js";

const json: JsonMethods = {
  toJSON: (object) => toJson(homeOfTree(object), object, {}),
  fromJSON: fromStandardJson,
};

const originIn = (schema: SchemaModule, key: string): Origin => ({
  schema,
  key: `{${schema.descriptor.namespace}}${key}`,
  json,
});

/** For a class that is made after its schema. */
export function bindClass(type: object, schema: SchemaModule, key: string): void {
  setOrigin(type, originIn(schema, key));
}

function originsIn(schema: SchemaModule): [object, Origin][] {
  const { complexTypes = {}, classes } = schema.descriptor;
  const byName = classes?.() as Record<string, object>;
  return Object.entries(complexTypes).map(([key, type]) => [byName[classNameOf(key, type)]!, originIn(schema, key)]);
}

/** Gives `GenericElement` its JSON form, and returns it. */
export function bindFreeMarkup(): typeof GenericElement {
  announceClasses(() => [[GenericElement, { schema: BUILT_IN, key: nameKey(XSD_NAMESPACE, "anyType"), json }]]);
  return GenericElement;
}

/** Has the values that a program makes itself bring the built-in types along, and returns their class. */
export function bindTypedValues(): typeof TypedValue {
  withHome(TypedValue.prototype, () => registryFor([builtinTypes]));
  return TypedValue;
}

/** Features that bindings of release 0.2 name, and that are now part of the engine. */
type RetiredFeatures = Partial<Record<"choices" | "rivals" | "substitutions" | "wildcards" | "xop", true>>;

export function defineSchema(
  descriptor: SchemaDescriptor & { readonly features?: ValidatorFeatures & RetiredFeatures },
): SchemaModule {
  const schema = { descriptor };
  bindFreeMarkup();
  announceClasses(() => originsIn(schema));
  return schema;
}

/** A constant for each global element, by local name. The generated interface gives each its type. */
export function defineElements<Elements>(module: SchemaModule): Elements {
  const { namespace, elements = {} } = module.descriptor;
  const home: Home = () => ownHomeOf(module);
  const constants = Object.keys(elements).map((local) => [local, new XmlElement(namespace, local, home)]);
  return Object.fromEntries(constants) as Elements;
}
