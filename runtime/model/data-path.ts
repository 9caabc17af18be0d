import type { DataPath, Issue } from "../xml/errors.js";
import type { Property } from "./components.js";
import { pointerInto } from "./messages.js";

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

/** Turns paths among objects into paths in the JSON that they came from, of whose lists the items at `dropped` are missing. */
export function withDroppedItems(issues: readonly Issue[], dropped: ReadonlySet<string>): readonly Issue[] {
  if (!dropped.size) return issues;
  const inJson = (path: DataPath): DataPath => {
    let pointer = "";
    return path.map((key) => {
      if (typeof key === "number") for (let at = 0; at <= key; at++) if (dropped.has(pointerInto(pointer, at))) key++;
      pointer = pointerInto(pointer, key);
      return key;
    });
  };
  return issues.map((issue) => ({
    ...issue,
    ...(issue.dataPath && { dataPath: inJson(issue.dataPath) }),
    ...(issue.fields && { fields: issue.fields.map(inJson) }),
  }));
}

/** Adds `dataPath` to the issues that have only a JSON Pointer into the caller's data. */
export function withDataPaths(issues: readonly Issue[], data: unknown): Issue[] {
  return issues.map((issue) => ({ ...issue, dataPath: issue.dataPath ?? followPointer(issue.path, data) }));
}
