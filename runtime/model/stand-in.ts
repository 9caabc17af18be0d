import { copyWith, type Fields, fieldsOf, OCCURRENCE } from "../objects/fields.js";
import { GenericElement, TypedValue } from "../objects/generic.js";
import { copyOccurrence } from "../objects/occurrence.js";
import { XmlObject } from "../objects/xml-object.js";
import { convert, textOf } from "../values/datatypes/convert.js";
import { basicType } from "../values/datatypes/define-builtin.js";
import { sameReading } from "../values/datatypes/same-reading.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../values/datatypes/stored-scope.js";
import { expandedName } from "../xml/expanded-name.js";
import type { Child } from "./children.js";
import type { Registry } from "./registry.js";

function copyOf<T extends XmlObject>(object: T, changes: Fields, nil: boolean): T {
  const occurrence = Object.assign(copyOccurrence(fieldsOf(object)[OCCURRENCE]), { nil });
  return copyWith(object, { ...changes, [OCCURRENCE]: occurrence });
}

/**
 * The element in full that is written for a simple value which came with attributes or children. Where the value has
 * changed since, it is a copy that has the new one.
 */
export function standInFor(registry: Registry, { occurrence, placement, value: held }: Child): XmlObject | undefined {
  const whole = occurrence?.whole;
  if (!whole || held instanceof XmlObject || placement instanceof Invalid) return undefined;
  const { holder, element } = placement!;
  const isTyped = held instanceof TypedValue && !holder.codec;
  const typed = isTyped && held.type && registry.type(expandedName(held.type.namespace, held.type.local));
  const value = isTyped ? held.value : held;
  const codec = holder.codec ?? (typed && typed.kind === "simple" ? typed : basicType("token"));
  const nil = value === null;

  if (whole instanceof GenericElement) {
    const old = whole.getText();
    const scope = { checkDigits() {}, resolve: (prefix: string) => occurrence.scope?.resolve(prefix) };
    const before = old
      ? codec.parseUnchecked(old, scope)
      : codec.parseUnchecked(element.valueConstraint?.text ?? "", STORED_SCOPE);
    if (nil ? whole.isNil() : sameReading(codec, before, value)) return whole;
    const text = nil ? "" : textOf(codec, value, scope);
    // Written by itself, the value gets the issue that it deserves.
    if (text instanceof Invalid) return undefined;
    return copyOf(whole, { content: [text, ...whole.getContent().filter((item) => typeof item !== "string")] }, nil);
  }
  const content = registry.typeOf(whole.constructor)?.layout.value;
  if (!content) return whole;
  const own = fieldsOf(whole)[content.field];
  if (
    nil
      ? whole.isNil()
      : own !== undefined && sameReading(codec, convert(own, content.codec, codec, STORED_SCOPE), value)
  )
    return whole;
  const converted = nil ? undefined : convert(value, codec, content.codec, STORED_SCOPE);
  // A value that cannot be converted is stored unchanged, for validation to report.
  return copyOf(whole, { [content.field]: converted instanceof Invalid ? value : converted }, nil);
}
