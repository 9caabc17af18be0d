// Equal strings or numbers cannot be told apart, so a list of them does not show which one a `shift` took. A list whose
// values have occurrences therefore gets methods of its own, which do to the occurrences what they do to the values.
import { addTo } from "../xml/add-to.js";
import type { Occurrence } from "./occurrence.js";

const TRACKER: unique symbol = Symbol("tracker");

type Slots = (Occurrence | undefined)[];
type Tracked = unknown[] & { [TRACKER]?: Tracker };

class Tracker {
  declare readonly list: readonly unknown[];
  /** The occurrence at each index. Assigning to an index gives that one a new value. */
  declare readonly slots: Slots;
  /** By value, those that were taken out, oldest first. Putting the value back in is a move. */
  private removed: Map<unknown, Occurrence[]> | undefined;

  constructor(list: readonly unknown[], slots: Slots) {
    this.list = list;
    this.slots = slots;
  }

  remove(values: readonly unknown[], slots: Slots): void {
    const removed = (this.removed ??= new Map<unknown, Occurrence[]>());
    slots.forEach((slot, index) => {
      if (slot) addTo(removed, values[index], slot);
    });
  }

  restore(values: readonly unknown[]): Slots {
    return values.map((value) => this.removed?.get(value)?.shift());
  }
}

/** Does to the slots what a method has done to the list, given its arguments and its result. */
type Mirror = (tracker: Tracker, args: unknown[], result: unknown, before: readonly unknown[]) => unknown;

const MIRRORS: Readonly<Record<string, Mirror>> = {
  push: (tracker, values) => tracker.slots.push(...tracker.restore(values)),
  unshift: (tracker, values) => tracker.slots.unshift(...tracker.restore(values)),
  pop: (tracker, _, value) => tracker.remove([value], [tracker.slots.pop()]),
  shift: (tracker, _, value) => tracker.remove([value], [tracker.slots.shift()]),
  reverse: ({ slots }) => slots.reverse(),
  splice(tracker, [start, , ...values], result) {
    const { slots } = tracker;
    const after = slots.splice(start as number);
    tracker.remove(result as unknown[], after.splice(0, (result as unknown[]).length));
    for (const slot of tracker.restore(values).concat(after)) slots.push(slot);
  },
  sort({ slots, list }, _, __, before) {
    const sorted = new Tracker(list, []);
    sorted.remove(before, slots);
    sorted.restore(list).forEach((slot, index) => (slots[index] = slot));
  },
};

let methods: PropertyDescriptorMap | undefined;

function mirrored(name: string): PropertyDescriptor {
  const native = Array.prototype[name as "push"] as (...args: unknown[]) => unknown;
  function value(this: Tracked, ...args: unknown[]): unknown {
    const { length, [TRACKER]: tracker } = this;
    const before = name === "sort" ? [...this] : this;
    const result = native.apply(this, args);
    // A draft of the list, as Immer makes, must leave the original's occurrences alone.
    if (tracker?.list === this) {
      tracker.slots.length = length;
      MIRRORS[name]!(tracker, args, result, before);
    }
    return result;
  }
  return { value, writable: true, configurable: true };
}

/** From now on these occurrences, which the list takes over, follow its values. */
export function trackList(list: unknown[], slots: Slots): void {
  methods ??= Object.fromEntries(Object.keys(MIRRORS).map((name) => [name, mirrored(name)]));
  Object.defineProperties(list, methods);
  Object.defineProperty(list, TRACKER, { value: new Tracker(list, slots), writable: true, configurable: true });
}

/** The occurrences of a tracked list, by index. There may be fewer or more of them than it has items. */
export function trackedSlots(list: readonly unknown[]): Slots | undefined {
  const tracker = (list as Tracked)[TRACKER];
  return tracker?.list === list ? tracker.slots : undefined;
}
