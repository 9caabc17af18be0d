import type { AttributeUse } from "../../model/components.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import type { XmlAttributes, XmlName } from "../../xml/events.js";
import { detach } from "../../xml/v8-tuning.js";
import { XSI_NIL, XSI_TYPE, xsiLocal } from "../../xml/xsi.js";
import {
  checkAbsentAttributes,
  checkAttribute,
  checkOtherAttribute,
  mindsAbsent,
  observeXsi,
} from "../validate/check-attributes.js";
import { setNil } from "../validate/check-element.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";
import { lacksValue, needsItsSpelling, notePrefixes, reportBadValue } from "./texts.js";

export function valueOf({ names, values, count }: XmlAttributes, key: string): string | undefined {
  for (let i = 0; i < count; i++) if (names[i]!.key === key) return values[i];
  return undefined;
}

/** Keeps an attribute that no property can hold. */
export function keepAttribute(frame: ReadFrame, key: string, text: string): void {
  (frame.record().unknownAttributes ??= new Map<string, string>()).set(key, detach(text));
}

export function readAttributes(reader: Reader, frame: ReadFrame, attributes: XmlAttributes): void {
  const uses = frame.layout?.attributes;
  const skipsEmpty = reader.tolerances.empty;
  let required = 0;
  const kept = reader.intake.dtdTags?.kept;
  if (kept) frame.record().unknownAttributes = kept;
  for (let i = 0; i < attributes.count; i++) {
    const name = attributes.names[i]!;
    const text = attributes.values[i]!;
    const use = uses?.get(name.key);
    if (skipsEmpty && use && lacksValue(use.codec, text)) continue;
    if (use?.required) required++;
    if (name.namespace && readXsi(reader, frame, name, text)) continue;
    if (use) readDeclared(reader, frame, use, name, text);
    else readUndeclared(reader, frame, name, text);
  }
  if (mindsAbsent(frame, required)) checkAbsent(reader, frame, attributes);
}

function checkAbsent(reader: Reader, frame: ReadFrame, attributes: XmlAttributes): void {
  checkAbsentAttributes(reader, frame, ({ name, codec }) => {
    const text = valueOf(attributes, name.key);
    return text !== undefined && !(reader.tolerances.empty && lacksValue(codec, text));
  });
}

function readUndeclared(reader: Reader, frame: ReadFrame, name: XmlName, text: string): void {
  notePrefixes(frame, text, frame.scope);
  if (!checkOtherAttribute(reader, frame, name, text)) return keepAttribute(frame, name.key, text);
  const others = (frame.object![frame.layout!.otherAttributes!.field] ??= new Map()) as Map<string, string>;
  others.set(name.key, detach(text));
}

function readDeclared(reader: Reader, frame: ReadFrame, use: AttributeUse, name: XmlName, text: string): void {
  const { type, codec } = use;
  let value = codec.parse(text, reader);
  const valid = !(value instanceof Invalid);
  if (!valid) {
    reportBadValue(reader, value as Invalid, text, name);
    value = codec.parseUnchecked(text, reader);
  }
  if (!valid && value instanceof Invalid) keepAttribute(frame, name.key, text);
  else {
    frame.object![use.field] = value;
    if (!valid || needsItsSpelling(type, codec, text, value, reader))
      (frame.record().attributeTexts ??= new Map()).set(use.key, detach(text));
  }
  if (type.mayUsePrefixes) notePrefixes(frame, text, frame.scope);
  checkAttribute(reader, frame, use, text, valid);
}

/** False for any but the four attributes that speak to the validator, and those that a DTD declares. */
function readXsi(reader: Reader, frame: ReadFrame, name: XmlName, text: string): boolean {
  if (reader.dtds?.isOrdinaryXsi(frame.placement.element, name, text)) {
    keepAttribute(frame, name.key, text);
    return true;
  }
  const local = xsiLocal(name);
  const { registry } = reader;
  if (!local || frame.type === registry.skipped) return false;
  if (name.key === XSI_NIL.key) {
    // On an undeclared element, xsi:nil is an ordinary attribute.
    if (frame.type === registry.anyType && frame.placement.element.scope === "none") return false;
    const nil = basicType("boolean").parse(text, reader);
    if (nil instanceof Invalid) {
      reader.reportInvalid(nil, name);
      keepAttribute(frame, name.key, text);
    } else setNil(reader, frame, nil as boolean);
    if (frame.nil && frame.layout) frame.record().nil = true;
  } else if (name.key !== XSI_TYPE.key) frame.record()[local as "schemaLocation"] = detach(text);
  observeXsi(reader, frame, name, text);
  return true;
}
