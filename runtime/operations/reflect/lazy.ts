type Makers<T> = { readonly [Key in keyof T]: () => T[Key] };

const MAKERS = Symbol("makers");

/** Views share their getters. With getters of its own, V8 would keep each view as a large hash table. */
const accessors = new Map<string, PropertyDescriptor>();

function accessorFor(key: string): PropertyDescriptor {
  function get(this: { readonly [MAKERS]: Record<string, (() => unknown) | [made: unknown]> }): unknown {
    const makers = this[MAKERS];
    const member = makers[key]!;
    return (typeof member === "function" ? (makers[key] = [Object.freeze(member())]) : member)[0];
  }
  if (!accessors.has(key)) accessors.set(key, { enumerable: true, get });
  return accessors.get(key)!;
}

/** A frozen object with some plain members, and some that are worked out when first read. Components refer to each other in cycles. */
export function withLazy<Plain extends object, Lazy extends object>(plain: Plain, makers: Makers<Lazy>): Plain & Lazy {
  Object.defineProperty(plain, MAKERS, { value: makers });
  for (const key in makers) Object.defineProperty(plain, key, accessorFor(key));
  return Object.freeze(plain) as Plain & Lazy;
}

/** A `Map` or a `WeakMap`. */
type Cache<Key, Value> = Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown };

/** The value for a key, which is made the first time. */
export function once<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}
