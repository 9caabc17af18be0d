import { type Child, childFor } from "../../model/children.js";
import type { Placement, Property } from "../../model/components.js";
import { childrenInOrder } from "../../model/document-order.js";
import type { Registry } from "../../model/registry.js";
import { hasValue } from "../../objects/list-values.js";
import { trackedSlots } from "../../objects/tracked-list.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { orderChildren } from "./order.js";
import type { WriteFrame } from "./write-frame.js";

/** How far a property may be moved to its place. Past that, sorting is quicker. */
const LONGEST_MOVE = 32;

/**
 * The children that an element has yet to write. Where the model leaves no choice of order, they are taken straight from
 * the properties, one by one. Else they are listed first, to be put in order.
 */
export class ChildQueue {
  /** The first `count` are those that hold something, by rank, and what they hold. */
  readonly #properties: Property[] = [];
  readonly #held: unknown[] = [];
  #count = 0;
  #needsListing = false;
  /** All of them, where they had to be put in order. */
  listed: Child[] | undefined = undefined;
  /** The next property, or listed child, and the next item of a list. */
  #next = 0;
  #index = 0;

  clear(): void {
    this.#count = this.#next = this.#index = 0;
    this.#needsListing = false;
    this.listed = undefined;
  }

  add(property: Property, value: unknown): void {
    if (property.list && Array.isArray(value) ? value.length === 0 : !hasValue(value)) return;
    if (property.list && (!Array.isArray(value) || (property.only?.codec && trackedSlots(value))))
      this.#needsListing = true;
    if (this.#needsListing) return;
    const properties = this.#properties;
    const held = this.#held;
    let at = this.#count++;
    for (; at > 0 && properties[at - 1]!.rank > property.rank; at--) {
      properties[at] = properties[at - 1]!;
      held[at] = held[at - 1];
    }
    properties[at] = property;
    held[at] = value;
    if (this.#count - at > LONGEST_MOVE) this.#needsListing = true;
  }

  /** Follows the last `add`, and tells whether there are children. `faithful` keeps an invalid order that was read. */
  settle(registry: Registry, { layout, object, occurrence, state }: WriteFrame, faithful: boolean): boolean {
    const isPlain = !this.#needsListing && !(occurrence && (occurrence.children ?? occurrence.unknown));
    if (isPlain && (this.#count < 2 || layout!.model!.fixesOrder)) return this.#count > 0;
    this.listed = state
      ? orderChildren(registry, layout!, object!, faithful)
      : childrenInOrder(registry, layout!, object!);
    return this.listed.length > 0;
  }

  take(registry: Registry, { layout, state }: WriteFrame): Child | undefined {
    const { listed } = this;
    const index = this.#index;
    if (this.#next === (listed ? listed.length : this.#count)) return undefined;
    if (listed) return listed[this.#next++];
    const property = this.#properties[this.#next]!;
    const held = this.#held[this.#next];
    const child = childFor(registry, layout, property, property.list ? (held as unknown[])[index] : held, index);
    if (!property.list || ++this.#index >= (held as unknown[]).length) {
      this.#next++;
      this.#index = 0;
    }
    const { placement } = child;
    if (state && placement && (property.only || !(placement instanceof Invalid))) {
      child.edge = layout!.model!.nextIn(state, placement as Placement);
    }
    return child;
  }
}
