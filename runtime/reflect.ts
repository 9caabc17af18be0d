// The schema as data, for tools that work with any bindings.
import { type Context, registryOf } from "./context.js";
import type { XmlClass } from "./objects/origin.js";
import type { XmlElement } from "./objects/xml-element.js";
import type { XmlObject } from "./objects/xml-object.js";
import { reflectionOf } from "./operations/reflect/reflection.js";
import type { ComplexTypeView, SchemaView, TypeView } from "./operations/reflect/views.js";

export { renameIds } from "./operations/links/rename-ids.js";
export type { Annotation, AnnotationNote } from "./operations/reflect/annotation-notes.js";
export { type Annotations, defineAnnotations } from "./operations/reflect/annotations.js";
export type * from "./operations/reflect/views.js";

/**
 * Describes the types and elements of a context.
 *
 * @example
 * const { properties } = reflect(context, shop.Order);
 * console.log(properties.map(({ key, names }) => [key, names[0]?.local]));
 */
export function reflect(context: Context): SchemaView;
/** Describes a class, the class of an instance, or the type of a global element. */
export function reflect(context: Context, subject: XmlClass | XmlObject | XmlElement<XmlObject>): ComplexTypeView;
export function reflect(context: Context, subject: XmlClass | XmlObject | XmlElement): TypeView;
export function reflect(context: Context, ...subject: [] | [XmlClass | XmlObject | XmlElement]): SchemaView | TypeView {
  const registry = registryOf(context);
  const reflection = reflectionOf(registry);
  return subject.length ? reflection.typeOfSubject(subject[0]) : reflection.schema;
}
