import { type Child, childFor } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import { childrenInOrder } from "../../model/document-order.js";
import type { Registry } from "../../model/registry.js";
import { type ElementPlan, elementPlanOf, type FieldPlan } from "../../model/write-plans.js";
import { ELEMENT, type Fields, OCCURRENCE } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import { fillsSlot } from "../../objects/match-slots.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { trackedSlots } from "../../objects/tracked-list.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { orderChildren } from "./order.js";
import { takeShortCut } from "./short-cut.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/** How far a property may be moved to its place. Past that, sorting is quicker. */
const LONGEST_MOVE = 32;

/**
 * The children that an element has yet to write. Where the model leaves no choice of order, they are taken straight from
 * the properties, one by one. Else they are listed first, to be put in order.
 */
export class ChildQueue {
  /** The properties that are set, by rank, and their values. The arrays are reused; only the first `#count` items are valid. */
  readonly #plans: FieldPlan[] = [];
  readonly #held: unknown[] = [];
  #count = 0;
  #needsListing = false;
  /** All the children, if they had to be sorted into a valid order. */
  listed: Child[] | undefined = undefined;
  /** The next property, or listed child, and the next item of a list. */
  #next = 0;
  #index = 0;
  /** The slots of children that are still in the order in which they were read, and the index of the next slot. */
  #slots: readonly Occurrence[] | undefined = undefined;
  #nextSlot = 0;

  get isEmpty(): boolean {
    return !this.#count && !this.#needsListing;
  }

  /** The item that was last given to the writer. Worked out when asked for, so that writing need not note it. */
  get current(): Pick<Child, "property" | "index"> | undefined {
    if (this.listed) return this.listed[this.#next - 1];
    const at = this.#index ? this.#next : this.#next - 1;
    const plan = this.#plans[at];
    if (!plan) return undefined;
    const given = plan.isList ? this.#index || (this.#held[at] as unknown[]).length : 1;
    return { property: plan.member as Property, index: given - 1 };
  }

  clear(): void {
    this.#count = this.#next = this.#index = 0;
    this.#needsListing = false;
    this.listed = this.#slots = undefined;
  }

  add(plan: FieldPlan, value: unknown): void {
    if (plan.isList && Array.isArray(value) ? value.length === 0 : !hasValue(value)) return;
    const isSimple = plan.element !== undefined && plan.element.class === undefined;
    if (plan.isList && (!Array.isArray(value) || (isSimple && trackedSlots(value)))) this.#needsListing = true;
    if (this.#needsListing) return;
    const plans = this.#plans;
    const held = this.#held;
    let at = this.#count++;
    for (; at > 0 && plans[at - 1]!.rank > plan.rank; at--) {
      plans[at] = plans[at - 1]!;
      held[at] = held[at - 1];
    }
    plans[at] = plan;
    held[at] = value;
    if (this.#count - at > LONGEST_MOVE) this.#needsListing = true;
  }

  /** Follows the last `add`, and tells whether there are children. `faithful` keeps an invalid order that was read. */
  settle(registry: Registry, { layout, object, occurrence, state }: WriteFrame, faithful: boolean): boolean {
    const read = occurrence?.children;
    const hasOneOrder = !this.#needsListing && !occurrence?.unknown && (this.#count < 2 || layout!.model!.fixesOrder);
    if (hasOneOrder && (!read || this.#holdsJust(read))) {
      this.#slots = read;
      this.#nextSlot = 0;
      return this.#count > 0;
    }
    this.listed = state
      ? orderChildren(registry, layout!, object!, faithful)
      : childrenInOrder(registry, layout!, object!);
    return this.listed.length > 0;
  }

  /** Whether the properties, one after the other, hold the very items that were read. */
  #holdsJust(read: readonly Occurrence[]): boolean {
    let next = 0;
    for (let at = 0; at < this.#count; at++) {
      const { isList, member } = this.#plans[at]!;
      const held = this.#held[at];
      const list = isList ? (held as unknown[]) : undefined;
      if (list && trackedSlots(list)) return false;
      for (let index = 0; index < (list ? list.length : 1); index++) {
        const slot = read[next++];
        if (slot?.property !== (member as Property).key || !fillsSlot(list ? list[index] : held, slot)) return false;
      }
    }
    return next === read.length;
  }

  /** Has the writer go on with the children, until one of them stays open. False once there are none left. */
  resume(writer: Writer, frame: WriteFrame, takesShortCuts: boolean): boolean {
    const { listed } = this;
    const { depth } = writer;
    while (writer.depth === depth) {
      if (this.#next === (listed ? listed.length : this.#count)) return false;
      if (listed) {
        writer.startChild(frame, listed[this.#next++]!);
        continue;
      }
      const plan = this.#plans[this.#next]!;
      const held = this.#held[this.#next];
      const index = this.#index;
      const item = plan.isList ? (held as unknown[])[index] : held;
      if (!plan.isList || ++this.#index >= (held as unknown[]).length) {
        this.#next++;
        this.#index = 0;
      }
      if (this.#slots) {
        startInSlot(writer, frame, plan.member as Property, item, index, this.#slots[this.#nextSlot++]!);
        continue;
      }
      const { element } = plan;
      const isBare = takesShortCuts && element !== undefined && isJustValue(element, item);
      if (!isBare || !takeShortCut(writer, frame, element, item))
        startItem(writer, frame, plan.member as Property, item, index, takesShortCuts && !isBare);
    }
    return true;
  }
}

/** Whether an item brings neither an occurrence nor the name of another element. */
function isJustValue(element: ElementPlan, item: unknown): boolean {
  if (element.class === undefined || item == null) return true;
  if ((item as Fields)[OCCURRENCE]) return false;
  return !element.isGlobal || ((item as Fields)[ELEMENT] ?? element).key === element.key;
}

/** For an item that still stands where it was read. */
function startInSlot(
  writer: Writer,
  frame: WriteFrame,
  property: Property,
  item: unknown,
  index: number,
  slot: Occurrence,
): void {
  const { layout, state } = frame;
  const child = childFor(writer.registry, layout, property, item, index, slot);
  const { placement } = child;
  if (state && placement && !(placement instanceof Invalid)) child.edge = layout!.model!.nextIn(state, placement);
  writer.startChild(frame, child);
}

/** For an item whose element has yet to be chosen. */
function startItem(
  writer: Writer,
  frame: WriteFrame,
  property: Property,
  item: unknown,
  index: number,
  takesShortCut: boolean,
): void {
  const { layout, state } = frame;
  const child = childFor(writer.registry, layout, property, item, index);
  const { placement } = child;
  if (state && placement && !(placement instanceof Invalid)) {
    const isBare = takesShortCut && !child.occurrence && !placement.wildcard;
    if (isBare && takeShortCut(writer, frame, elementPlanOf(placement), child.value)) return;
    child.edge = layout!.model!.nextIn(state, placement);
  }
  writer.start(child, false);
}
