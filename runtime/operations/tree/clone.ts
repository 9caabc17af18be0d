import { ELEMENT, type Fields, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { isEntry, TypedValue } from "../../objects/generic.js";
import { copyList } from "../../objects/list-values.js";
import { attachOccurrence, Occurrence } from "../../objects/occurrence.js";
import { trackedSlots, trackList } from "../../objects/tracked-list.js";
import { XmlObject } from "../../objects/xml-object.js";

/** A deep copy of an instance or an entry, with all that its elements hold beyond their properties. Immutable values are shared. */
export function clone<T extends object>(root: T): T {
  const copies = new Map<unknown, unknown>();
  const unfilled: [Fields, Fields][] = [];

  function copy<V>(value: V): V {
    if (typeof value !== "object" || value === null) return value;
    let made = copies.get(value);
    if (made) return made as V;
    if (value instanceof XmlObject || value instanceof Occurrence || isEntry(value)) {
      made = Object.create(Object.getPrototypeOf(value) as object);
      unfilled.push([fieldsOf(value), made as Fields]);
    } else if (Array.isArray(value)) {
      made = copyList(value, copy);
      const slots = trackedSlots(value);
      if (slots) trackList(made as unknown[], slots.map(copy));
    } else if (value instanceof TypedValue) made = new TypedValue(value.type, copy(value.value));
    else if (value instanceof Map) made = new Map(value);
    else if (value instanceof Uint8Array) made = new Uint8Array(value);
    else if (value instanceof Date) made = new Date(value);
    else return value;
    copies.set(value, made);
    return made as V;
  }

  const result = copy(root);
  // A work list, not recursion: documents can be deeper than the call stack.
  for (const [from, to] of unfilled) {
    for (const field of Object.keys(from)) to[field] = copy(from[field]);
    if (from[ELEMENT]) to[ELEMENT] = from[ELEMENT];
    if (from[OCCURRENCE]) attachOccurrence(to, copy(from[OCCURRENCE]));
  }
  return result;
}
