// What has gone to a sink cannot be changed. A snapshot of it shows later whether its objects still say the same.
import { childFor, itemsOf } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { ELEMENT, type Fields, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { isEntry, TypedValue } from "../../objects/generic.js";
import { hasValue } from "../../objects/list-values.js";
import { XmlObject } from "../../objects/xml-object.js";
import { textOf } from "../../values/datatypes/convert.js";
import { type Codec, Invalid } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";

/** Names and values in a row, to be compared by `sameValue`. Nothing in it can change. */
export type Snapshot = readonly unknown[];

function frozenValue(value: unknown, codec: Codec | undefined): unknown {
  if (typeof value !== "object") return value;
  if (codec?.adapters) {
    const text = textOf(codec, value, STORED_SCOPE);
    return text instanceof Invalid ? value : text;
  }
  if (value instanceof Map) return [...value].flat();
  return Array.isArray(value) ? [...value] : value instanceof Uint8Array ? new Uint8Array(value) : value;
}

/** Visits all that an instance says apart from its children, by a name for messages. */
function visitOwnValues(layout: Layout, object: Fields, visit: (name: string, value: unknown) => void): void {
  for (const field of Object.keys(object)) {
    const member = layout.members.get(field);
    const value = object[field];
    if (member?.kind === "child" || !member || !hasValue(value)) continue;
    if (member.kind !== "otherAttributes") visit(member.key, frozenValue(value, member.holder.codec));
    else if (!(value instanceof Map) || value.size) visit(member.key, frozenValue(value, undefined));
  }
  const occurrence = object[OCCURRENCE];
  if (object[ELEMENT]) visit("the element's name", object[ELEMENT].key);
  if (occurrence?.nil) visit("xsi:nil", true);
  if (occurrence?.showsType) visit("xsi:type", true);
  if (occurrence?.unknownAttributes?.size)
    visit("an unknown attribute", frozenValue(occurrence.unknownAttributes, undefined));
}

/** What an instance puts in its start tag, by name. */
export function snapshotOfStartTag(layout: Layout, object: Fields): Map<string, unknown> {
  const values = new Map<string, unknown>();
  visitOwnValues(layout, object, (name, value) => values.set(name, value));
  return values;
}

/** An item of a property, with all that is in it. */
export function snapshotOfItem(registry: Registry, layout: Layout, property: Property, item: unknown): Snapshot {
  if (typeof item !== "object") return [item];
  const parts: unknown[] = [];
  /** A work list, as trees can be deep, which numbers the instances, as they can be inside themselves. */
  const instances = new Map<XmlObject, number>();

  function addItem(layout: Layout, property: Property, item: unknown): void {
    let value = item;
    let codec: Codec | undefined;
    if (typeof item === "object" && !(item instanceof XmlObject)) {
      const child = childFor(registry, layout, property, item, 0);
      if (property.shape !== "value" && isEntry(item)) parts.push(item.name);
      value = child.value;
      codec = child.placement instanceof Invalid ? undefined : child.placement?.holder.codec;
    }
    if (value instanceof TypedValue) return void parts.push([value.type, frozenValue(value.value, undefined)]);
    if (!(value instanceof XmlObject)) return void parts.push(frozenValue(value, codec));
    if (!instances.has(value)) instances.set(value, instances.size);
    parts.push(instances.get(value));
  }

  function addItems(layout: Layout, object: Fields, property: Property): void {
    const items = itemsOf(object, property);
    if (items instanceof Invalid) return void parts.push(items.message);
    if (items.length) parts.push(property.key, items.length);
    for (const item of items) addItem(layout, property, item);
  }

  addItem(layout, property, item);
  for (const instance of instances.keys()) {
    const object = fieldsOf(instance);
    const own = registry.typeOf(instance.constructor)?.layout;
    parts.push(instance.constructor);
    if (!own) continue;
    visitOwnValues(own, object, (name, value) => parts.push(name, value));
    for (const field of Object.keys(object)) {
      const member = own.members.get(field);
      if (member?.kind === "child") addItems(own, object, member);
    }
    addItems(own, object, UNKNOWN);
  }
  return parts;
}
