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
 * Returns the items of a SOAP-encoded array (rpc/encoded) in a new JavaScript array. For a nil or absent array, the
 * result is empty.
 *
 * @example
 * ```ts
 * import { createClient, createHandler, itemsOf } from "xsdbind/soap";
 * import { People } from "./people/soap-services.js";
 *
 * // In this rpc/encoded service, a group's `members` is an encoded array of strings.
 * const handler = createHandler(People, { gather: ({ names }) => ({ group: { members: names ?? [] } }) });
 * const client = createClient(People, {
 *   endpoint: "http://127.0.0.1/people",
 *   fetch: (url, init) => handler(new Request(url, init)),
 * });
 * const { group } = await client.gather({ names: ["Ada", "Grace"] });
 * console.log(itemsOf(group?.getMembers())); // => [ 'Ada', 'Grace' ]
 * ```
 */
export function itemsOf<Item>(array: EncodedArray<Item> | null | undefined): readonly Item[];
/** Returns the items of an encoded array whose item type the compiler does not know. */
export function itemsOf(array: XmlObject | null | undefined): readonly unknown[];
export function itemsOf(array: object | null | undefined): unknown[] {
  if (array == null) return [];
  if (!(array instanceof XmlObject)) throw new TypeError(`found ${describeValue(array)}; expected an encoded array`);
  return heldItems(array).map((item) => (item instanceof TypedValue ? item.value : item));
}
