type Makers<T> = { readonly [Key in keyof T]: () => T[Key] };

/** A frozen object with some plain members, and some that are worked out when first read. Components refer to each other in cycles. */
export function withLazy<Plain extends object, Lazy extends object>(plain: Plain, makers: Makers<Lazy>): Plain & Lazy {
  for (const [key, make] of Object.entries<() => unknown>(makers)) {
    let made: [unknown] | undefined;
    Object.defineProperty(plain, key, { enumerable: true, get: () => (made ??= [Object.freeze(make())])[0] });
  }
  return Object.freeze(plain) as Plain & Lazy;
}

/** A `Map` or a `WeakMap`. */
type Cache<Key, Value> = Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown };

/** The value for a key, which is made the first time. */
export function once<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}
