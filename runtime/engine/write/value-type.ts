import type { Placement, Type } from "../../model/components.js";
import { describeValue } from "../../model/messages.js";
import { missingExtension, ofOtherBindings } from "../../model/missing-extension.js";
import type { Registry } from "../../model/registry.js";
import { GenericElement, TypedValue } from "../../objects/generic.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { expandedName, parseNameKey } from "../../xml/expanded-name.js";

/** The type that a value asks for, by its class or as it was read. Undefined where it leaves that to its element. */
export function typeOfValue(
  registry: Registry,
  { element, holder }: Placement,
  value: unknown,
  occurrence: Occurrence | undefined,
): Type | Invalid | undefined {
  if (value instanceof XmlObject) {
    // In place of a simple value, free markup is what was kept of an imperfect element.
    const isKept = value instanceof GenericElement && (occurrence?.whole || element.codec);
    const type = isKept ? registry.skipped : registry.typeOf(value.constructor);
    return type ?? ofOtherBindings(value);
  } else if (value instanceof TypedValue) {
    if (!value.type && (element.codec || element.alternatives)) return undefined;
    const type = value.type && registry.type(expandedName(value.type.namespace, value.type.local));
    return type?.kind === "simple"
      ? type
      : new Invalid("unknown-type", `${String(value.type)} is no known simple type`);
  } else if (value === null || holder.codec) {
    const key = occurrence?.type;
    return key ? (registry.type(parseNameKey(key)) ?? missingExtension("unknown-type", key)) : undefined;
  }
  const expected =
    holder.type === registry.anyType ? "an instance or a TypedValue" : registry.displayType(element.type);
  return new Invalid("wrong-type", `found ${describeValue(value)}; expected ${expected}`);
}
