import { typedValueOf } from "../../model/typed-value.js";
import { ELEMENT, fieldsOf } from "../../objects/fields.js";
import { GenericElement } from "../../objects/generic.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { isBlank } from "../../xml/chars.js";
import { detach } from "../../xml/v8-tuning.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import { recordSlots, storeInCopy } from "./builder.js";
import type { ReadListener } from "./listener.js";
import { keepAttribute } from "./read-attributes.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";
import { needsItsSpelling, notePrefixes, reportBadValue } from "./texts.js";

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
    // Its attributes would be lost with the element, so only the value is absent.
    if (content && reader.tolerances.empty && isBlank(text)) return frame.object;
    if (!frame.muted && !frame.nil) reportBadValue(reader, value, text);
    value = codec.parseUnchecked(text, scope);
    keepsText = true;
  } else {
    reader.checkValue(frame, type, text, scope);
    keepsText ||= needsItsSpelling(type, codec, text, value, scope);
  }
  if (type.mayUsePrefixes && text.includes(":")) notePrefixes(keeperOfPrefixes(reader, frame), frame.text, frame.scope);
  if (keepsText && !(value instanceof Invalid)) frame.record().text = detach(frame.text);
  if (!content) return value;
  if (value instanceof Invalid) (frame.record().unknown ??= []).unshift(detach(frame.text));
  else frame.object![content.field] = value;
  return frame.object;
}

/** The frame that records a text's prefixes. A bare value is always written with its parent, so the parent can record them. */
function keeperOfPrefixes({ frames, depth }: Reader, frame: ReadFrame): ReadFrame {
  const parent = depth > 0 && !frame.layout && frame.placement.property.shape === "value" ? frames[depth - 1]! : frame;
  return parent.scope === frame.scope ? parent : frame;
}

/** The generic copy of an element of simple type that has more or other than a value, with its text so far. */
export function genericCopy(frame: ReadFrame, listener: ReadListener | undefined): XmlObject {
  if (!frame.object) {
    frame.object = fieldsOf(new GenericElement());
    Object.assign(frame.record(), { nil: frame.nil, scope: frame.scope });
    if (frame.retyped) keepAttribute(frame, XSI_TYPE.key, frame.retyped);
    if (listener) recordSlots(frame);
    frame.copied = 0;
  }
  frame.object[ELEMENT] = frame.placement.element.name;
  if (!frame.layout && frame.text.length > frame.copied)
    storeInCopy(frame, detach(frame.text.slice(frame.copied)), listener?.text(frame));
  frame.copied = frame.text.length;
  return frame.object as unknown as XmlObject;
}

/**
 * The simple value that a property holds for an element; an `Invalid` if there is none. What else there is to know of the
 * element goes to its occurrence.
 */
export function heldValue({ registry, listener }: Reader, frame: ReadFrame, parsed: unknown): unknown {
  const { placement, type, layout, object } = frame;
  const { holder, element, property } = placement;
  let value = parsed;
  if (layout) {
    // The property promises a simple value, while `xsi:type` or a substitute brought attributes.
    const scope = frame.text
      ? { checkDigits() {}, resolve: (prefix: string) => frame.scope.resolve(prefix) }
      : STORED_SCOPE;
    value = frame.nil ? null : holder.codec!.parseUnchecked(frame.text || (element.valueConstraint?.text ?? ""), scope);
  }
  if (value instanceof Invalid) return value;
  if (!holder.codec) value = typedValueOf(registry, type, value);
  else if (frame.retyped && !layout) frame.record().type = type.name!.key;
  if (object) frame.record().whole = layout ? (object as unknown as XmlObject) : genericCopy(frame, listener);
  else if (frame.nil && frame.text) Object.assign(frame.record(), { nil: true, valueWhileNil: value });
  if (property.shape === "value" && property.placements.keys().next().value !== element.name.key)
    frame.record().element = element.name.key;
  return value;
}
