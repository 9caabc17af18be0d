import { sameValue } from "../values/classes/same-value.js";

/** The arrays that a getter made up for an unset `xs:list` value, with what they held then. */
const untouched = new WeakMap<readonly unknown[], readonly unknown[]>();

/** A live array for an unset `xs:list` value. It counts as set once it is changed. */
export function unsetList<T>(initial: readonly T[] = []): T[] {
  const list = [...initial];
  untouched.set(list, initial);
  return list;
}

/** What a setter stores, which counts as set even if it is empty. Another object's unset list stays unset there. */
export function adoptList<T>(list: T, current: unknown): T {
  if (!Array.isArray(list) || list === current || hasValue(list)) untouched.delete(list as unknown[]);
  else return [...list] as T;
  return list;
}

/** Whether an attribute, a simple content or a single element has a value. */
export function hasValue(value: unknown): boolean {
  if (!Array.isArray(value)) return value !== undefined;
  const initial = untouched.get(value);
  return !initial || !sameValue(initial, value);
}

/** A copy that is set exactly if the original is. */
export function copyList<T>(list: readonly T[], copy: (item: T) => T): T[] {
  return hasValue(list) ? list.map(copy) : unsetList(list);
}
