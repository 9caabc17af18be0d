export function getOrAdd<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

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
    for (const item of items) getOrAdd(groups, this.leader(item), () => []).push(item);
    return [...groups.values()];
  }
}
