import { fieldName } from "../../objects/fields.js";
import { isEntry } from "../../objects/generic.js";
import type { DataPath } from "../../xml/errors.js";

/** The data path for a `path` of `toJSON`, which leaves out the `value` of entries. No property's key is a number. */
export function dataPathAmongObjects(root: unknown, path: string): DataPath {
  const keys: (string | number)[] = [];
  let held = root;
  for (const token of path.split("/").slice(1)) {
    const isIndex = /^\d+$/.test(token);
    keys.push(isIndex ? Number(token) : token);
    held = (held as Record<string, unknown> | null | undefined)?.[isIndex ? token : fieldName(token)];
    if (!isEntry(held)) continue;
    keys.push("value");
    held = held.value;
  }
  return keys;
}
