import { type Atomic, isNumeric } from "./atomic.js";
import { equalityKey, familyOf } from "./compare.js";
import { toDouble } from "./numeric.js";

/**
 * The keys under which a value is stored, and those under which an equal one may have been. Numbers need several,
 * since an exact number equals a float or a double once it is rounded to that type.
 */
function keysOf(value: Atomic): { stored: string[]; sought: string[] } {
  if (!isNumeric(value)) {
    const keys = [`${familyOf(value)} ${equalityKey(value)}`];
    return { stored: keys, sought: keys };
  }
  const number = toDouble(value);
  if (value.kind === "float" || value.kind === "double") {
    const own = `${value.kind} ${number}`;
    return { stored: [own], sought: [`float ${number}`, `double ${number}`, `as ${own}`] };
  }
  const exact = `exact ${equalityKey(value)}`;
  const promoted = [`float ${Math.fround(number)}`, `double ${number}`];
  return { stored: [exact, ...promoted.map((key) => `as ${key}`)], sought: [exact, ...promoted] };
}

/** A set of values under `eq`, except that NaN equals itself. */
export class ValueSet {
  private readonly keys = new Set<string>();

  has(value: Atomic): boolean {
    return keysOf(value).sought.some((key) => this.keys.has(key));
  }

  add(value: Atomic): void {
    for (const key of keysOf(value).stored) this.keys.add(key);
  }
}

export function distinctValues(values: Iterable<Atomic>): Atomic[] {
  const seen = new ValueSet();
  const distinct = [];
  for (const value of values) {
    if (seen.has(value)) continue;
    seen.add(value);
    distinct.push(value);
  }
  return distinct;
}
