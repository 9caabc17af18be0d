import { fieldsOf } from "../objects/fields.js";
import type { XmlObject } from "../objects/xml-object.js";
import { STORED_SCOPE } from "../values/datatypes/stored-scope.js";
import { ownHomeOfClass } from "./homes.js";

/** The simple content of an instance as XML spells it, but a QName as `{namespace}local`. Empty while it is unset. */
export function textOf(object: XmlObject): string {
  const content = ownHomeOfClass(object.constructor).typeOf(object.constructor)!.layout.value;
  const value = content && fieldsOf(object)[content.field];
  const text = content?.type.hasQNames ? undefined : content?.codec.printUnchecked(value, STORED_SCOPE as never);
  return typeof text === "string"
    ? text
    : [value]
        .flat()
        .map((item) => (Array.isArray(item) ? "" : item))
        .join(" ");
}
