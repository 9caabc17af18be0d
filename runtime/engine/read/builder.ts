import type { Property } from "../../model/components.js";
import { slotsInPropertyOrder, trackLists } from "../../model/document-order.js";
import { fullName } from "../../model/entry-names.js";
import { UNKNOWN } from "../../model/placement.js";
import type { GenericElement, WildcardEntry } from "../../objects/generic.js";
import { slotFor } from "../../objects/match-slots.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { listOf } from "../../xml/v8-tuning.js";
import type { ReadFrame } from "./read-frame.js";

/** Puts what has been read where it belongs. The reader validates, and makes each element's value. */
export interface Builder {
  /** An element has its object and its attributes. */
  opened?(frame: ReadFrame): void;
  /** Whether a property of the open element has no room for another child. */
  isFull(parent: ReadFrame, property: Property): boolean;
  /** `item` is the element in the form that `frame.property` holds; undefined if it counts as absent. The root has no parent. */
  addElement(frame: ReadFrame, item: unknown, parent: ReadFrame | undefined): void;
  addText(parent: ReadFrame, property: Property, text: string, occurrence: Occurrence | undefined): void;
  /** The document has ended. */
  finish?(): void;
}

/** From here on, the element's occurrence lists its children. Those so far came in the order of their properties. */
export function recordSlots(frame: ReadFrame): Occurrence[] {
  const occurrence = frame.record();
  return (frame.slots ??= occurrence.children = frame.layout ? slotsInPropertyOrder(frame.layout, frame.object!) : []);
}

/** `occurrence` is that of a simple value or a text, which the parent must list for it to be found again. */
export function store(parent: ReadFrame, property: Property, item: unknown, occurrence: Occurrence | undefined): void {
  if (occurrence || parent.slots || property.rank < parent.rank || property === UNKNOWN) {
    (parent.slots ?? recordSlots(parent)).push(slotFor(property.key, item, occurrence));
  }
  parent.rank = property.rank;
  if (property === UNKNOWN) return void (parent.record().unknown ??= []).push(item as GenericElement);
  const object = parent.object!;
  const { field } = property;
  const list = property.list ? (object[field] as unknown[] | undefined) : undefined;
  if (!list) object[field] = property.list ? listOf(item) : item;
  else if (list.push(item) === 2) (parent.grown ??= []).push(field);
}

/** Adds to the generic copy of an element of simple type. */
export function storeInCopy(frame: ReadFrame, item: string | WildcardEntry, occurrence: Occurrence | undefined): void {
  (frame.object as unknown as GenericElement).getContent().push(item);
  frame.slots?.push(slotFor("content", item, occurrence));
}

/** The occurrence that `store` wants for a finished element. */
export function simpleOccurrence({ occurrence, layout, property }: ReadFrame): Occurrence | undefined {
  return occurrence && property !== UNKNOWN && (!layout || occurrence.whole) ? occurrence : undefined;
}

export function finishLists(frame: ReadFrame): void {
  const object = frame.object!;
  // A list that grew by `push` has room for 16 more items, which would double the size of a typical object.
  for (const field of frame.grown ?? []) object[field] = (object[field] as unknown[]).slice();
  if (frame.slots && frame.layout) trackLists(frame.layout, object, (frame.occurrence!.children = frame.slots.slice()));
}

/** Builds the whole tree. */
export class TreeBuilder implements Builder {
  isFull(parent: ReadFrame, property: Property): boolean {
    return !property.list && parent.object![property.field] !== undefined;
  }

  addElement(frame: ReadFrame, item: unknown, parent: ReadFrame | undefined): void {
    if (frame.grown || frame.slots) finishLists(frame);
    if (!parent || item === undefined) return;
    if (parent.layout) store(parent, frame.property, item, simpleOccurrence(frame));
    else storeInCopy(parent, { name: fullName(frame.placement.element.name), value: item }, undefined);
  }

  addText(parent: ReadFrame, property: Property, text: string, occurrence: Occurrence | undefined): void {
    store(parent, property, text, occurrence);
  }
}
