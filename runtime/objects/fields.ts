/** The element that an instance was read as, or was told to be. */
export const ELEMENT: unique symbol = Symbol("element");

/** What an instance or an entry holds beyond its properties. */
export const OCCURRENCE: unique symbol = Symbol("occurrence");

/** An instance or a root entry, as the runtime sees it. */
export interface Fields {
  [field: string]: unknown;
  [ELEMENT]?: ExpandedName;
  [OCCURRENCE]?: Occurrence;
}

export function fieldsOf(object: object): Fields {
  return object as Fields;
}

import type { ExpandedName } from "../xml/expanded-name.js";
import { intern } from "../xml/v8-tuning.js";
import type { Occurrence } from "./occurrence.js";

/** The field that stores a property: its key, unless that could be the name of an accessor. */
export function fieldName(key: string): string {
  return intern(/^(get|set|isSet|unset)\P{Ll}/u.test(key) ? `$${key}` : key);
}

/** A shallow copy of an instance with some fields replaced. Its constructor is not run. */
export function copyWith<T extends object>(instance: T, changes: Fields): T {
  return Object.assign(Object.create(Object.getPrototypeOf(instance) as object) as T, instance, changes);
}
