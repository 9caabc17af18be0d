import { fullName } from "../../model/entry-names.js";
import type { Registry } from "../../model/registry.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { WriteOptions } from "./options.js";

/** Tells the elements that the option `cdata` names; undefined if it names none. */
export function cdataTest(
  registry: Registry,
  names: WriteOptions["cdata"],
): ((name: ExpandedName) => boolean) | undefined {
  if (names !== undefined && !Array.isArray(names)) throw new TypeError("cdata must be a list of element names");
  if (!names?.length) return undefined;
  const wanted = new Set(
    names.map((name) =>
      typeof name !== "string" ? fullName(name) : /[:{]/.test(name) ? fullName(registry.resolveName(name)) : name,
    ),
  );
  return (name) => wanted.has(name.local) || wanted.has(fullName(name));
}
