export function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function withoutUndefined<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** Undefined where there are no entries, so that descriptors and manifests leave the table out. */
export function recordUnlessEmpty<Value>(
  entries: Iterable<readonly [string, Value]> = [],
): Record<string, Value> | undefined {
  const list = [...entries];
  return list.length ? Object.fromEntries(list) : undefined;
}
