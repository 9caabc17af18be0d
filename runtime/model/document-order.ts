// The order of an object's children: as they were read, with what has changed since fitted in.
import { type Fields, OCCURRENCE } from "../objects/fields.js";
import { hasValue } from "../objects/list-values.js";
import { fillsSlot, slotFor } from "../objects/match-slots.js";
import type { Occurrence } from "../objects/occurrence.js";
import { trackedSlots, trackList } from "../objects/tracked-list.js";
import { forLooping } from "../xml/v8-tuning.js";
import {
  byProperty,
  type Child,
  childFor,
  childrenByProperty,
  itemsOf,
  slotsByProperty,
  usedProperties,
} from "./children.js";
import type { Placement, Property } from "./components.js";
import type { Layout } from "./layout.js";
import { UNKNOWN } from "./placement.js";
import type { Registry } from "./registry.js";

/** Undefined unless the properties hold just what was read. This is the usual case, and needs no search. */
export function untouchedChildren(
  registry: Registry,
  layout: Layout,
  object: Fields,
  read: readonly Occurrence[],
): Child[] | undefined {
  const children: Child[] = [];
  let counts: Map<Property, number> | undefined;
  let property: Property | undefined;
  let list: readonly unknown[] | undefined;
  let tracked: readonly unknown[] | undefined;
  let index = 0;
  for (const slot of read) {
    if (slot.property === property?.key) index++;
    else {
      if (list) (counts ??= new Map()).set(property!, index + 1);
      property = slot.property === UNKNOWN.key ? UNKNOWN : layout.propertyByKey.get(slot.property);
      if (!property) return undefined;
      index = counts?.get(property) ?? 0;
      list = property.list
        ? ((property === UNKNOWN ? object[OCCURRENCE]!.unknown : object[property.field]) as unknown[])
        : undefined;
      if (property.list && !Array.isArray(list)) return undefined;
      tracked = list && trackedSlots(list);
    }
    const item = list ? list[index] : object[property.field];
    if (!fillsSlot(item, slot) || (tracked && tracked[index] !== slot)) return undefined;
    children.push(childFor(registry, layout, property, item, index, slot));
  }
  return countChildren(layout, object) === children.length ? children : undefined;
}

function countChildren(layout: Layout, instance: Fields): number {
  const object = forLooping(instance, layout);
  let count = object[OCCURRENCE]!.unknown?.length ?? 0;
  for (const field in object) {
    const member = layout.members.get(field);
    const held = object[field];
    if (member?.kind === "child") count += member.list && Array.isArray(held) ? held.length : Number(hasValue(held));
  }
  return count;
}

/** Whether the known children were read in the order of their properties. */
export function wereInOrder(layout: Layout, read: readonly Occurrence[]): boolean {
  const ranks = read.flatMap((slot) => layout.propertyByKey.get(slot.property)?.rank ?? []);
  return ranks.every((rank, index) => !index || ranks[index - 1]! <= rank);
}

/**
 * A place among those that were read for each item of one list; none if all are new. The list's order counts, so its items
 * share out the places that they had. A new item follows the one before it.
 */
function placesOf(items: readonly Child[], positions: ReadonlyMap<unknown, number>): number[] {
  const taken = items.flatMap(({ slot }) => positions.get(slot) ?? []).sort((a, b) => b - a);
  let place = taken.at(-1)! - 0.5;
  return taken.length ? items.map(({ slot }) => (place = positions.has(slot) ? taken.pop()! : place)) : [];
}

const positionsIn = (read: readonly Occurrence[]): Map<unknown, number> =>
  new Map(read.map((slot, index) => [slot, index]));

/** Takes children property by property. A property that is newly set goes where the schema has it. */
export function inOrderRead(layout: Layout, children: readonly Child[], read: readonly Occurrence[]): Child[] {
  const positions = positionsIn(read);
  const queues = byProperty(children);
  const unknown = queues.get(UNKNOWN.key) ?? [];
  queues.delete(UNKNOWN.key);
  // Where a file has its own order for an all group, the schema's says nothing.
  const appends = layout.model?.isAllGroup && !wereInOrder(layout, read);
  const placed: [place: number, child: Child][] = [];
  let furthest = -1;
  for (const items of queues.values()) {
    const places = placesOf(items, positions);
    items.forEach((child, index) => placed.push([places[index] ?? (appends ? read.length : furthest + 0.25), child]));
    furthest = Math.max(furthest, places.at(-1) ?? -1);
  }
  const known = placed.sort((a, b) => a[0] - b[0]).map(([, child]) => child);
  return withUnknown(layout, known, unknown, read);
}

/**
 * Puts unknown content among the known children. What came before or after all of them stays there. The rest stays before
 * the child that followed it, or if that has gone, before the next one that is left.
 */
export function withUnknown(
  layout: Layout,
  known: Child[],
  unknown: readonly Child[],
  read: readonly Occurrence[],
): Child[] {
  if (!unknown.length) return known;
  const indexes = new Map(known.map(({ slot }, index) => [slot, index]));
  const nextLeft = Array<number>(read.length + 1).fill(known.length);
  for (let at = read.length; at--;) nextLeft[at] = indexes.get(read[at]) ?? nextLeft[at + 1]!;
  const firstKnown = read.findIndex((slot) => slot.property !== UNKNOWN.key);
  const places = placesOf(unknown, positionsIn(read));
  const placed = unknown.map((child, index): [number, Child] => {
    const at = Math.ceil(places[index] ?? read.length);
    // An element whose value could not be read still has a place in the schema's order.
    const name = (child.placement as Partial<Placement> | undefined)?.element?.name;
    const rank = name && layout.model?.declaring(name)?.property.rank;
    let before = at < firstKnown && rank === undefined ? 0 : nextLeft[at]!;
    while (before > 0 && !known[before - 1]!.slot && known[before - 1]!.property.rank > (rank ?? Infinity)) before--;
    return [before - 0.5, child];
  });
  return [...placed, ...known.map((child, index): [number, Child] => [index, child])]
    .sort((a, b) => a[0] - b[0])
    .map(([, child]) => child);
}

/** The children of an object in document order, as far as that is known without validating. */
export function childrenInOrder(registry: Registry, layout: Layout, object: Fields): Child[] {
  const read = object[OCCURRENCE]?.children;
  if (!read) return childrenByProperty(registry, layout, object);
  return (
    untouchedChildren(registry, layout, object, read) ??
    inOrderRead(layout, childrenByProperty(registry, layout, object), read)
  );
}

/** Has each list of bare values that an object holds follow its edits. `read` must be what the object holds now. */
export function trackLists(layout: Layout, object: Fields, read: readonly Occurrence[]): void {
  const isBareItem = ({ property, value }: Occurrence): boolean => {
    const holder = value === undefined ? undefined : layout.propertyByKey.get(property);
    return holder !== undefined && holder.list && holder.shape === "value";
  };
  if (!read.some(isBareItem)) return;
  for (const [key, slots] of slotsByProperty(read)) {
    if (slots.some(isBareItem)) trackList(object[layout.propertyByKey.get(key)!.field] as unknown[], slots);
  }
}

/** The slots for what an object holds, property by property. `given` has those of bare values that have one already. */
export function slotsInPropertyOrder(
  layout: Layout,
  object: Fields,
  given?: ReadonlyMap<Property, readonly Occurrence[]>,
): Occurrence[] {
  return [...usedProperties(layout, object), UNKNOWN].flatMap((property) =>
    (itemsOf(object, property) as unknown[]).map((item, index) =>
      slotFor(property.key, item, given?.get(property)?.[index]),
    ),
  );
}
