import { XmlValue } from "./xml-value.js";

/** Arrays that nest deeper than this are no simple values, and may be inside themselves. */
const DEEPEST_LIST = 100;

/** Whether two simple values, or lists of them, are the same. */
export function sameValue(a: unknown, b: unknown, levels: number = DEEPEST_LIST): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof XmlValue) return a.equals(b);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if ((Array.isArray(a) && Array.isArray(b)) || (a instanceof Uint8Array && b instanceof Uint8Array)) {
    return levels > 0 && a.length === b.length && a.every((item, index) => sameValue(item, b[index], levels - 1));
  }
  // Setters take a whole number for a bigint.
  return typeof a === "bigint"
    ? typeof b === "number" && a == (b as unknown)
    : typeof b === "bigint" && sameValue(b, a);
}
