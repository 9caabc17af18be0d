import { withDataPaths } from "../../model/data-path.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { ValidationError } from "../../xml/errors.js";
import { Builder } from "./builder.js";
import type { DataOf, JsonForm } from "./data-types.js";
import { homeOfGivenClass } from "./given-class.js";

/**
 * Builds an instance from nested plain data, from its JSON form, or from a mix of both. Strings and numbers are
 * converted to the schema's types. Instances in the data are used as they are, not copied.
 *
 * A missing property is not an error here, so that you can finish the object later. The compiler and `marshal` report
 * it.
 *
 * @throws `ValidationError` for an unknown key, or a value that is not valid for its type.
 * @throws `LimitError` if the data is nested deeper than the default of `limits.depth`.
 *
 * @example
 * ```ts
 * import { create } from "xsdbind";
 * import { shop } from "./generated/index.js";
 *
 * const order = create(shop.Order, {
 *   id: "A1",
 *   placed: "2026-03-14",
 *   customer: { name: "Harbour Café" },
 *   itemOrDiscountOrNote: [{ name: "note", value: "Deliver before noon." }],
 * });
 * console.log(order.getCustomer().getName(), order.getPlaced().year); // => Harbour Café 2026
 * ```
 */
export function create<T extends XmlObject>(Class: new () => T, data: DataOf<T> | JsonForm): T {
  const builder = new Builder(homeOfGivenClass(Class));
  const made = builder.build(Class, data);
  if (builder.issues.length) throw new ValidationError(withDataPaths(builder.issues, data));
  return made as T;
}
