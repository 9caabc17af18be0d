import type { Registry } from "../../model/registry.js";
import { ELEMENT, type Fields, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { isEntry, TypedValue, withElement } from "../../objects/generic.js";
import { homeOn, withHome } from "../../objects/home.js";
import { copyList } from "../../objects/list-values.js";
import { attachOccurrence, Occurrence } from "../../objects/occurrence.js";
import { trackedSlots, trackList } from "../../objects/tracked-list.js";
import { XmlObject } from "../../objects/xml-object.js";
import { AdaptedValue, type Adapters } from "../../values/datatypes/adapted-values.js";
import { visitAdapted } from "./adapted-fields.js";
import { copyAdapted } from "./copy-adapted.js";

/** A list of elements may hold a `TypedValue` that holds an `xs:list`. What lies deeper is no XML, and has no bound. */
const DEEPEST_VALUE = 3;

/**
 * Returns a deep copy of an instance or an entry. The copy includes what is kept outside the properties, such as
 * element names, comments and unknown content. Immutable values, such as a `Decimal`, are shared.
 *
 * @example
 * ```ts
 * import { clone } from "xsdbind";
 * import { shop } from "./generated/index.js";
 *
 * const original = new shop.Customer({ name: "Ada" });
 * const copy = clone(original).setName("Grace");
 * console.log(original.getName(), copy.getName()); // => Ada Grace
 * ```
 */
export function clone<T extends object>(root: T): T {
  const copies = new Map<unknown, unknown>();
  const unfilled: [from: Fields, to: Fields, outer: Registry | undefined][] = [];
  /** The registry of the instance that is being copied. */
  let registry: Registry | undefined;

  function copy<V>(value: V, levels: number = 0): V {
    if (typeof value !== "object" || value === null) return value;
    let made = copies.get(value);
    if (made) return made as V;
    if (AdaptedValue.adapterOf(value)) made = copyAdapted(value);
    else if (value instanceof XmlObject || value instanceof Occurrence || isEntry(value)) {
      made = Object.create(Object.getPrototypeOf(value) as object);
      unfilled.push([fieldsOf(value), made as Fields, registry]);
    } else if (levels > DEEPEST_VALUE) made = copyAdapted(value);
    else if (Array.isArray(value)) {
      made = copyList(value, (item) => copy(item, levels + 1));
      const slots = trackedSlots(value);
      if (slots)
        trackList(
          made as unknown[],
          slots.map((slot) => copy(slot)),
        );
    } else if (value instanceof TypedValue)
      made = withHome(new TypedValue(value.type, copy(value.value, levels + 1)), homeOn(value));
    else if (value instanceof Map) made = new Map(value);
    else if (value instanceof Uint8Array) made = new Uint8Array(value);
    else if (value instanceof Date) made = new Date(value);
    else return value;
    copies.set(value, made);
    return made as V;
  }

  // An adapter's value can look like anything, so it is copied first, by its type.
  function copyAhead(value: unknown, adapters: Adapters): void {
    if (!copies.has(value)) copies.set(value, copyAdapted(value, adapters));
  }

  const result = copy(root);
  // A work list, not recursion: documents can be deeper than the call stack.
  for (const [from, to, outer] of unfilled) {
    registry = from instanceof XmlObject ? visitAdapted(from, outer, copyAhead) : outer;
    for (const field of Object.keys(from)) to[field] = copy(from[field]);
    if (from[ELEMENT] && isEntry(to)) withElement(to, from[ELEMENT]);
    else if (from[ELEMENT]) to[ELEMENT] = from[ELEMENT];
    if (from[OCCURRENCE]) attachOccurrence(to, copy(from[OCCURRENCE]));
  }
  return result;
}
