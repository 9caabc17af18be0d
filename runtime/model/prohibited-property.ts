import { setFields, type XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import type { ComplexType } from "./complex-type.js";

/** Returns an error if a field is set although the object's type, a restriction, has dropped its property. */
export function prohibitedProperty(type: ComplexType, object: XmlObject, field: string): Invalid | undefined {
  if (!type.dropped(field) || !setFields(object).some(([set]) => set === field)) return undefined;
  return new Invalid("prohibited-property", `${field} is set, but ${type.class.name} does not allow it`);
}
