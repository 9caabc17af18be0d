// What it means for two trees to say the same. `differences` applies the parts that are exported here.
import { type Child, unmendedAttributes } from "../../model/children.js";
import { describe, type Described } from "../../model/descend.js";
import type { Layout } from "../../model/layout.js";
import type { Registry } from "../../model/registry.js";
import { rootChild } from "../../model/root.js";
import { standInFor } from "../../model/stand-in.js";
import { homeOfObject } from "../../model/tree-home.js";
import { ELEMENT, type Fields, fieldsOf } from "../../objects/fields.js";
import { isEntry, TypedValue } from "../../objects/generic.js";
import { hasValue } from "../../objects/list-values.js";
import { XmlObject } from "../../objects/xml-object.js";
import { sameValue } from "../../values/classes/same-value.js";
import { printAlike } from "../../values/datatypes/same-reading.js";
import { type Codec, Invalid } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";

function sameSimple(a: unknown, b: unknown, codec: Codec | undefined): boolean {
  return sameValue(a, b) || (codec !== undefined && printAlike(codec, a, b));
}

/** What tells a child from another with the same value. */
export function identify({ property, placement, occurrence, value }: Child): string {
  const name = placement instanceof Invalid ? "?" : placement?.element.name.key;
  // Those of an instance are compared with the instance.
  const simple = value instanceof XmlObject || occurrence?.whole ? undefined : occurrence;
  return JSON.stringify([property.key, name, simple?.type, [...(simple?.unknownAttributes ?? [])].sort()]);
}

/** Undefined for a root that has no name, and whose class implies none. */
function nameOfRoot(registry: Registry, root: XmlObject): string | undefined {
  const { placement } = rootChild(registry, root, {}, true);
  const element = placement instanceof Invalid ? undefined : placement!.element;
  return (element?.scope === "global" ? element.name : fieldsOf(root)[ELEMENT])?.key;
}

/** Property by property, as the getters show them, and each text in one piece. */
export function comparableChildren({ children }: Described): Child[] {
  const joined: Child[] = [];
  for (const child of [...children].sort((a, b) => a.property.rank - b.property.rank)) {
    const last = joined.at(-1);
    if (last && !last.placement && !child.placement)
      joined.push({ ...joined.pop()!, value: `${last.value}${child.value}` });
    else if (child.placement || child.value) joined.push(child);
  }
  return joined;
}

function sameMaps(a: unknown, b: unknown): boolean {
  const [x, y] = [a, b].map((map) => (map instanceof Map ? map : new Map()));
  return x!.size === y!.size && [...x!].every(([key, value]) => y!.get(key) === value);
}

/** True for a field that holds children, which are compared one by one. */
export function sameField(layout: Layout, x: Fields, y: Fields, field: string): boolean {
  const member = layout.members.get(field);
  if (member?.kind === "otherAttributes") return sameMaps(x[field], y[field]);
  if (!member || member.kind === "child") return true;
  // Such an attribute is written whether it is set or not.
  const isImplied = member.kind === "attribute" && member.required && member.valueConstraint?.fixed;
  if (isImplied && hasValue(x[field]) !== hasValue(y[field])) {
    return sameSimple(
      x[field] ?? y[field],
      member.codec.parse(member.valueConstraint.text, STORED_SCOPE),
      member.codec,
    );
  }
  return hasValue(x[field]) ? hasValue(y[field]) && sameSimple(x[field], y[field], member.codec) : !hasValue(y[field]);
}

/** All but the children. */
function sameOwnValues({ object: a, layout }: Described, b: XmlObject): boolean {
  const [x, y] = [fieldsOf(a), fieldsOf(b)];
  if (a.isNil() !== b.isNil() || !sameMaps(unmendedAttributes(layout, x), unmendedAttributes(layout, y))) return false;
  return Object.keys({ ...x, ...y }).every((field) => sameField(layout, x, y, field));
}

export function sameType(left: Described, right: Described): boolean {
  return left.layout.parts.at(-1)!.class === right.layout.parts.at(-1)!.class;
}

export function sameRootName(a: XmlObject, b: XmlObject): boolean {
  const [x, y] = [a, b].map((root) => nameOfRoot(homeOfObject(root), root));
  return !x || !y || x === y;
}

export type Pair = [unknown, unknown, (Codec | undefined)?];

/** What must be equal in two children: their values, and the elements in full where simple values came with more. */
export function pairsIn(left: Described, child: Child, right: Described, other: Child): Pair[] {
  const { placement, value } = child;
  const pairs: Pair[] = [[value, other.value, placement instanceof Invalid ? undefined : placement?.codec]];
  if (child.occurrence?.whole ?? other.occurrence?.whole)
    pairs.push([standInFor(left.registry, child), standInFor(right.registry, other)]);
  return pairs;
}

/** Uses `pairs` as its work list. */
export function allEqual(pairs: Pair[], homeOfA?: Registry, homeOfB?: Registry): boolean {
  const compared = new Map<XmlObject, Set<XmlObject>>();
  for (const [x, y, codec] of pairs) {
    if (x instanceof XmlObject && y instanceof XmlObject) {
      const partners = compared.get(x) ?? new Set();
      if (x === y || partners.has(y)) continue;
      compared.set(x, partners.add(y));
      const [left, right] = [describe(x, homeOfA), describe(y, homeOfB)];
      const [children, others] = [comparableChildren(left), comparableChildren(right)];
      if (!sameType(left, right) || children.length !== others.length || !sameOwnValues(left, y)) return false;
      for (const [index, child] of children.entries()) {
        const other = others[index]!;
        if (identify(child) !== identify(other)) return false;
        pairs.push(...pairsIn(left, child, right, other));
      }
    } else if (x instanceof TypedValue && y instanceof TypedValue) pairs.push([x.type, y.type], [x.value, y.value]);
    else if (sameSimple(x, y, codec)) continue;
    else if (isEntry(x) && isEntry(y)) pairs.push([x.name, y.name], [x.value, y.value]);
    else return false;
  }
  return true;
}

/**
 * Returns whether two instances, entries or values are deeply equal. It compares classes, element names, values and the
 * order within each list. It ignores prefixes, schema locations, the spelling of values and the order between
 * properties.
 *
 * @example
 * ```ts
 * import { create, equals } from "xsdbind";
 * import { shop } from "./generated/index.js";
 *
 * const item = (price: string) => create(shop.Item, { sku: "CU-220", title: "Cup", quantity: 6, price });
 * console.log(equals(item("4.20"), item("4.2"))); // => true
 * console.log(equals(item("4.20"), item("4.25"))); // => false
 * ```
 */
export function equals(a: unknown, b: unknown): boolean {
  if (!(a instanceof XmlObject && b instanceof XmlObject)) return allEqual([[a, b]]);
  return sameRootName(a, b) && allEqual([[a, b]], homeOfObject(a), homeOfObject(b));
}
