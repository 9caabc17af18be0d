import { descend } from "../../model/descend.js";
import type { Entry } from "../../objects/generic.js";
import type { XmlClass } from "../../objects/origin.js";
import type { XmlObject } from "../../objects/xml-object.js";

/** An instance that `walk` has found, and where it is. */
export interface Visit<T extends XmlObject = XmlObject> {
  /** The instance. */
  readonly object: T;
  /** Its path, in the form that issues use, such as `/core:CityModel/core:cityObjectMember[3]/bldg:Building`. */
  readonly path: string;
  /** The instance that contains it. */
  readonly parent: XmlObject;
}

/**
 * Iterates over the instances below a root, in document order. The root itself is not included. With `type`, yields
 * only the instances of that class and its subclasses.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { walk } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = context.unmarshal(readFileSync("order.xml"));
 * for (const { object, path } of walk(order, shop.Item)) console.log(path, object.getTitle());
 * // => /shop:order/shop:item Green tea
 * // => /shop:order/shop:item[2] Cup
 * ```
 */
export function* walk<T extends XmlObject = XmlObject>(
  root: XmlObject | Entry,
  type?: XmlClass<T>,
): Generator<Visit<T>, void, undefined> {
  for (const { object, path, parent } of descend(root)) {
    if (parent && (!type || object instanceof type)) yield { object: object as T, path, parent: parent.object };
  }
}
