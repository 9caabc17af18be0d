// Output must not depend on the locale, nor on the order in which the inputs were read.

/** Compares by UTF-16 code unit, as `sort()` does by default. */
export function byText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function sorted(keys: Iterable<string>): string[] {
  return [...keys].sort();
}

export function sortedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] {
  return [...items].sort((a, b) => byText(keyOf(a), keyOf(b)));
}

export function sortedEntries<Entry extends readonly [string, unknown]>(entries: Iterable<Entry>): Entry[] {
  return sortedBy(entries, ([key]) => key);
}

/** For stored JSON, whose keys must come in the same order on every run. */
export function sortedRecord<Value>(entries: Iterable<readonly [string, Value]>): Record<string, Value> {
  return Object.fromEntries(sortedEntries(entries));
}
