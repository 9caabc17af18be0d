import { sameValue } from "../../values/classes/same-value.js";
import type { Snapshot } from "./snapshot.js";

/** So many items of a list are compared for each member, on average. A long list is thus compared less often. */
const COMPARED_FOR_A_MEMBER = 16;

const isObject = (item: unknown): boolean => typeof item === "object" && item !== null;

/** The items of one property that have been written, as far as the caller has not let go of them. */
export class WrittenItems {
  readonly #isList: boolean;
  readonly #snapshotOf: (item: unknown) => Snapshot;
  #list: readonly unknown[] | undefined;
  #items: unknown[] = [];
  /** By index. A simple value that cannot change needs none. */
  #snapshots: (Snapshot | undefined)[] = [];
  #credit = 0;

  constructor(isList: boolean, snapshotOf: (item: unknown) => Snapshot) {
    this.#isList = isList;
    this.#snapshotOf = snapshotOf;
  }

  add(item: unknown): void {
    this.#items.push(item);
    this.#snapshots.push(isObject(item) ? this.#snapshotOf(item) : undefined);
  }

  /**
   * How many of the items that the property holds now have been written. Undefined if it has changed in a way that is too
   * late to write. With `isThorough`, the insides of the items count too.
   */
  countIn(items: readonly unknown[], isThorough: boolean): number | undefined {
    const count = this.#isList ? this.#countInList(items, isThorough) : this.#items.length;
    // A single child that has been replaced by its equal is no change.
    const isSame = (item: unknown, index: number): boolean =>
      index < items.length && sameValue(this.#snapshots[index] ?? [item], this.#snapshotOf(items[index]));
    const isSuspect = isThorough || (!this.#isList && !Object.is(items[0], this.#items[0]));
    if (count === undefined || (isSuspect && !this.#items.every(isSame))) return undefined;
    if (count && !this.#isList) this.#items[0] = items[0];
    return count;
  }

  #countInList(list: readonly unknown[], isThorough: boolean): number | undefined {
    const written = this.#items;
    const count = written.length;
    const isSameList = list === this.#list;
    this.#list = list;
    if (isSameList && Object.is(list[count - 1], written.at(-1))) {
      if ((this.#credit += COMPARED_FOR_A_MEMBER) < count && !isThorough) return count;
      this.#credit = 0;
      return written.every((item, index) => Object.is(item, list[index])) ? count : undefined;
    }
    return this.#keepThoseIn(list);
  }

  /**
   * The caller has emptied, shortened or replaced the list, to let go of what has been written. What is left of that must
   * come first, in its order. Bare values alone prove nothing, as they could as well be new ones.
   */
  #keepThoseIn(list: readonly unknown[]): number | undefined {
    const written = this.#items;
    const objects = new Set(written.filter(isObject));
    const kept: number[] = [];
    for (let index = 0; index < written.length && kept.length < list.length; index++)
      if (Object.is(written[index], list[kept.length])) kept.push(index);
    if (list.slice(kept.length).some((item) => objects.has(item))) return undefined;
    if (!kept.some((index) => objects.has(written[index]))) kept.length = 0;
    this.#items = kept.map((index) => written[index]);
    this.#snapshots = kept.map((index) => this.#snapshots[index]);
    return kept.length;
  }
}
