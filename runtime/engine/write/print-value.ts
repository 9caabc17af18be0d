import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { narrowedCodec } from "../../model/codecs.js";
import { type Kept, type Note, notesOn } from "../../objects/occurrence.js";
import { hasValue } from "../../objects/list-values.js";
import { sameValue } from "../../values/classes/same-value.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/** How the value of an attribute or of simple content was spelled, where that was kept. */
export function spellingOf(kept: Kept | undefined, key: string, value: unknown): string | undefined {
  return kept?.notes && notesOn(kept, key, [value])?.[0]?.text;
}

/** A value's valid text. The spelling that was read serves only while it still says that value. */
export function print(writer: Writer, codec: Codec, value: unknown, spelling: string | undefined): string | Invalid {
  if (spelling === undefined || !sameValue(codec.parseUnchecked(spelling, writer), value))
    return codec.print(value, writer);
  const checked = codec.parse(spelling, writer);
  return checked instanceof Invalid ? checked : spelling;
}

/** Reports a value that is not valid, and gives its text all the same, if it has one. */
export function printInvalid(
  writer: Writer,
  fault: Invalid,
  codec: Codec,
  value: unknown,
  spelling: string | undefined,
  attribute?: ExpandedName,
): string | undefined {
  const spelled = spelling !== undefined && sameValue(codec.parseUnchecked(spelling, writer), value);
  const text = spelled ? spelling : codec.printUnchecked(value, writer);
  if (text instanceof Invalid) return void writer.lose(fault, attribute);
  writer.reportInvalid(fault, attribute);
  return text;
}

/** The escaped text of an element that has a simple type or simple content. */
export function simpleContent(writer: Writer, frame: WriteFrame, held: unknown): string {
  const { placement, kept } = frame;
  const content = frame.layout?.value;
  const value = content ? frame.object?.[content.field] : held;
  const unset = !hasValue(value);
  if (frame.nil) {
    if (unset || value === null) return "";
    writer.report("nil-with-content", "found a value; expected nothing, as the element is nil");
  }
  const type = content ? content.type : (frame.type as SimpleType);
  const codec = content
    ? content.codec
    : type === placement.element.type
      ? placement.codec!
      : narrowedCodec(placement.holder, type);
  const spelling = content ? spellingOf(kept, content.key, value) : (kept as Note | undefined)?.text;
  const fallback = placement.element.valueConstraint?.text;
  if (
    fallback !== undefined &&
    (unset || (spelling === "" && sameValue(codec.parseUnchecked(fallback, STORED_SCOPE), value)))
  ) {
    const checked = codec.parse(fallback, STORED_SCOPE);
    if (checked instanceof Invalid) writer.reportInvalid(checked);
    else writer.checkValue(frame, type, fallback, STORED_SCOPE);
    return "";
  }
  if (unset && content) {
    if (!kept?.unknown?.length) writer.report("missing-value", `the value of ${writer.display(frame.name)} is missing`);
    return "";
  }
  const text = print(writer, codec, value, spelling);
  if (text instanceof Invalid) return writer.escape(printInvalid(writer, text, codec, value, spelling) ?? "");
  if (!text && fallback)
    writer.report("empty-value", `an empty value would be read as the element's default, "${fallback}"`);
  writer.checkValue(frame, type, text, writer);
  return type.plainText && codec === type && spelling === undefined ? text : writer.escape(text);
}
