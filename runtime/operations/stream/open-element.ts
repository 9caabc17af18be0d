import { arrange } from "../../engine/write/arrange.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import { type Child, childFor, inOrderRead, itemsOf, usedProperties } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import type { State } from "../../model/content-model.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { KEPT } from "../../objects/fields.js";
import { type Note, notesOn } from "../../objects/occurrence.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import type { Step } from "./member-route.js";

/** How far a property has been written. */
interface Progress {
  /** What it held then, how many of the items are out, and the last of them. */
  held: unknown;
  count: number;
  last: unknown;
  /** The notes on its entries, by entry, and how many have been put there. */
  readonly notes: Map<unknown, Note>;
  noted: number;
}

/** An element around members that is being written. Its own children go out between them, each in its place. */
export class OpenElement {
  /** The properties in which members have been written. */
  readonly taken: Set<Property> = new Set();
  private readonly registry: Registry;
  private readonly frame: WriteFrame;
  private readonly progress = new Map<Property, Progress>();
  /** If a stream read the element: the property of each child, of which so many are out, and so many counted. */
  private siblings: readonly string[] | undefined;
  private passed = 0;
  private counted = 0;
  /** By property, the counted ones that are not out. */
  private readonly later = new Map<string, number>();

  constructor(registry: Registry, frame: WriteFrame) {
    this.registry = registry;
    this.frame = frame;
  }

  /** The children that are due before a step, or before the end tag. A reader may still be adding to them. */
  childrenBefore(step: Step | undefined): Child[] {
    const { layout, object } = this.frame;
    const order = this.readBefore(step);
    const rank = step ? step.placement.property.rank : Infinity;
    const children: Child[] = [];
    const properties = usedProperties(layout!, object!);
    if (object![KEPT]?.unknown) properties.push(UNKNOWN);
    for (const property of properties) {
      if (property.rank <= rank || order?.includes(property.key)) this.addUnwritten(property, children);
    }
    return children.length > 1 ? this.inValidOrder(children, order ?? object![KEPT]?.order, step) : children;
  }

  /** The properties of the children that a stream read since the last step, and before this one. */
  private readBefore(step: Step | undefined): string[] | undefined {
    const read = step?.parent === this.frame.object ? step?.read : undefined;
    const siblings = (this.siblings ??= read?.siblings);
    if (!siblings) return undefined;
    const { later } = this;
    const count = (key: string, change: number): unknown => later.set(key, (later.get(key) ?? 0) + change);
    while (this.counted < siblings.length) count(siblings[this.counted++]!, 1);
    const due = siblings.slice(this.passed, step ? (read?.before ?? 0) : undefined);
    this.passed += due.length;
    for (const key of due) count(key, -1);
    return due;
  }

  private addUnwritten(property: Property, children: Child[]): void {
    const { layout, object } = this.frame;
    const items = itemsOf(object!, property);
    if (items instanceof Invalid) {
      children.push({ property, placement: items, value: undefined, index: 0, note: undefined, edge: undefined });
      return;
    }
    let progress = this.progress.get(property);
    if (!progress)
      this.progress.set(property, (progress = { held: items, count: 0, last: undefined, notes: new Map(), noted: 0 }));
    const { count, last, notes } = progress;
    const held = property.list ? items : items[0];
    // The caller may have emptied or replaced a list, to let go of what has been written.
    const intact = Object.is(held, progress.held) && Object.is(items[count - 1], last);
    const from = intact ? count : typeof last === "object" ? items.lastIndexOf(last) + 1 : 0;
    const to = items.length - (this.later.get(property.key) ?? 0);
    if (from >= to) return;
    Object.assign(progress, { held, count: to, last: items[to - 1] });

    // Entries can alternate with members without end, so their notes are not gone through again each time.
    const bare = property.shape === "value";
    const byIndex = bare ? notesOn(object![KEPT], property.key, items) : undefined;
    for (const note of (!bare && object![KEPT]?.notes?.get(property.key)?.slice(progress.noted)) || []) {
      notes.set(note.item, note);
      progress.noted++;
    }
    for (let i = from; i < to; i++) {
      children.push(childFor(this.registry, layout, property, items[i], i, byIndex?.[i] ?? notes.get(items[i])));
    }
  }

  private inValidOrder(children: Child[], order: readonly string[] | undefined, step: Step | undefined): Child[] {
    const asRead = order ? inOrderRead(children, order) : children;
    const { state: start, layout } = this.frame;
    if (!start) return asRead;
    const model = layout!.model!;
    const reached = (state: State): boolean =>
      step ? model.next(state, step.placement.element.name) !== undefined : state.accepting;
    let state: State | undefined = start;
    for (const { placement } of asRead) {
      if (state && placement)
        state = placement instanceof Invalid ? undefined : model.next(state, placement.element.name)?.state;
    }
    return state && reached(state) ? asRead : (arrange(model, children, start, reached) ?? asRead);
  }
}
