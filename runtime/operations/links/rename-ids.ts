import { descend } from "../../model/descend.js";
import { describeValue, instanceExpected } from "../../model/messages.js";
import { refuseIfFrozen } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { isNCName } from "../../xml/chars.js";
import { type Issue, ValidationError } from "../../xml/errors.js";
import { percentDecoded } from "../../xml/percent-decoded.js";
import { type Identifier, identifiersIn, identifyingValues } from "./identifiers.js";
import { withIdsReplaced } from "./pointer.js";

/** Gives an item with each ID that it is, or that it leads to, replaced. */
function withIds(role: Identifier["role"] | undefined, text: string, replace: (id: string) => string): string {
  if (role !== "uri") return role ? replace(text) : text;
  if (!text.startsWith("#")) return text;
  const pointer = percentDecoded(text.slice(1));
  const replaced = withIdsReplaced(pointer, replace);
  // A fragment that had escapes gets them again.
  return replaced === pointer ? text : `#${pointer === text.slice(1) ? replaced : encodeURI(replaced)}`;
}

/**
 * Renames every ID in a tree, in place, and updates the IDREFs, XLinks and `#id` URIs that refer to it. References to
 * IDs outside the tree are not changed.
 *
 * @param rename Returns the new ID. It is called once for each ID, with the instance that has the ID.
 * @throws `ValidationError` if a new ID is not valid or is already in use. The tree is then unchanged.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { renameIds } from "xsdbind/reflect";
 * import { context, shop } from "./generated/index.js";
 *
 * const book = context.unmarshal(readFileSync("orders.xml"), { as: shop.OrderBook });
 * renameIds(book, (id) => `${id}-copy`);
 * const last = book.getOrder()[2]!;
 * console.log(last.getId(), last.getReplaces()); // => A3-copy A1-copy
 * ```
 */
export function renameIds(root: XmlObject, rename: (id: string, owner: XmlObject) => string): void {
  if (!(root instanceof XmlObject)) throw instanceExpected(root);
  const nodes = [...descend(root)].map((node) => ({ ...node, values: identifyingValues(node) }));
  const issues: Issue[] = [];
  const renamed = new Map<string, string>();
  const taken = new Set<string>();
  for (const { object, path, values } of nodes) {
    for (const { role, text } of identifiersIn(values)) {
      if (role !== "id" || renamed.has(text)) continue;
      const id: unknown = rename(text, object);
      if (id !== text && (typeof id !== "string" || !isNCName(id)))
        issues.push({
          code: "invalid-value",
          message: `"${text}" cannot become ${describeValue(id)}, which is no XML name`,
          path,
        });
      else if (taken.has(id as string))
        issues.push({ code: "duplicate-id", message: `the new ID "${String(id)}" is already taken`, path });
      renamed.set(text, String(id));
      taken.add(String(id));
    }
  }
  if (issues.length) throw new ValidationError(issues);

  const changes: (() => void)[] = [];
  for (const { object, path, values } of nodes) {
    const replace = (id: string): string => {
      if (!renamed.has(id) && taken.has(id))
        issues.push({
          code: "duplicate-id",
          message: `the new ID "${id}" would capture this reference to another element`,
          path,
        });
      return renamed.get(id) ?? id;
    };
    for (const value of values) {
      const items = value.items.map((text, index) => withIds(value.roles[index], text, replace));
      if (items.every((text, index) => text === value.items[index])) continue;
      refuseIfFrozen(object);
      const change = value.replace(items);
      if (change instanceof Invalid) issues.push({ ...change, path });
      else changes.push(change);
    }
  }
  if (issues.length) throw new ValidationError(issues);
  for (const change of changes) change();
}
