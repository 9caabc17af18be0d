import { ELEMENT, type Fields, fieldsOf, OCCURRENCE } from "../objects/fields.js";
import { GenericElement, isEntry } from "../objects/generic.js";
import { hasValue } from "../objects/list-values.js";
import { matchSlots, ownOccurrence, takesOver } from "../objects/match-slots.js";
import { copyOccurrence, type Occurrence } from "../objects/occurrence.js";
import { trackedSlots } from "../objects/tracked-list.js";
import { XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { addTo } from "../xml/add-to.js";
import { isNCName } from "../xml/chars.js";
import { forLooping } from "../xml/v8-tuning.js";
import { placeByName, placeEntry, placeItem } from "./choose-element.js";
import type { Placement, Property } from "./components.js";
import type { Edge } from "./content-model.js";
import type { Layout } from "./layout.js";
import { describeValue } from "./messages.js";
import { createPlacement, UNKNOWN } from "./placement.js";
import type { Registry } from "./registry.js";

/** A child element of an object, or a piece of its text. A class, for the reason that `v8-tuning.ts` gives against literals. */
export class Child {
  declare readonly property: Property;
  /** Undefined for text; an `Invalid` for an item that can be no element. */
  declare readonly placement: Placement | Invalid | undefined;
  /** Out of its entry, if it has one. */
  declare readonly value: unknown;
  /** Its place in the property. */
  declare readonly index: number;
  /** What its element holds beyond that value. */
  declare readonly occurrence: Occurrence | undefined;
  /** The occurrence that was read at this position: its own, or that of the child it replaces. Undefined for a new child. */
  declare readonly slot: Occurrence | undefined;
  /** Where it takes the content model, once the order is known to be valid. */
  edge: Edge | undefined = undefined;

  constructor(
    property: Property,
    placement: Child["placement"],
    value?: unknown,
    index: number = 0,
    occurrence?: Occurrence,
    slot?: Occurrence,
  ) {
    this.property = property;
    this.placement = placement;
    this.value = value;
    this.index = index;
    this.occurrence = occurrence;
    this.slot = slot;
  }
}

function placeUnknown(registry: Registry, item: unknown): Placement | Invalid {
  const name = item instanceof XmlObject && fieldsOf(item)[ELEMENT];
  if (name && isNCName(name.local)) return createPlacement(registry.undeclared(name, registry.skipped), UNKNOWN);
  return new Invalid(
    "wrong-type",
    `found ${describeValue(item)} in unknown content; expected text, or an element with a name`,
  );
}

export function childFor(
  registry: Registry,
  layout: Layout | undefined,
  property: Property,
  item: unknown,
  index: number,
  slot?: Occurrence,
): Child {
  const entry = property.shape !== "value" && isEntry(item) ? item : undefined;
  const value = entry ? entry.value : item;
  let occurrence = typeof value === "object" ? (value as Fields | null)?.[OCCURRENCE] : undefined;
  if (entry && fieldsOf(entry)[OCCURRENCE]) occurrence = ownOccurrence(item);
  if (slot && !occurrence && takesOver(item, slot)) occurrence = slot;
  if (occurrence?.onlyMarksPlace) occurrence = undefined;

  let placement: Child["placement"];
  if (typeof item === "string" && (property === layout?.mixed || property === UNKNOWN)) placement = undefined;
  else if (property === UNKNOWN) placement = placeUnknown(registry, item);
  else if (entry) placement = placeEntry(registry, property, entry);
  else placement = placeItem(registry, property, item, occurrence);
  if (
    occurrence?.renamedFrom &&
    occurrence.renamedFrom === (placement as Partial<Placement>).element?.name.key &&
    property !== UNKNOWN
  ) {
    placement = placeByName(registry, property, fieldsOf(value as object)[ELEMENT]!, value);
  }
  return new Child(property, placement, value, index, occurrence, slot);
}

/** The items of a property. An `Invalid` if a list is no array. */
export function itemsOf(object: Fields, property: Property): readonly unknown[] | Invalid {
  const held = property === UNKNOWN ? object[OCCURRENCE]?.unknown : object[property.field];
  if (!hasValue(held)) return [];
  if (!property.list) return [held];
  return Array.isArray(held)
    ? held
    : new Invalid("wrong-type", `found ${describeValue(held)} in ${property.key}; expected an array`);
}

/** The properties of an object that may hold children, in the order of writing. */
export function usedProperties(layout: Layout, object: Fields): Property[] {
  const properties: Property[] = [];
  // An object has far fewer fields than its type has properties.
  for (const field in forLooping(object, layout)) {
    const member = layout.members.get(field);
    if (member?.kind === "child") properties.push(member);
  }
  return properties.sort((a, b) => a.rank - b.rank);
}

/** The slots of each property, by its key. */
export function slotsByProperty(read: readonly Occurrence[]): Map<string, Occurrence[]> {
  const slots = new Map<string, Occurrence[]>();
  for (const slot of read) addTo(slots, slot.property, slot);
  return slots;
}

/** Adds some items of a property to a list of children. `read` are the slots that they may have been read into. */
export function addChildren(
  registry: Registry,
  layout: Layout,
  property: Property,
  items: readonly unknown[] | Invalid,
  read: readonly Occurrence[],
  children: Child[],
): void {
  if (items instanceof Invalid) return void children.push(new Child(property, items));
  const slots = property.list && (read.length || trackedSlots(items)) ? matchSlots(property.key, items, read) : read;
  if (!slots) {
    const message = `the values of ${property.key} were read with attributes, and a new array does not show whose they are; change the live list instead`;
    return void children.push(new Child(property, new Invalid("ambiguous-edit", message)));
  }
  for (let index = 0; index < items.length; index++)
    children.push(childFor(registry, layout, property, items[index], index, slots[index]));
}

/** The children of an object, property by property. Unknown content comes last. */
export function childrenByProperty(registry: Registry, layout: Layout, object: Fields): Child[] {
  const occurrence = object[OCCURRENCE];
  const slots = occurrence?.children && slotsByProperty(occurrence.children);
  const children: Child[] = [];
  const properties = usedProperties(layout, object);
  if (occurrence?.unknown) properties.push(UNKNOWN);
  for (const property of properties)
    addChildren(registry, layout, property, itemsOf(object, property), slots?.get(property.key) ?? [], children);
  return occurrence?.unknown ? withoutMended(children, layout, object) : children;
}

/** Setting a property mends an element whose value could not be read. The new value takes its place and its attributes. */
function withoutMended(children: Child[], layout: Layout, object: Fields): Child[] {
  if (layout.value)
    return hasValue(object[layout.value.field]) ? children.filter(({ placement }) => placement) : children;
  const unread = new Map<string, Child>();
  for (const child of children) {
    const { property, placement, slot } = child;
    const key = property === UNKNOWN && slot && (placement as Partial<Placement> | undefined)?.element?.name.key;
    const home = key && layout.model?.declaring((placement as Placement).element.name)?.property;
    if (home && !home.list && !unread.has(home.key)) unread.set(home.key, child);
  }
  const mended = new Set<Child>();
  const all = children.map((child) => {
    const old = child.slot ? undefined : unread.get(child.property.key);
    if (!old) return child;
    mended.add(old);
    if (child.value instanceof XmlObject) return { ...child, slot: old.slot };
    const whole = old.value as XmlObject;
    const occurrence = Object.assign(copyOccurrence(old.slot), {
      nil: false,
      children: undefined,
      text: undefined,
      whole: undefined,
    });
    const isJustText = whole instanceof GenericElement && !whole.getContent().some(isEntry);
    return { ...child, slot: old.slot, occurrence: Object.assign(occurrence, isJustText ? {} : { whole }) };
  });
  return all.filter((child) => !mended.has(child));
}

/** The children of each property, by its key. */
export function byProperty(children: readonly Child[]): Map<string, Child[]> {
  const queues = new Map<string, Child[]>();
  for (const child of children) addTo(queues, child.property.key, child);
  return queues;
}

/** The unknown attributes of an object, less those whose value could not be read and whose property has been set since. */
export function unmendedAttributes(layout: Layout, object: Fields): Map<string, string> | undefined {
  const all = object[OCCURRENCE]?.unknownAttributes;
  return all && new Map([...all].filter(([key]) => !hasValue(object[layout.attributes.get(key)?.field ?? ""])));
}
