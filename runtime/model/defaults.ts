import { fieldName } from "../objects/fields.js";
import type { XmlObject } from "../objects/xml-object.js";
import { STORED_SCOPE } from "../values/datatypes/stored-scope.js";
import type { AttributeUse } from "./components.js";
import { ownHomeOfClass } from "./homes.js";

/** The default or fixed value of an attribute, for the getters where no literal can say it. */
export function defaultOf<T>(object: XmlObject, key: string): T {
  const registry = ownHomeOfClass(object.constructor);
  for (
    let type = registry.typeOf(object.constructor);
    type;
    type = type.base?.kind === "complex" ? type.base : undefined
  ) {
    const use = type.layout.members.get(fieldName(key)) as AttributeUse | undefined;
    if (use?.valueConstraint) return use.codec.parse(use.valueConstraint.text, STORED_SCOPE) as T;
  }
  throw new Error(`${object.constructor.name} has no default for ${key}; generate the bindings again`);
}
