import { fits, validOrder } from "../../engine/write/order.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import { addChildren, Child, itemsOf, slotsByProperty, usedProperties } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import type { State } from "../../model/content-model.js";
import { inOrderRead, withUnknown } from "../../model/document-order.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { OCCURRENCE } from "../../objects/fields.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import type { Step } from "./member-route.js";

/** How far a property has been written. */
interface Progress {
  /** What it held then, how many of the items are out, and the last of them. */
  held: unknown;
  count: number;
  last: unknown;
}

/** An element around members that is being written. Its own children go out between them, each in its place. */
export class OpenElement {
  /** The properties in which members have been written. */
  readonly taken: Set<Property> = new Set();
  readonly #registry: Registry;
  readonly #frame: WriteFrame;
  readonly #progress = new Map<Property, Progress>();
  /** If a stream read the element: its children, of which so many are out, and so many counted. */
  #siblings: readonly Occurrence[] | undefined;
  #passed = 0;
  #counted = 0;
  /** By property, the counted ones that are not out. */
  readonly #later = new Map<string, number>();

  constructor(registry: Registry, frame: WriteFrame) {
    this.#registry = registry;
    this.#frame = frame;
  }

  /** The children that are due before a step, or before the end tag. A reader may still be adding to them. */
  childrenBefore(step: Step | undefined): Child[] {
    const { layout, object } = this.#frame;
    const due = this.#readBefore(step);
    const read = due ?? object![OCCURRENCE]?.children;
    const slots = slotsByProperty(read ?? []);
    const rank = step ? step.placement.property.rank : Infinity;
    const children: Child[] = [];
    const properties = usedProperties(layout!, object!);
    if (object![OCCURRENCE]?.unknown) properties.push(UNKNOWN);
    for (const property of properties) {
      if (property.rank <= rank || (due && slots.has(property.key)))
        this.#addUnwritten(property, slots.get(property.key) ?? [], children);
    }
    return children.length > 1 ? this.#inValidOrder(children, read, step) : children;
  }

  /** The children that a stream read since the last step, and before this one. */
  #readBefore(step: Step | undefined): Occurrence[] | undefined {
    const read = step?.parent === this.#frame.object ? step?.read : undefined;
    const siblings = (this.#siblings ??= read?.siblings);
    if (!siblings) return undefined;
    const later = this.#later;
    const count = (key: string, change: number): unknown => later.set(key, (later.get(key) ?? 0) + change);
    while (this.#counted < siblings.length) count(siblings[this.#counted++]!.property, 1);
    const due = siblings.slice(this.#passed, step ? (read?.before ?? 0) : undefined);
    this.#passed += due.length;
    for (const { property } of due) count(property, -1);
    return due;
  }

  #addUnwritten(property: Property, slots: readonly Occurrence[], children: Child[]): void {
    const { layout, object } = this.#frame;
    const items = itemsOf(object!, property);
    if (items instanceof Invalid) return void children.push(new Child(property, items));
    let progress = this.#progress.get(property);
    if (!progress) this.#progress.set(property, (progress = { held: items, count: 0, last: undefined }));
    const { count, last } = progress;
    const held = property.list ? items : items[0];
    // The caller may have emptied or replaced a list, to let go of what has been written.
    const intact = Object.is(held, progress.held) && Object.is(items[count - 1], last);
    const from = intact ? count : typeof last === "object" ? items.lastIndexOf(last) + 1 : 0;
    const to = items.length - (this.#later.get(property.key) ?? 0);
    if (from >= to) return;
    Object.assign(progress, { held, count: to, last: items[to - 1] });
    addChildren(
      this.#registry,
      layout!,
      property,
      to - from === items.length ? items : items.slice(from, to),
      slots,
      children,
    );
  }

  #inValidOrder(children: Child[], read: readonly Occurrence[] | undefined, step: Step | undefined): Child[] {
    const { state: start, layout } = this.#frame;
    const asRead = read ? inOrderRead(layout!, children, read) : children;
    if (!start) return asRead;
    const model = layout!.model!;
    const reached = (state: State): boolean =>
      step ? model.next(state, step.placement.element.name) !== undefined : state.accepting;
    if (fits(model, asRead, start, reached)) return asRead;
    const known = children.filter(({ property }) => property !== UNKNOWN);
    const arranged = validOrder(this.#registry, model, known, start, reached);
    return arranged ? withUnknown(layout!, arranged, children.slice(known.length), read ?? []) : asRead;
  }
}
