import { mismatch } from "../classes/describe.js";
import { Invalid } from "./simple-type.js";

export function refuse(found: unknown, expected: string, facet?: string): Invalid {
  return new Invalid(facet ? `facet-${facet}` : "invalid-value", mismatch(found, expected));
}

/** The first fault among the items of a list, with its place; else the items. */
export function mapItems<T, U>(items: readonly T[], convert: (item: T) => U | Invalid): U[] | Invalid {
  const results: U[] = [];
  for (const item of items) {
    const result = convert(item);
    if (result instanceof Invalid) return new Invalid(result.code, `item ${results.length + 1}: ${result.message}`);
    results.push(result);
  }
  // A copy has no spare capacity.
  return results.slice();
}
