import { own } from "../../model/linker.js";
import { describeValue } from "../../model/messages.js";
import type { AnnotationData, Entry } from "./annotation-data.js";
import { complexEntry, globalEntry, indexLocalEntries, memberEntry } from "./annotation-entries.js";
import { type Annotation, annotationOf, hasNotes } from "./annotation-notes.js";
import { once } from "./lazy.js";
import { type Origin, originOf } from "./origin.js";
import type {
  AttributeView,
  ComplexTypeView,
  ElementParticleView,
  ElementView,
  PropertyView,
  SchemaView,
  SimpleTypeView,
  TypeView,
} from "./views.js";

/** The `xs:documentation` and `xs:appinfo` of some schemas. The views may be those of any context that has them. */
export interface Annotations {
  /**
   * Returns the annotations of a type, element, attribute, property or particle. For a property or particle that comes
   * from a `ref`, the notes of the reference come first, then those of the global declaration.
   */
  of(view: TypeView | ElementView | AttributeView | PropertyView | ElementParticleView): Annotation;
  /**
   * Returns the annotations of an enumerated value of a type, or of the types that it is derived from. Spell the value
   * as in `facets.enumeration`.
   */
  ofValue(type: SimpleTypeView, value: string): Annotation;
}

type Entries = (Entry | undefined)[];

function checkedOrigin(view: unknown): Origin {
  const origin = originOf(view);
  if (!origin) throw new TypeError(`found ${describeValue(view)}; expected a view that reflect gave`);
  return origin;
}

function isParticle(view: unknown): view is ElementParticleView {
  return typeof view === "object" && view !== null && "element" in view && "property" in view;
}

/** The type that lists a property, and then its bases. */
function ownersOf(property: PropertyView): ComplexTypeView[] {
  const owners: ComplexTypeView[] = [];
  for (let at: TypeView | undefined = checkedOrigin(property).owner; at?.kind === "complex"; at = at.base)
    owners.push(at);
  return owners;
}

function elementUse(data: AnnotationData, property: PropertyView, { name, isGlobal }: ElementView): Entries {
  const uses = ownersOf(property).map((type) => memberEntry(data, type, "elements", name));
  return [uses.find(hasNotes), isGlobal ? globalEntry(data, "elements", name) : undefined];
}

function propertyEntries(data: AnnotationData, property: PropertyView): Entries {
  if (property.kind === "element") return elementUse(data, property, property.elements[0]!);
  const owners = ownersOf(property);
  if (property.kind !== "attribute")
    return [owners.map((type) => own(complexEntry(data, type)?.properties, property.key)).find(hasNotes)];
  const name = property.names[0]!;
  const uses = owners.map((type) => memberEntry(data, type, "attributes", name));
  return [uses.find(hasNotes), uses.some((use) => use?.ref) ? globalEntry(data, "attributes", name) : undefined];
}

/**
 * Turns stored annotation data into an `Annotations` object. You rarely call it yourself: with the option
 * `annotations`, the generator writes a `schema-annotations.ts` that calls it and exports the result.
 *
 * @example
 * ```ts
 * import { defineAnnotations, reflect } from "xsdbind/reflect";
 * import { context, shop } from "./generated/index.js";
 *
 * const annotations = defineAnnotations({
 *   "urn:example:shop": { types: { Customer: { documentation: ["Who places an order."] } } },
 * });
 * console.log(annotations.of(reflect(context, shop.Customer)).documentation[0]?.text); // => Who places an order.
 * ```
 */
export function defineAnnotations(data: AnnotationData): Annotations {
  const indexes = new WeakMap<SchemaView, Map<object, Entry>>();

  function componentEntry(view: TypeView | ElementView | AttributeView): Entry | undefined {
    const { schema } = checkedOrigin(view).reflection;
    const local = (): Entry | undefined => once(indexes, schema, () => indexLocalEntries(data, schema)).get(view);
    if ("isGlobal" in view) return view.isGlobal ? globalEntry(data, "elements", view.name) : local();
    if (!("kind" in view)) return globalEntry(data, "attributes", view.name);
    if (view.kind === "complex") return complexEntry(data, view);
    return view.name ? globalEntry(data, "types", view.name) : local();
  }

  function valueEntry(type: SimpleTypeView, value: string): Entry | undefined {
    // A restriction shares its members with its base, and a set visits each of them once.
    const types = new Set([type]);
    for (const one of types) {
      const entry = own(componentEntry(one)?.values, value);
      if (entry) return entry;
      for (const part of [one.base, one.itemType, ...one.memberTypes]) if (part) types.add(part);
    }
    return undefined;
  }

  return {
    of(view) {
      if (isParticle(view)) return annotationOf(elementUse(data, view.property, view.element));
      checkedOrigin(view);
      return annotationOf("key" in view ? propertyEntries(data, view) : [componentEntry(view)]);
    },
    ofValue: (type, value) => annotationOf([valueEntry(type, value)]),
  };
}
