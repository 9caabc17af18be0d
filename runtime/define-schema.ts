import { classNameOf } from "./model/complex-type.js";
import type { Features, SchemaDescriptor, SchemaModule } from "./model/descriptors.js";
import { homeOfClass, homeOfTree } from "./model/homes.js";
import { GenericElement } from "./objects/generic.js";
import { announceClasses, type JsonMethods, type Origin } from "./objects/origin.js";
import { XmlElement } from "./objects/xml-element.js";
import { fromStandardJson } from "./operations/json/standard-schema.js";
import { toJson } from "./operations/json/to-json.js";
import { nameKey, XMLNS_NAMESPACE, XSD_NAMESPACE } from "./xml/expanded-name.js";

const json: JsonMethods = {
  toJSON: (object) => toJson(homeOfTree(object), object, {}),
  fromJSON: (data, type) => fromStandardJson(homeOfClass(type), data, type),
};

/** The home of free markup. It gathers the features of all bindings, whose documents such markup may come from. No schema can have its namespace. */
const freeMarkup = { descriptor: { namespace: XMLNS_NAMESPACE, prefix: "xmlns", prefixes: {}, features: {} } };

function originsIn(schema: SchemaModule): [object, Origin][] {
  const { namespace, complexTypes = {}, classes } = schema.descriptor;
  const byName = classes?.() as Record<string, object>;
  return Object.entries(complexTypes).map(([key, type]) => [
    byName[classNameOf(key, type)]!,
    { schema, key: `{${namespace}}${key}`, json },
  ]);
}

/** Gives `GenericElement` its JSON form, and returns it. */
export function bindFreeMarkup(features?: Features): typeof GenericElement {
  Object.assign(freeMarkup.descriptor.features, features);
  announceClasses(() => [[GenericElement, { schema: freeMarkup, key: nameKey(XSD_NAMESPACE, "anyType"), json }]]);
  return GenericElement;
}

export function defineSchema(descriptor: SchemaDescriptor): SchemaModule {
  const schema = { descriptor };
  bindFreeMarkup(descriptor.features);
  announceClasses(() => originsIn(schema));
  return schema;
}

/** A constant for each global element, by local name. The generated interface gives each its type. */
export function defineElements<Elements>({ descriptor }: SchemaModule): Elements {
  const locals = Object.keys(descriptor.elements ?? {});
  return Object.fromEntries(locals.map((local) => [local, new XmlElement(descriptor.namespace, local)])) as Elements;
}
