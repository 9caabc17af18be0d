import type { AttributeUse } from "../../model/components.js";
import type { Kept } from "../../objects/occurrence.js";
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
import { needsItsSpelling } from "./needs-spelling.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";

export function valueOf({ names, values, count }: XmlAttributes, key: string): string | undefined {
  for (let i = 0; i < count; i++) if (names[i]!.key === key) return values[i];
  return undefined;
}

/** Keeps an attribute that no property can hold. */
export function keepAttribute(kept: Kept, key: string, text: string): void {
  (kept.unknownAttributes ??= new Map<string, string>()).set(key, detach(text));
}

export function readAttributes(reader: Reader, frame: ReadFrame, attributes: XmlAttributes): void {
  const uses = frame.layout?.attributes;
  let required = 0;
  for (let i = 0; i < attributes.count; i++) {
    const name = attributes.names[i]!;
    const text = attributes.values[i]!;
    const use = uses?.get(name.key);
    if (use?.required) required++;
    if (readXsi(reader, frame, name, text)) continue;
    if (use) readDeclared(reader, frame, use, name, text);
    else if (!checkOtherAttribute(reader, frame, name, text)) keepAttribute(frame.keep(), name.key, text);
    else
      ((frame.object![frame.layout!.otherAttributes!.field] ??= new Map()) as Map<string, string>).set(
        name.key,
        detach(text),
      );
  }
  if (mindsAbsent(frame, required))
    checkAbsentAttributes(reader, frame, (use) => valueOf(attributes, use.name.key) !== undefined);
}

function readDeclared(reader: Reader, frame: ReadFrame, use: AttributeUse, name: XmlName, text: string): void {
  const { type, codec } = use;
  const value = codec.parse(text, reader);
  const valid = !(value instanceof Invalid);
  if (valid) frame.setSimple(use, value, needsItsSpelling(type, codec, text, value, reader) ? text : undefined);
  else {
    reader.reportInvalid(value, name);
    const loose = codec.parseUnchecked(text, reader);
    if (loose instanceof Invalid) keepAttribute(frame.keep(), name.key, text);
    else frame.setSimple(use, loose, text);
  }
  checkAttribute(reader, frame, use, text, valid);
}

/** False for any but the four attributes that speak to the validator. */
function readXsi(reader: Reader, frame: ReadFrame, name: XmlName, text: string): boolean {
  const local = xsiLocal(name);
  const { registry } = reader;
  if (!local || frame.type === registry.skipped) return false;
  if (name.key === XSI_NIL.key) {
    // Without a declaration there is nothing for it to say.
    if (frame.type === registry.anyType && frame.placement.element.scope === "none") return false;
    const nil = basicType("boolean").parse(text, reader);
    if (nil instanceof Invalid) {
      reader.reportInvalid(nil, name);
      keepAttribute(frame.keep(), name.key, text);
    } else setNil(reader, frame, nil as boolean);
    if (frame.nil && frame.layout) frame.keep().nil = true;
  } else if (name.key !== XSI_TYPE.key) frame.keep()[local as "schemaLocation"] = detach(text);
  observeXsi(reader, frame, name, text);
  return true;
}
