import { Invalid } from "../datatypes/simple-type.js";
import type { Child } from "../model/children.js";
import { rootChild } from "../write/root.js";
import { type Described, describe } from "./descend.js";
import { isEntry, TypedValue } from "./generic.js";
import { fieldsOf, KEPT } from "./kept.js";
import { hasValue } from "./list-values.js";
import { originOf } from "./origin.js";
import { sameValue } from "./same-value.js";
import { XmlObject } from "./xml-object.js";

/** What tells a child from another with the same value. */
function identify({ placement, note }: Child): string {
  return `${placement instanceof Invalid ? "?" : placement?.element.name.key} ${note?.type}`;
}

function sameMaps(a: unknown, b: unknown): boolean {
  const [x, y] = [a, b].map((map) => (map instanceof Map ? map : new Map()));
  return x!.size === y!.size && [...x!].every(([key, value]) => y!.get(key) === value);
}

/** All but the children. */
function sameOwnValues({ object: a, layout }: Described, b: XmlObject): boolean {
  const [x, y] = [fieldsOf(a), fieldsOf(b)];
  if (a.isNil() !== b.isNil() || !sameMaps(x[KEPT]?.unknownAttributes, y[KEPT]?.unknownAttributes)) return false;
  return Object.keys({ ...x, ...y }).every((field) => {
    const kind = layout.members.get(field)?.kind;
    if (kind === "otherAttributes") return sameMaps(x[field], y[field]);
    if (kind === "child" || !kind) return true;
    return hasValue(x[field]) ? hasValue(y[field]) && sameValue(x[field], y[field]) : !hasValue(y[field]);
  });
}

/**
 * Whether two instances, entries or values say the same: class, element names, order and values.
 * Prefixes, schema locations and spelling do not count.
 */
export function equals(a: unknown, b: unknown): boolean {
  if (a instanceof XmlObject && b instanceof XmlObject) {
    const [x, y] = [a, b].map((root) => rootChild(originOf(root.constructor).home.registry(), root, {}, true));
    // One that no element was chosen for may be any.
    if (
      [x, y].every((root) => !(root!.placement instanceof Invalid) && root!.placement!.element.scope === "global") &&
      identify(x!) !== identify(y!)
    )
      return false;
  }
  const pairs: [unknown, unknown][] = [[a, b]];
  const compared = new Map<XmlObject, Set<XmlObject>>();
  for (const [x, y] of pairs) {
    if (x instanceof XmlObject && y instanceof XmlObject) {
      const partners = compared.get(x) ?? new Set();
      if (x === y || partners.has(y)) continue;
      compared.set(x, partners.add(y));
      const [left, right] = [describe(x), describe(y)];
      if (left.layout !== right.layout || left.children.length !== right.children.length || !sameOwnValues(left, y))
        return false;
      for (const [index, child] of left.children.entries()) {
        const other = right.children[index]!;
        if (identify(child) !== identify(other)) return false;
        pairs.push([child.note?.object ?? child.value, other.note?.object ?? other.value]);
      }
    } else if (x instanceof TypedValue && y instanceof TypedValue) pairs.push([x.type, y.type], [x.value, y.value]);
    else if (isEntry(x) && isEntry(y)) pairs.push([x.name, y.name], [x.value, y.value]);
    else if (!sameValue(x, y)) return false;
  }
  return true;
}
