import type { Registry } from "../../model/registry.js";
import { fieldsOf } from "../../objects/fields.js";
import { GenericElement } from "../../objects/generic.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { sameValue } from "../../values/classes/same-value.js";
import { type Codec, Invalid, type ValueScope } from "../../values/datatypes/simple-type.js";
import { convert, textOf } from "./simple-values.js";

/** `$object` repeats what `$value` says. Where they differ, `$value` has been edited, and wins. */
export function imposeValue(
  registry: Registry,
  whole: XmlObject,
  value: unknown,
  codec: Codec,
  limits: ValueScope,
): void {
  if (whole.isNil() !== (value === null)) whole.setNil(value === null);
  if (whole instanceof GenericElement) {
    const text = value === null ? "" : textOf(codec, value, limits);
    const before = codec.parseUnchecked(whole.getText(), limits);
    // An empty text may stand for a default, and a QName's cannot be read without its prefixes.
    if (text instanceof Invalid || before instanceof Invalid || sameValue(before, value)) return;
    whole.setContent([text, ...whole.getContent().filter((item) => typeof item !== "string")]);
    return;
  }
  const content = registry.typeOf(whole.constructor)!.layout.value;
  if (!content) return;
  const fields = fieldsOf(whole);
  if (value === null) fields[content.field] = undefined;
  else if (!sameValue(convert(fields[content.field], content.codec, codec, limits), value)) {
    const converted = convert(value, codec, content.codec, limits);
    // As it is, validation will refuse it.
    fields[content.field] = converted instanceof Invalid ? value : converted;
  }
}
