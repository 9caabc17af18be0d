import { copyList } from "../../objects/list-values.js";
import { XmlValue } from "../../values/classes/xml-value.js";
import { AdaptedValue, type Adapter, type Adapters } from "../../values/datatypes/adapted-values.js";

type Container = Record<PropertyKey, unknown>;

/** An empty object of the same built-in class, or for one without parts, a copy. Undefined for any other class. */
function blankLike(value: object): object | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return Object.create(prototype) as object;
  if (prototype === Array.prototype) return Array<unknown>((value as unknown[]).length);
  if (prototype === Map.prototype) return new Map();
  if (prototype === Set.prototype) return new Set();
  if (prototype === Date.prototype) return new Date(value as Date);
  return prototype === Uint8Array.prototype ? new Uint8Array(value as Uint8Array) : undefined;
}

/** Copies plain data at any depth. Functions and instances of other classes may hide state, and stay shared. */
function copyData(root: object): { copy: unknown; isComplete: boolean } {
  const copies = new Map<object, object>();
  let isComplete = true;
  function copyOf(value: unknown): unknown {
    if (Object(value) !== value || value instanceof XmlValue) return value;
    const made = copies.get(value as object) ?? blankLike(value as object);
    if (made) copies.set(value as object, made);
    else isComplete = false;
    return made ?? value;
  }
  const copy = copyOf(root);
  for (const [from, to] of copies) {
    if (from instanceof Uint8Array) continue;
    if (from instanceof Map) for (const [key, value] of from) (to as typeof from).set(copyOf(key), copyOf(value));
    if (from instanceof Set) for (const value of from) (to as typeof from).add(copyOf(value));
    for (const key of Reflect.ownKeys(from)) {
      if (key === "length" && Array.isArray(from)) continue;
      const { enumerable, get } = Object.getOwnPropertyDescriptor(from, key)!;
      if (get) isComplete = false;
      const value = get ? undefined : copyOf((from as Container)[key]);
      const own = get
        ? Object.getOwnPropertyDescriptor(from, key)!
        : { value, enumerable: enumerable!, writable: true };
      Object.defineProperty(to, key, { ...own, configurable: true });
    }
  }
  return { copy, isComplete };
}

/** What an adapter makes of its own text for a value. Undefined unless that has the same text. */
function reparsed(value: object, adapter: Adapter): unknown {
  try {
    const text = adapter.print(value);
    const made = adapter.parse(text);
    return adapter.print(made) === text ? AdaptedValue.mark(made, adapter) : undefined;
  } catch {
    // The value is not valid, or belongs to another member of a union.
    return undefined;
  }
}

/**
 * Plain data is copied part by part, which keeps what its text does not say. Only the adapter can make anything else.
 * What it cannot print is shared, which is better than losing it.
 */
export function copyAdapted(value: unknown, adapters?: Adapters): unknown {
  if (typeof value !== "object" || value === null || value instanceof XmlValue) return value;
  const maker = AdaptedValue.adapterOf(value);
  if (!maker && adapters?.items.length && Array.isArray(value))
    return copyList(value, (item) => copyAdapted(item, { whole: adapters.items, items: [] }));
  const candidates = new Set([...(maker ? [maker] : []), ...(adapters?.whole ?? [])]);
  const made = [...candidates].map((adapter) => reparsed(value, adapter)).filter((one) => one instanceof Object);
  // An adapter that gives one object for each text, such as a constant, may know its values by identity.
  if (made.includes(value)) return value;
  const { copy, isComplete } = copyData(value);
  if (isComplete) return maker ? AdaptedValue.mark(copy, maker) : copy;
  return made.find((one) => one.constructor === value.constructor) ?? made[0] ?? copy;
}
