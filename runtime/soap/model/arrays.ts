import { describeValue } from "../../model/messages.js";
import { GenericElement, isEntry, TypedValue } from "../../objects/generic.js";
import { XmlObject } from "../../objects/xml-object.js";
import { XSI_NIL } from "../../xml/xsi.js";
import type { EncodedArray } from "./types.js";

/** On free markup under a wildcard, `xsi:nil` is an attribute like any other. */
function isNil(value: unknown): boolean {
  if (value instanceof GenericElement && value.isSetOtherAttributes() && !value.isSetContent())
    return /^(true|1)$/.test(value.getOtherAttributes().get(XSI_NIL.key) ?? "") || value.isNil();
  return value instanceof XmlObject ? value.isNil() : value instanceof TypedValue && value.value === null;
}

/** The items as their elements hold them. An array's class has one list, beside attributes of simple types. */
export function heldItems(array: object): unknown[] {
  const items = (Object.values(array).find(Array.isArray) ?? []) as unknown[];
  return items.map((item) => {
    const value = isEntry(item) ? item.value : item;
    return isNil(value) ? null : value;
  });
}

/**
 * The items of a SOAP-encoded array, in a new JavaScript array. A nil or absent array has none.
 *
 * @example
 * const names = itemsOf(issue.getComponents()).map((component) => component?.getName());
 */
export function itemsOf<Item>(array: EncodedArray<Item> | null | undefined): readonly Item[];
export function itemsOf(array: XmlObject | null | undefined): readonly unknown[];
export function itemsOf(array: object | null | undefined): unknown[] {
  if (array == null) return [];
  if (!(array instanceof XmlObject)) throw new TypeError(`found ${describeValue(array)}; expected an encoded array`);
  return heldItems(array).map((item) => (item instanceof TypedValue ? item.value : item));
}
