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
  /** Whether the short cut may `put` a child straight into the open element, bypassing the builder. */
  readonly isPlain: boolean;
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
  if (frame.slots) return frame.slots;
  const isEmpty = !frame.layout || frame.rank < 0;
  frame.hasBareList = !isEmpty;
  return (frame.slots = occurrence.children =
    isEmpty ? (listOf() as Occurrence[]) : slotsInPropertyOrder(frame.layout!, frame.object!));
}

/** `occurrence` is that of a simple value or a text, which the parent must list for it to be found again. */
export function store(parent: ReadFrame, property: Property, item: unknown, occurrence: Occurrence | undefined): void {
  if (occurrence || parent.slots || property.rank < parent.rank || property === UNKNOWN) {
    const slot = slotFor(property.key, item, occurrence);
    (parent.slots ?? recordSlots(parent)).push(slot);
    parent.hasBareList ||= property.list && property.shape === "value" && slot.value !== undefined;
  }
  put(parent, property, item);
}

/** An instance that has its occurrence already needs no more than a place among the slots, which the parent must have. */
export function storeInstance(parent: ReadFrame, property: Property, item: unknown, occurrence: Occurrence): void {
  occurrence.property = property.key;
  parent.slots!.push(occurrence);
  put(parent, property, item);
}

/** For a child that needs no slot. */
export function put(parent: ReadFrame, property: Property, item: unknown): void {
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

function finishLists(frame: ReadFrame): void {
  const object = frame.object!;
  // A list that grew by `push` has room for 16 more items, which would double the size of a typical object.
  if (frame.grown) for (const field of frame.grown) object[field] = (object[field] as unknown[]).slice();
  if (!frame.slots) return;
  const slots = (frame.occurrence!.children = frame.slots.slice());
  if (frame.hasBareList) trackLists(frame.layout!, object, slots);
}

/** Builds the whole tree. */
export class TreeBuilder implements Builder {
  readonly isPlain: boolean = true;

  isFull(parent: ReadFrame, property: Property): boolean {
    return !property.list && parent.object![property.field] !== undefined;
  }

  addElement(frame: ReadFrame, item: unknown, parent: ReadFrame | undefined): void {
    if (frame.grown || frame.slots) finishLists(frame);
    if (!parent || item === undefined) return;
    const { property, occurrence } = frame;
    if (parent.slots && occurrence && frame.layout && parent.layout && !occurrence.whole)
      storeInstance(parent, property, item, occurrence);
    else if (parent.layout) store(parent, property, item, occurrence && simpleOccurrence(frame));
    else storeInCopy(parent, { name: fullName(frame.placement.element.name), value: item }, undefined);
  }

  addText(parent: ReadFrame, property: Property, text: string, occurrence: Occurrence | undefined): void {
    store(parent, property, text, occurrence);
  }
}
