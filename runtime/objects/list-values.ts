import { sameValue } from "../values/classes/same-value.js";

/**
 * Marks an array that a getter made up for an unset `xs:list` value, and gives what it held then. The mark is on the
 * array, and is a function, so that it holds behind the proxies of Vue and Immer.
 */
const UNTOUCHED = Symbol();
type List = unknown[] & { [UNTOUCHED]?: () => readonly unknown[] };

/** A live array for an unset `xs:list` value. It counts as set once it is changed. */
export function unsetList<T>(initial: readonly T[] = []): T[] {
  return Object.defineProperty([...initial], UNTOUCHED, { value: () => initial, configurable: true });
}

/** What a setter stores, which counts as set even if it is empty. Another object's unset list stays unset there. */
export function adoptList<T>(list: T, current: unknown): T {
  const isAdopted =
    !(list as List | undefined)?.[UNTOUCHED] ||
    ((list === current || hasValue(list)) && Reflect.deleteProperty(list as List, UNTOUCHED));
  return isAdopted ? list : ([...(list as List)] as T);
}

/** Whether an attribute, a simple content or a single element has a value. */
export function hasValue(value: unknown): boolean {
  if (!Array.isArray(value)) return value !== undefined;
  const initial = (value as List)[UNTOUCHED];
  return !initial || !sameValue(initial(), value);
}

/** A copy that is set exactly if the original is. */
export function copyList<T>(list: readonly T[], copy: (item: T) => T): T[] {
  return hasValue(list) ? list.map(copy) : unsetList(list.map(copy));
}

/** Gives an unset field the array or map that its getter returns. A frozen object's is not kept, and refuses changes. */
export function live<T extends object>(owner: object, field: string, initial: T): T {
  // Reading it back gives the proxy, where the owner is behind one.
  if (Reflect.set(owner, field, initial)) return (owner as Record<string, T>)[field] ?? initial;
  return Object.freeze(initial instanceof Map ? Object.defineProperty(initial, "set", {}) : initial);
}
