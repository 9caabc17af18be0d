// Finds and makes the occurrence of one child, without going through its siblings where that can be avoided.
import { ELEMENT, type Fields, fieldsOf, OCCURRENCE } from "../objects/fields.js";
import { isEntry, withElement } from "../objects/generic.js";
import { matchSlots, ownOccurrence, slotFor } from "../objects/match-slots.js";
import { isDraft, type Occurrence, occurrenceOf, unshared } from "../objects/occurrence.js";
import { trackedSlots } from "../objects/tracked-list.js";
import { XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { type Child, childFor, itemsOf, usedProperties } from "./children.js";
import type { Property } from "./components.js";
import { describe, type Described } from "./descend.js";
import { trackLists } from "./document-order.js";
import { ownHomeOfClass } from "./homes.js";

interface Matched {
  readonly read: readonly Occurrence[];
  readonly items: readonly unknown[];
  readonly slots: readonly (Occurrence | undefined)[] | undefined;
}

/** For the lists that do not track their values, how each was last matched with what was read. */
const matches = new WeakMap<readonly unknown[], Matched>();

function slotAt(
  object: Fields,
  { key, list }: Property,
  items: readonly unknown[],
  index: number,
): Occurrence | undefined {
  const tracked = trackedSlots(items)?.[index];
  if (tracked?.property === key) return tracked;
  const read = object[OCCURRENCE]?.children;
  if (!read || trackedSlots(items)) return undefined;
  if (!list) return read.find(({ property }) => property === key);
  let known = matches.get(items);
  if (known?.read !== read || known.items.length !== items.length || !Object.is(known.items[index], items[index])) {
    const own = read.filter(({ property }) => property === key);
    matches.set(items, (known = { read, items: [...items], slots: matchSlots(key, items, own) }));
  }
  return known.slots?.[index];
}

/** One child of an instance. Undefined if the property has no item at that index. */
export function childAt(instance: XmlObject, property: Property, index: number): Child | undefined {
  const object = fieldsOf(instance);
  const items = itemsOf(object, property);
  if (items instanceof Invalid || items[index] === undefined) return undefined;
  // The value may take the place of an element that could not be read.
  if (!property.list && object[OCCURRENCE]?.unknown?.length)
    return describe(instance).children.find((child) => child.property.key === property.key);
  const registry = ownHomeOfClass(instance.constructor);
  const { layout } = registry.typeOf(instance.constructor)!;
  const item = items[index];
  const slot = ownOccurrence(item) ? undefined : slotAt(object, property, items, index);
  return childFor(registry, layout, property, item, index, slot);
}

/**
 * Has an instance list the occurrences of all its children as they stand now, and gives them in the order of `children`.
 * Those of a draft's simple values are copies, in entries and lists of its own.
 */
export function recordChildrenOf({ object: instance, layout, children }: Described): Occurrence[] {
  const object = fieldsOf(instance);
  const copies = isDraft(instance);
  const occurrence = occurrenceOf(instance);
  for (const { field, list } of copies ? usedProperties(layout, object) : [])
    if (list && Array.isArray(object[field])) object[field] = [...(object[field] as unknown[])];
  const slots = children.map(({ property, index, value, occurrence: own }) => {
    const items = itemsOf(object, property) as unknown[];
    let item = items[index];
    if (!copies || value instanceof XmlObject) return slotFor(property.key, item, own ?? ownOccurrence(item));
    if (isEntry(item)) {
      const element = fieldsOf(item)[ELEMENT];
      item = element ? withElement({ name: item.name, value }, element) : { name: item.name, value };
      if (property.list) items[index] = item;
      else object[property.field] = item;
    }
    return slotFor(property.key, item, own && unshared(own));
  });
  trackLists(layout, object, (occurrence.children = slots));
  return slots;
}

/** The occurrence of a child, for changing it. */
export function occurrenceAt(instance: XmlObject, child: Child): Occurrence {
  const { property, index, value } = child;
  if (value instanceof XmlObject) return occurrenceOf(value);
  if (!isDraft(instance)) {
    const items = itemsOf(fieldsOf(instance), property) as unknown[];
    const tracked = trackedSlots(items);
    if (child.occurrence && (tracked || !property.list || isEntry(items[index]))) return child.occurrence;
    if (isEntry(items[index])) return occurrenceOf(items[index]);
    if (tracked)
      return (tracked[index] = Object.assign(child.slot ?? slotFor(property.key, value), { onlyMarksPlace: false }));
  }
  // A bare value can have an occurrence only if its parent lists all its children.
  const described = describe(instance);
  const at = described.children.findIndex((one) => one.property.key === property.key && one.index === index);
  return Object.assign(recordChildrenOf(described)[at]!, { onlyMarksPlace: false });
}
