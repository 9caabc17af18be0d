// Whatever is written passes through these, so that the order of the samples leaves no trace.

export function sorted(keys: Iterable<string>): string[] {
  return [...keys].sort();
}

export function sortedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] {
  return [...items].sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}
