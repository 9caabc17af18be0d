import type { DataPath, Issue } from "../xml/errors.js";
import type { Property } from "./components.js";

/** The keys from an object to an item of one of its properties. */
export function keysToItem({ key, list }: Property, index: number): DataPath {
  return list ? [key, index] : [key];
}

/** The same, to the item's value. A wildcard holds instances as they are, and other values in `{ name, value }` entries. */
export function keysToValue(property: Property, index: number, isInstance: boolean): DataPath {
  const isInEntry = property.shape === "entry" || (property.shape === "any" && !isInstance);
  return isInEntry ? [...keysToItem(property, index), "value"] : keysToItem(property, index);
}

/** Only the data can tell an index from a key that is made of digits. */
function followPointer(pointer: string, data: unknown): DataPath {
  let held = data;
  return (pointer === "/" ? [] : pointer.split("/").slice(1)).map((token) => {
    const key = Array.isArray(held) ? Number(token) : token.replaceAll("~1", "/").replaceAll("~0", "~");
    held = (held as Record<string | number, unknown> | null | undefined)?.[key];
    return key;
  });
}

/** Adds `dataPath` to the issues that have only a JSON Pointer into the caller's data. */
export function withDataPaths(issues: readonly Issue[], data: unknown): Issue[] {
  return issues.map((issue) => ({ ...issue, dataPath: issue.dataPath ?? followPointer(issue.path, data) }));
}
