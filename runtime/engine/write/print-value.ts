import { narrowedCodec } from "../../model/codecs.js";
import type { SimplePart } from "../../model/plain-parts.js";
import { type GenericElement, TypedValue } from "../../objects/generic.js";
import { hasValue } from "../../objects/list-values.js";
import { NAMESPACES_AS_PREFIXES, sameReading } from "../../values/datatypes/same-reading.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { type ExpandedName, parseNameKey } from "../../xml/expanded-name.js";
import { typeOfValue } from "./value-type.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/**
 * The text of a value: as it was read while that still says the value, else as its type prints it. A value that is not
 * valid is reported, and written all the same if it has a text. `writer.lastWasValid` tells the two apart.
 */
export function textFor(
  writer: Writer,
  frame: WriteFrame,
  { type, codec }: SimplePart,
  value: unknown,
  spelling: string | undefined,
  attribute?: ExpandedName,
): string | undefined {
  const replaced =
    writer.options.replaceInvalid === undefined ? undefined : replacedText(writer, codec, value, attribute);
  if (replaced !== undefined) return replaced;
  // A string is printed as it is, and that spares a copy of it.
  const read =
    spelling === undefined || (spelling === value && codec === type) ? undefined : codec.parse(spelling, writer);
  const fault = read instanceof Invalid ? read : undefined;
  const isKept =
    read !== undefined && sameReading(codec, fault ? codec.parseUnchecked(spelling!, writer) : read, value);
  const printed = isKept ? (fault ?? spelling!) : codec.print(value, writer);
  if (isKept && type.hasQNames) writer.keepsQNames(frame, spelling!);
  writer.lastWasValid = typeof printed === "string";
  if (typeof printed === "string") {
    const nearer =
      isKept || !spelling || spelling === printed ? undefined : frame.printer.respell?.(spelling, printed, codec, type);
    return nearer && sameReading(codec, codec.parse(nearer, writer), value) ? nearer : printed;
  }
  const text = isKept ? spelling! : codec.printUnchecked(value, writer);
  if (text instanceof Invalid) return void writer.lose(printed, attribute);
  writer.reportInvalid(printed, attribute);
  return text;
}

/** The text of a value in which `replaceInvalid` changes something. It is validated as a reader will find it. */
function replacedText(writer: Writer, codec: Codec, value: unknown, attribute?: ExpandedName): string | undefined {
  // The first look must declare no prefix.
  const printed = codec.printUnchecked(value, NAMESPACES_AS_PREFIXES);
  if (printed instanceof Invalid || writer.writable(printed) === printed) return undefined;
  const text = writer.writable(codec.printUnchecked(value, writer) as string);
  const read = codec.parse(text, writer);
  writer.lastWasValid = !(read instanceof Invalid);
  if (read instanceof Invalid) writer.reportInvalid(read, attribute);
  return text;
}

function typedFor({ type, placement }: WriteFrame): SimplePart {
  const simple = type as SimpleType;
  return {
    type: simple,
    codec: simple === placement.element.type ? placement.codec! : narrowedCodec(placement.holder, simple),
  };
}

/** The text of an element that has a simple type or simple content. */
export function simpleContent(writer: Writer, frame: WriteFrame): string {
  const { placement, occurrence, child } = frame;
  const content = frame.layout?.value;
  const value = content
    ? frame.object?.[content.field]
    : child.value instanceof TypedValue
      ? child.value.value
      : child.value;
  const unset = content !== undefined && !hasValue(value);
  if (frame.nil) {
    if (unset || value === null) return "";
    writer.report("nil-with-content", "found a value; expected nothing, as the element is nil");
  }
  const typed = content ?? typedFor(frame);
  const { type, codec } = typed;
  const spelling = occurrence && (frame.printer.spelling(frame, undefined) ?? occurrence.text);
  const fallback = placement.element.valueConstraint?.text;
  if (
    fallback !== undefined &&
    (unset || (spelling === "" && sameReading(codec, codec.parseUnchecked(fallback, STORED_SCOPE), value)))
  ) {
    const checked = codec.parse(fallback, STORED_SCOPE);
    if (checked instanceof Invalid) writer.reportInvalid(checked);
    else writer.checkValue(frame, type, fallback, STORED_SCOPE);
    return "";
  }
  if (unset) {
    const isExcused =
      occurrence?.unknown?.some((item) => typeof item === "string") ||
      (writer.tolerances.empty && codec.parse("", writer) instanceof Invalid);
    if (!isExcused) writer.report("missing-value", `the value of ${writer.display(frame.name)} is missing`);
    return "";
  }
  const text = textFor(writer, frame, typed, value, spelling);
  if (!writer.lastWasValid) return text ?? "";
  if (!text && fallback)
    writer.report("empty-value", `an empty value would be read as the element's default, "${fallback}"`);
  writer.checkValue(frame, type, text!, writer);
  return text!;
}

/** A generic stand-in is written as free markup, so its value and its children are checked here. */
export function checkStandIn(writer: Writer, frame: WriteFrame, whole: GenericElement): void {
  const { placement, child } = frame;
  for (const item of whole.getContent())
    if (typeof item !== "string") writer.reportUnknown(parseNameKey(item.name), frame, true);
  const type = typeOfValue(writer.registry, placement, child.value, child.occurrence) ?? placement.element.type;
  if (type instanceof Invalid || type.kind !== "simple" || whole.isNil()) return;
  const text = writer.writable(whole.getText());
  const value = type.parse(text, writer);
  if (value instanceof Invalid) writer.reportInvalid(value);
  else writer.checkValue(frame, type, text, writer);
}
