// The schema as data, for tools that work with any bindings.
import { type Context, registryOf } from "./context.js";
import { type MigrateOptions, migrateTree } from "./migrate/migrate.js";
import type { XmlClass } from "./objects/origin.js";
import type { XmlElement } from "./objects/xml-element.js";
import type { XmlObject } from "./objects/xml-object.js";
import { reflectionOf } from "./operations/reflect/reflection.js";
import type { ComplexTypeView, SchemaView, TypeView } from "./operations/reflect/views.js";

export { type Difference, differences } from "./differences/differences.js";
export type { MigrateOptions };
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

/**
 * Copies a tree into the classes of another version of its schema, matching by local XML name. `context` is that of
 * `target`; `root` may be of any. Without `onIssue`, throws a `ValidationError` if anything is lost or the result is not valid.
 *
 * @example
 * const payment = migrate(context, old, v09.Document, { rename: { BIC: "BICFI" } });
 */
export function migrate<T extends XmlObject>(
  context: Context,
  root: XmlObject,
  target: XmlClass<T> | XmlElement<T>,
  options: MigrateOptions = {},
): T {
  return migrateTree(reflectionOf(registryOf(context)), root, target, options) as T;
}
