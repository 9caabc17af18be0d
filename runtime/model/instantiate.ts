import { type Fields, fieldsOf } from "../objects/fields.js";
import type { XmlClass } from "../objects/origin.js";
import { XmlObject } from "../objects/xml-object.js";
import type { ComplexType } from "./complex-type.js";
import { describeValue } from "./messages.js";
import type { Registry } from "./registry.js";

/** Makes the instance for a type: of the user's subclass of its generated class, if there is one. Undefined if there are none. */
export function instantiator(
  registry: Registry,
  subclasses: readonly XmlClass[] | undefined,
): ((type: ComplexType) => Fields) | undefined {
  if (!subclasses?.length) return undefined;
  const byClass = new Map<object, XmlClass>();
  for (const subclass of subclasses) {
    const generated =
      typeof subclass === "function" && subclass.prototype instanceof XmlObject && registry.typeOf(subclass)?.class;
    if (!generated)
      throw new TypeError(
        `classes has ${subclass?.name ?? describeValue(subclass)}, which extends no class of these bindings`,
      );
    if ((byClass.get(generated) ?? subclass) !== subclass)
      throw new TypeError(`classes has two subclasses of ${generated.name}`);
    byClass.set(generated, subclass);
  }
  return (type) => fieldsOf(new ((byClass.get(type.class) ?? type.class) as ComplexType["class"])());
}
