import { unmendedAttributes } from "../model/children.js";
import type { Described } from "../model/descend.js";
import { fieldsOf } from "../objects/fields.js";
import { sameField } from "../operations/tree/equals.js";
import { type ExpandedName, parseNameKey } from "../xml/expanded-name.js";
import { XSI_NIL } from "../xml/xsi.js";

/** One place where two trees differ. */
export interface Difference {
  /**
   * The path, in the form that issues use, such as `/order/item[3]/@sku`. Indexes refer to the first tree, except for
   * an inserted item.
   */
  readonly path: string;
  /** The value, text or instance in the first tree. Undefined if it has none there. */
  readonly before: unknown;
  /** The value, text or instance in the second tree. Undefined if it has none there. */
  readonly after: unknown;
}

/** Where two instances of one type differ in anything but their children. */
export function ownDifferences(left: Described, right: Described, path: string): Difference[] {
  const { layout, registry } = left;
  const [x, y] = [fieldsOf(left.object), fieldsOf(right.object)];
  const found: Difference[] = [];
  const pathTo = (attribute: ExpandedName): string => `${path}/@${registry.display(attribute)}`;

  function compareMaps(...maps: [unknown, unknown]): void {
    const [a, b] = maps.map((map) => (map instanceof Map ? (map as Map<string, unknown>) : new Map<string, unknown>()));
    for (const key of new Set([...a!.keys(), ...b!.keys()])) {
      const [before, after] = [a!.get(key), b!.get(key)];
      if (before !== after) found.push({ path: pathTo(parseNameKey(key)), before, after });
    }
  }

  const [wasNil, isNil] = [left.object.isNil(), right.object.isNil()];
  if (wasNil !== isNil) found.push({ path: pathTo(XSI_NIL), before: wasNil, after: isNil });
  for (const field of Object.keys({ ...x, ...y })) {
    if (sameField(layout, x, y, field)) continue;
    const member = layout.members.get(field)!;
    if (member.kind === "otherAttributes") compareMaps(x[field], y[field]);
    else
      found.push({ path: member.kind === "attribute" ? pathTo(member.name) : path, before: x[field], after: y[field] });
  }
  compareMaps(unmendedAttributes(layout, x), unmendedAttributes(layout, y));
  return found;
}
