import { fits, validOrder } from "../../engine/write/order.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import { addChildren, Child, itemsOf, slotsByProperty, usedProperties } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import type { State } from "../../model/content-model.js";
import { inOrderRead, withUnknown } from "../../model/document-order.js";
import { UNKNOWN } from "../../model/placement.js";
import { OCCURRENCE } from "../../objects/fields.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { sameValue } from "../../values/classes/same-value.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import type { Step } from "./member-route.js";
import { snapshotOfItem, snapshotOfStartTag } from "./snapshot.js";
import { WrittenItems } from "./written-items.js";

/** An element around members that is being written. Its own children go out between them, each in its place. */
export class OpenElement {
  /** The properties in which members have been written. */
  readonly taken: Set<Property> = new Set();
  readonly #writer: Writer;
  readonly #frame: WriteFrame;
  readonly #startTag: ReadonlyMap<string, unknown> | undefined;
  readonly #written = new Map<Property, WrittenItems>();
  /** How many items of each property are out, members included. */
  readonly #itemCounts = new Map<Property, number>();
  /** If a stream read the element: its children, of which so many are out, and so many counted. */
  #siblings: readonly Occurrence[] | undefined;
  #passed = 0;
  #counted = 0;
  /** By property, the counted ones that are not out. */
  readonly #later = new Map<string, number>();

  /** For the element whose start tag the writer has just written. `isShared` if the caller can reach its object. */
  constructor(writer: Writer, isShared: boolean) {
    this.#writer = writer;
    const { layout, object } = (this.#frame = writer.frames[writer.depth]!);
    this.#startTag = isShared ? snapshotOfStartTag(layout!, object!) : undefined;
  }

  /** The children that are due before a step, or before the end tag. A reader may still be adding to them. */
  childrenBefore(step: Step | undefined): Child[] {
    const { layout, object } = this.#frame;
    if (!step) this.#checkStartTag();
    const due = this.#readBefore(step);
    const read = due ?? object![OCCURRENCE]?.children;
    const slots = slotsByProperty(read ?? []);
    const rank = step ? step.placement.property.rank : Infinity;
    const children: Child[] = [];
    const properties = usedProperties(layout!, object!);
    if (object![OCCURRENCE]?.unknown) properties.push(UNKNOWN);
    // A property that has been unset may have lost its field.
    for (const property of this.#written.keys()) if (!properties.includes(property)) properties.push(property);
    for (const property of properties) {
      if (property.rank <= rank || (due && slots.has(property.key)))
        this.#addUnwritten(property, slots.get(property.key) ?? [], !step, children);
    }
    return children.length > 1 ? this.#inValidOrder(children, read, step) : children;
  }

  /** Gives the next child its index in the written document's data, since members are in no list. */
  number(child: Child): void {
    const index = this.#itemCounts.get(child.property) ?? 0;
    this.#itemCounts.set(child.property, index + 1);
    Object.assign(child, { index });
  }

  #checkStartTag(): void {
    const before = this.#startTag;
    if (!before) return;
    const now = snapshotOfStartTag(this.#frame.layout!, this.#frame.object!);
    for (const name of new Set([...before.keys(), ...now.keys()])) {
      if (!sameValue(before.get(name), now.get(name)))
        this.#refuse(`${name} was changed after the start tag had been written; set it before the first member`);
    }
  }

  #refuse(message: string): void {
    this.#writer.lose(new Invalid("late-edit", message));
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

  #addUnwritten(property: Property, slots: readonly Occurrence[], isLast: boolean, children: Child[]): void {
    const { registry } = this.#writer;
    const { layout, object } = this.#frame;
    const items = itemsOf(object!, property);
    if (items instanceof Invalid) return void children.push(new Child(property, items));
    let written = this.#written.get(property);
    if (!written && items.length && !isLast) {
      written = new WrittenItems(property.list, (item) => snapshotOfItem(registry, layout!, property, item));
      this.#written.set(property, written);
    }
    const from = written ? written.countIn(items, isLast) : 0;
    if (from === undefined) {
      const advice = property.list
        ? "add only at its end, or give it a new array"
        : "set it before the members that follow it";
      return this.#refuse(`${property.key} was changed after it had been written; ${advice}`);
    }
    const to = items.length - (this.#later.get(property.key) ?? 0);
    if (from >= to) return;
    if (!isLast) for (let index = from; index < to; index++) written!.add(items[index]);
    addChildren(
      registry,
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
    const arranged = validOrder(this.#writer.registry, model, known, start, reached);
    return arranged ? withUnknown(layout!, arranged, children.slice(known.length), read ?? []) : asRead;
  }
}
