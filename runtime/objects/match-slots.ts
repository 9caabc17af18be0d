// Finds, for each item that a property holds now, the place that it has among those that were read.
import { addTo } from "../xml/add-to.js";
import { type Fields, fieldsOf, OCCURRENCE } from "./fields.js";
import { type Entry, isEntry } from "./generic.js";
import { attachOccurrence, Occurrence } from "./occurrence.js";
import { trackedSlots } from "./tracked-list.js";
import { XmlObject } from "./xml-object.js";

/** The occurrence that an instance, or an entry, carries. */
export function ownOccurrence(item: unknown): Occurrence | undefined {
  if (typeof item !== "object" || item === null) return undefined;
  const holdsInstance = item.constructor === Object && (item as Entry).value instanceof XmlObject;
  return fieldsOf(holdsInstance ? ((item as Entry).value as object) : item)[OCCURRENCE];
}

/** Whether an item is the very one that was read into a slot. */
export function fillsSlot(item: unknown, slot: Occurrence): boolean {
  return slot.value === undefined
    ? (item as Fields | undefined)?.[OCCURRENCE] === slot || ownOccurrence(item) === slot
    : Object.is(item, slot.value);
}

/** Whether an item that stands in another's place is a new value for that element, rather than another element. */
export function takesOver(item: unknown, { value }: Occurrence): boolean {
  if (value === undefined || item instanceof XmlObject) return false;
  return isEntry(item)
    ? isEntry(value) && value.name === item.name && !(item.value instanceof XmlObject)
    : !isEntry(value);
}

const hasAttributes = (slot: Occurrence): boolean =>
  !isEntry(slot.value) && Boolean(slot.type ?? slot.whole ?? slot.element ?? slot.unknownAttributes?.size);

/**
 * A live list knows where its values went. In another array, instances and entries are found by identity and bare values by
 * equality, and an item that stands where one has gone takes its slot. If the array has as many values as before, and is
 * not the same ones in another order, each takes the slot at its index.
 *
 * @returns Undefined where a bare value's attributes would be a matter of guessing.
 */
export function matchSlots(
  key: string,
  items: readonly unknown[],
  read: readonly Occurrence[],
): readonly (Occurrence | undefined)[] | undefined {
  const tracked = trackedSlots(items);
  if (tracked?.every((slot) => !slot || slot.property === key)) return tracked;
  const slots = Array<Occurrence | undefined>(items.length);
  let [start, end, readEnd] = [0, items.length, read.length];
  while (start < Math.min(end, readEnd) && fillsSlot(items[start], read[start]!)) slots[start] = read[start++];
  while (start < Math.min(end, readEnd) && fillsSlot(items[end - 1], read[readEnd - 1]!))
    slots[--end] = read[--readEnd];

  const free = new Map<unknown, number[]>();
  for (let index = readEnd; index-- > start;) {
    const slot = read[index]!;
    const identity = slot.value === undefined ? slot : slot.value;
    addTo(free, identity, index);
  }
  const found = items.slice(start, end).map((item) => (free.get(item) ?? free.get(ownOccurrence(item)))?.pop());
  const gone = new Set([...free.values()].flat());
  const areBare = read.every(({ value }) => value !== undefined && !isEntry(value));
  if (areBare && gone.size && end === readEnd) {
    const hasMoved = found.some((index, offset) => index !== undefined && index !== start + offset);
    return hasMoved && read.slice(start, end).some(hasAttributes) ? undefined : read;
  }
  const goneValues = new Set([...gone].map((index) => read[index]!.value));
  const twins = new Set(items.filter((item) => goneValues.has(item)));
  if (areBare && read.some((slot) => twins.has(slot.value) && hasAttributes(slot))) return undefined;

  let previous = start - 1;
  found.forEach((index, offset) => {
    if (index === undefined && gone.delete(previous + 1)) index = previous + 1;
    if (index !== undefined) slots[start + offset] = read[(previous = index)];
  });
  return slots;
}

/** The slot of an item that is put on record. It is made if the item carries no occurrence. */
export function slotFor(
  key: string,
  item: unknown,
  occurrence: Occurrence | undefined = ownOccurrence(item),
): Occurrence {
  const entry = isEntry(item) ? item : undefined;
  const inner = entry ? entry.value : item;
  const instance = typeof inner === "object" && inner instanceof XmlObject ? inner : undefined;
  const slot = occurrence ?? Object.assign(new Occurrence(), { onlyMarksPlace: true });
  slot.property = key;
  slot.value = instance ? undefined : item;
  const carrier = instance ?? entry;
  if (carrier && fieldsOf(carrier)[OCCURRENCE] !== slot) attachOccurrence(carrier, slot);
  return slot;
}
