import { withDataPaths } from "../../model/data-path.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { ValidationError } from "../../xml/errors.js";
import { Builder } from "./builder.js";
import type { DataOf, JsonForm } from "./data-types.js";
import { homeOfGivenClass } from "./given-class.js";

/**
 * An instance from nested plain data, from its JSON form, or from a mix of both. Instances in the data are taken as they are.
 *
 * Throws a `ValidationError` for an unknown key, and for a value that its type refuses. What is missing is left to the
 * compiler and to `marshal`, so that an object can be finished later. Data deeper than the default of `limits.depth`
 * gets a `LimitError`.
 */
export function create<T extends XmlObject>(Class: new () => T, data: DataOf<T> | JsonForm): T {
  const builder = new Builder(homeOfGivenClass(Class));
  const made = builder.build(Class, data);
  if (builder.issues.length) throw new ValidationError(withDataPaths(builder.issues, data));
  return made as T;
}
