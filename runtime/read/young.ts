// Once most of what a literal makes has lived long, as in a large document, V8 allocates all that follow among its old
// objects. Every later document would then outlive its use, until a full collection. So the reader makes its lists and
// entries without literals.
import type { Entry } from "../objects/generic.js";

export function listOf(...items: unknown[]): unknown[] {
  return items;
}

function initEntry(this: Entry, name: string, value: unknown): void {
  this.name = name;
  this.value = value;
}
initEntry.prototype = Object.prototype;

/** Makes a plain object, which nothing tells from `{ name, value }`. */
export const PlainEntry = initEntry as unknown as new (name: string, value: unknown) => Entry;
