import { ELEMENT, fieldsOf, KEPT } from "../../objects/fields.js";
import { GenericElement, TypedValue } from "../../objects/generic.js";
import type { Note } from "../../objects/occurrence.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { QName } from "../../values/classes/index.js";
import { Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { detach } from "../../xml/v8-tuning.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import { needsItsSpelling } from "./needs-spelling.js";
import { keepAttribute } from "./read-attributes.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";

/** Reads an element's text. It becomes the value of its object, or else is returned: an `Invalid` if it has none. */
export function readValue(reader: Reader, frame: ReadFrame): unknown {
  const content = frame.layout?.value;
  const type = content ? content.type : (frame.type as SimpleType);
  const codec = content ? content.codec : frame.codec!;
  const fallback = frame.text || frame.lastChild ? undefined : frame.placement.element.valueConstraint?.text;
  const text = fallback ?? frame.text;
  const scope = fallback === undefined ? reader : STORED_SCOPE;
  let value = codec.parse(text, scope);
  // An empty element reads as its default, and stays empty when it is written.
  let keepsText = Boolean(fallback);
  if (value instanceof Invalid) {
    if (!frame.muted && !frame.nil) reader.reportInvalid(value);
    value = codec.parseUnchecked(text, scope);
    keepsText = true;
  } else {
    reader.checkValue(frame, type, text, scope);
    keepsText ||= needsItsSpelling(type, codec, text, value, scope);
  }
  if (!content) {
    if (frame.nil) frame.keep().nil = true;
    if (keepsText) (frame.keep() as Note).text = detach(frame.text);
    return value;
  }
  if (value instanceof Invalid) (frame.keep().unknown ??= []).unshift(detach(frame.text));
  else frame.setSimple(content, value, keepsText ? frame.text : undefined);
  return frame.object;
}

/** The generic copy of an element of simple type that has more or other than a value, with its text so far. */
export function genericCopy(frame: ReadFrame): GenericElement {
  if (!frame.object) {
    const object = (frame.object = fieldsOf(new GenericElement()));
    object[ELEMENT] = frame.placement.element.name;
    const { schemaLocation, noNamespaceSchemaLocation, doctype, xml11, unknownAttributes } = frame.kept ?? {};
    const kept = {
      schemaLocation,
      noNamespaceSchemaLocation,
      doctype,
      xml11,
      unknownAttributes,
      nil: frame.nil,
      scope: frame.scope,
    };
    if (frame.retyped) keepAttribute(kept, XSI_TYPE.key, frame.retyped);
    object[KEPT] = kept;
    frame.copied = 0;
  }
  const generic = frame.object as unknown as GenericElement;
  if (!frame.layout && frame.text.length > frame.copied)
    generic.getContent().push(detach(frame.text.slice(frame.copied)));
  frame.copied = frame.text.length;
  return generic;
}

/** A simple value as its property holds it, and what else there is to know of its element. */
export function annotate(frame: ReadFrame, parsed: unknown): { value: unknown; note: Partial<Note> | undefined } {
  const { placement, type, layout, object } = frame;
  const { holder, element, property } = placement;
  let note: Partial<Note> | undefined = layout ? undefined : frame.kept;
  let value = parsed;
  if (layout) {
    // The property promises a simple value, while `xsi:type` or a substitute brought attributes.
    const scope = frame.text
      ? { checkDigits() {}, resolve: (prefix: string) => frame.scope.resolve(prefix) }
      : STORED_SCOPE;
    value = frame.nil ? null : holder.codec!.parseUnchecked(frame.text || (element.valueConstraint?.text ?? ""), scope);
  } else if (!holder.codec && !(value instanceof Invalid)) {
    value = new TypedValue(type.name && new QName(type.name.namespace, type.name.local), value);
  } else if (frame.retyped) (note ??= {}).type = type.name!.key;
  if (object) (note ??= {}).object = layout ? (object as unknown as XmlObject) : genericCopy(frame);
  if (property.shape === "value" && property.placements.keys().next().value !== element.name.key) {
    (note ??= {}).element = element.name.key;
  }
  return { value, note };
}
