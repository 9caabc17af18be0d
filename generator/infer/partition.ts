import { addTo } from "../../runtime/xml/add-to.js";
import { getOrAdd } from "../common/maps.js";

/** Items that are joined into groups: a union-find structure. */
export class Partition<Item> {
  readonly #parents = new Map<Item, Item>();

  /** The item that stands for the group. */
  leader(item: Item): Item {
    let leader = item;
    for (let parent; (parent = this.#parents.get(leader)) !== undefined;) leader = parent;
    if (leader !== item) this.#parents.set(item, leader);
    return leader;
  }

  join(items: Iterable<Item>): void {
    let first: Item | undefined;
    for (const item of items) {
      const leader = this.leader(item);
      if ((first ??= leader) !== leader) this.#parents.set(leader, first);
    }
  }

  /** Joins the items that have a key in common. */
  joinBy(items: Iterable<Item>, keysOf: (item: Item) => Iterable<string>): void {
    const holders = new Map<string, Item>();
    for (const item of items) for (const key of keysOf(item)) this.join([getOrAdd(holders, key, () => item), item]);
  }

  /** The groups of the items, both in the order given. */
  groups(items: Iterable<Item>): Item[][] {
    const groups = new Map<Item, Item[]>();
    for (const item of items) addTo(groups, this.leader(item), item);
    return [...groups.values()];
  }
}
