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
 * Returns a read-only description of all the types, elements and attributes of a context.
 *
 * @example
 * ```ts
 * import { reflect } from "xsdbind/reflect";
 * import { context } from "./generated/index.js";
 *
 * console.log(
 *   reflect(context)
 *     .element("payment")
 *     ?.substitutes.map(({ name }) => name.local),
 * );
 * // => [ 'card', 'transfer' ]
 * ```
 */
export function reflect(context: Context): SchemaView;
/**
 * Returns a description of a complex type, given its class, an instance or a global element.
 *
 * @example
 * ```ts
 * import { reflect } from "xsdbind/reflect";
 * import { context, shop } from "./generated/index.js";
 *
 * const { properties } = reflect(context, shop.Customer);
 * for (const { key, min, max } of properties) console.log(key, min, max);
 * // => name 1 1
 * // => email 0 Infinity
 * ```
 */
export function reflect(context: Context, subject: XmlClass | XmlObject | XmlElement<XmlObject>): ComplexTypeView;
/** Returns a description of the type of a global element, which may be a simple type. */
export function reflect(context: Context, subject: XmlClass | XmlObject | XmlElement): TypeView;
export function reflect(context: Context, ...subject: [] | [XmlClass | XmlObject | XmlElement]): SchemaView | TypeView {
  const registry = registryOf(context);
  const reflection = reflectionOf(registry);
  return subject.length ? reflection.typeOfSubject(subject[0]) : reflection.schema;
}

/**
 * Copies a tree into the classes of another version of its schema, and returns the copy. Elements and attributes are
 * matched by their local names.
 *
 * @param context The context of `target`. `root` may belong to any context.
 * @throws `ValidationError` if any content would be lost or the copy is not valid, unless you pass `onIssue`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { loadContext } from "xsdbind/load";
 * import { migrate } from "xsdbind/reflect";
 * import { shop } from "./generated/index.js";
 *
 * // A new version of the schema, in which `iban` is called `account`.
 * const text = readFileSync("shop.xsd", "utf8").replace('"iban"', '"account"');
 * const next = await loadContext({ schemas: [{ url: "shop.xsd", text }] });
 *
 * const old = new shop.Transfer({ iban: "GB00TEST" });
 * const transfer = migrate(next, old, next.modules.shop!.Transfer!, { rename: { iban: "account" } });
 * console.log(next.toJSON(transfer).account); // => GB00TEST
 * ```
 */
export function migrate<T extends XmlObject>(
  context: Context,
  root: XmlObject,
  target: XmlClass<T> | XmlElement<T>,
  options: MigrateOptions = {},
): T {
  return migrateTree(reflectionOf(registryOf(context)), root, target, options) as T;
}
