import { intern } from "../xml/v8-tuning.js";

/** The field that stores a property: its key, unless that could be the name of an accessor. */
export function fieldName(key: string): string {
  return intern(/^(get|set|isSet|unset)\P{Ll}/u.test(key) ? `$${key}` : key);
}
