import { ELEMENT, type Fields, fieldsOf, KEPT } from "../objects/fields.js";
import { type GenericElement, isEntry } from "../objects/generic.js";
import { hasValue } from "../objects/list-values.js";
import { type Note, notesOn } from "../objects/occurrence.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { placeItem } from "./choose-element.js";
import type { Placement, Property } from "./components.js";
import type { Edge } from "./content-model.js";
import type { Layout } from "./layout.js";
import { describeValue } from "./messages.js";
import { createPlacement, UNKNOWN } from "./placement.js";
import type { Registry } from "./registry.js";

/** A child element of an object, or a piece of its text. */
export interface Child {
  readonly property: Property;
  /** Undefined for text; an `Invalid` for an item that can be no element. */
  readonly placement: Placement | Invalid | undefined;
  /** Out of its entry, if it has one. */
  readonly value: unknown;
  /** Its place in the property. */
  readonly index: number;
  readonly note: Note | undefined;
  /** Where it takes the content model, once the order is known to be valid. */
  edge: Edge | undefined;
}

export function childFor(
  registry: Registry,
  layout: Layout | undefined,
  property: Property,
  item: unknown,
  index: number,
  note?: Note,
): Child {
  let placement: Child["placement"];
  if (typeof item === "string" && (property === layout?.mixed || property === UNKNOWN)) placement = undefined;
  else if (property !== UNKNOWN) placement = property.only ?? placeItem(registry, property, item, note);
  else
    placement = createPlacement(
      registry.undeclared(fieldsOf(item as GenericElement)[ELEMENT]!, registry.skipped),
      UNKNOWN,
    );
  const value = property.shape !== "value" && isEntry(item) ? item.value : item;
  return { property, placement, value, index, note, edge: undefined };
}

/** The items of a property. An `Invalid` if a list is no array. */
export function itemsOf(object: Fields, property: Property): readonly unknown[] | Invalid {
  const held = property === UNKNOWN ? object[KEPT]?.unknown : object[property.field];
  if (!hasValue(held)) return [];
  if (!property.list) return [held];
  return Array.isArray(held)
    ? held
    : new Invalid("wrong-type", `found ${describeValue(held)} in ${property.key}; expected an array`);
}

/** Adds the items of a property to a list of children. */
export function addChildren(
  registry: Registry,
  layout: Layout,
  object: Fields,
  property: Property,
  children: Child[],
): void {
  const items = itemsOf(object, property);
  if (items instanceof Invalid)
    children.push({ property, placement: items, value: undefined, index: 0, note: undefined, edge: undefined });
  else {
    const notes = notesOn(object[KEPT], property.key, items);
    for (let i = 0; i < items.length; i++) children.push(childFor(registry, layout, property, items[i], i, notes?.[i]));
  }
}

/** The properties of an object that may hold children, in the order of writing. */
export function usedProperties(layout: Layout, object: Fields): Property[] {
  const properties: Property[] = [];
  // An object has far fewer fields than its type has properties.
  for (const field in object) {
    const member = layout.members.get(field);
    if (member?.kind === "child") properties.push(member);
  }
  return properties.sort((a, b) => a.rank - b.rank);
}

/** The children of an object, property by property. */
export function childrenOf(registry: Registry, layout: Layout, object: Fields): Child[] {
  const children: Child[] = [];
  for (const property of usedProperties(layout, object)) addChildren(registry, layout, object, property, children);
  if (object[KEPT]?.unknown) addChildren(registry, layout, object, UNKNOWN, children);
  return children;
}

/** The children of each property, by its key. */
export function byProperty(children: readonly Child[]): Map<string, Child[]> {
  const queues = new Map<string, Child[]>();
  for (const child of children)
    if (!queues.get(child.property.key)?.push(child)) queues.set(child.property.key, [child]);
  return queues;
}

/** Puts children in the order in which they were read. Those added since come last. */
export function inOrderRead(children: readonly Child[], order: readonly string[]): Child[] {
  const queues = byProperty(children);
  for (const queue of queues.values()) queue.reverse();
  const placed = order.flatMap((key) => queues.get(key)?.pop() ?? []);
  return placed.concat([...queues.values()].flatMap((queue) => queue.reverse()));
}
