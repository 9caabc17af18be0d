import type { AttributeUse, Type } from "../../model/components.js";
import { describeValue } from "../../model/messages.js";
import { prohibitedProperty } from "../../model/prohibited-property.js";
import { fieldPlanOf } from "../../model/write-plans.js";
import type { Fields } from "../../objects/fields.js";
import { TypedValue } from "../../objects/generic.js";
import { hasValue } from "../../objects/list-values.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { basicType } from "../../values/datatypes/define-builtin.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { isNCName } from "../../xml/chars.js";
import { parseNameKey, XMLNS_NAMESPACE } from "../../xml/expanded-name.js";
import { forLooping } from "../../xml/v8-tuning.js";
import { XSI_NIL, xsiLocal } from "../../xml/xsi.js";
import { checkAbsentAttributes, checkAttribute, checkOtherAttribute } from "../validate/check-attributes.js";
import { setNil } from "../validate/check-element.js";
import { textFor } from "./print-value.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

/** Writes an object's attributes. In the same pass over its fields, it queues the properties that hold children. */
export function writeAttributes(writer: Writer, frame: WriteFrame, object: Fields): void {
  const layout = frame.layout!;
  const fields = forLooping(object, layout);
  for (const field in fields) {
    const value = fields[field];
    const plan = fieldPlanOf(layout, field);
    const member = plan?.member;
    if (!member) checkDropped(writer, frame.type, object, field);
    else if (member.kind === "child") frame.children.add(plan!, value);
    else if (member.kind === "attribute") writeDeclared(writer, frame, member, value);
    else if (member.kind === "otherAttributes") writeUndeclared(writer, frame, value, true);
  }
}

function checkDropped(writer: Writer, type: Type, object: Fields, field: string): void {
  const fault = type.kind === "complex" && prohibitedProperty(type, object as unknown as XmlObject, field);
  if (fault) writer.lose(fault);
}

function writeDeclared(writer: Writer, frame: WriteFrame, use: AttributeUse, value: unknown): void {
  if (!hasValue(value)) return;
  if (use.required) frame.required++;
  const { occurrence, printer } = frame;
  const { name } = use;
  const xsi = name.namespace && xsiLocal(name);
  // These two are written once the type is settled.
  if (xsi === "type" || xsi === "nil") return;
  if (xsi && writer.locationsFor(frame)?.[xsi as "schemaLocation"])
    return writer.lose(
      new Invalid("unexpected-attribute", `${use.key} is set, but the element has that already`),
      name,
    );
  const spelling = occurrence && (printer.spelling(frame, name) ?? occurrence.attributeTexts?.get(use.key));
  const text = textFor(writer, frame, use, value, spelling, name);
  if (text === undefined) return;
  checkAttribute(writer, frame, use, text, writer.lastWasValid);
  printer.attribute(frame, name, text);
}

/** Writes the attributes of a wildcard, or those that were kept as unknown. */
export function writeUndeclared(writer: Writer, frame: WriteFrame, attributes: unknown, ofWildcard: boolean): void {
  if (attributes === undefined) return;
  if (!(attributes instanceof Map))
    return writer.lose(new Invalid("wrong-type", `found ${describeValue(attributes)}; expected a Map`));
  const { layout, object, occurrence } = frame;
  const isTyped = frame.type !== writer.registry.skipped;
  const written = new Set<string>();
  for (const [key, given] of attributes as Map<unknown, unknown>) {
    const text = typeof given === "string" ? writer.writable(given) : given;
    const name = parseNameKey(String(key));
    const use = layout?.attributes.get(name.key);
    const xsi = xsiLocal(name);
    // A DTD's xmlns attributes have already been written, with the tag's prefixes.
    if (!ofWildcard && name.namespace === XMLNS_NAMESPACE && writer.registry.isFromDtd(frame.name.namespace)) continue;
    // Setting the property mends a value that could not be read.
    if (use && !ofWildcard && hasValue(object![use.field])) continue;
    // So does making the element nil, or giving it an xsi:type.
    if (xsi === "nil" ? isNil(frame) : xsi === "type" && !ofWildcard && getsTypeName(writer, frame)) continue;
    const others = object?.[layout?.otherAttributes?.field ?? ""];
    const managed = ofWildcard ? use || (xsi === "type" && isTyped) : others instanceof Map && others.has(key);
    const repeated = written.has(name.key) || (xsi && writer.locationsFor(frame)?.[xsi as "schemaLocation"]);
    if (
      typeof text !== "string" ||
      managed ||
      repeated ||
      !isNCName(name.local) ||
      name.key === "xmlns" ||
      name.namespace === XMLNS_NAMESPACE
    ) {
      writer.lose(
        new Invalid(
          "unexpected-attribute",
          `${describeValue(key)} with ${describeValue(text)} cannot be among the other attributes`,
        ),
      );
      continue;
    }
    written.add(name.key);
    if (ofWildcard && xsi === "nil" && isTyped && frame.placement.element.scope !== "none")
      checkNil(writer, frame, text);
    else if (ofWildcard) checkOtherAttribute(writer, frame, name, text);
    else if (
      !(xsi === "type" && occurrence!.whole && occurrence!.type) &&
      !writer.dtds?.isOrdinaryXsi(frame.placement.element, name, text)
    )
      writer.reportUnknown(name, frame, false, text);
    frame.printer.attribute(frame, name, text);
  }
}

function checkNil(writer: Writer, frame: WriteFrame, text: string): void {
  const nil = basicType("boolean").parse(text, writer);
  if (nil instanceof Invalid) writer.reportInvalid(nil, XSI_NIL);
  else setNil(writer, frame, nil as boolean);
}

/** Whether an `xsi:type` is wanted although the type is the declared one. */
export function showsType({ type, occurrence, placement, child: { value } }: WriteFrame): boolean {
  // A property without a codec holds every simple value as a `TypedValue`, so there it asks for nothing.
  const isAsked = occurrence?.showsType || (placement.holder.codec && value instanceof TypedValue && value.type);
  return Boolean(isAsked && type.name);
}

function getsTypeName({ registry }: Writer, frame: WriteFrame): boolean {
  const { type, placement } = frame;
  const isRetyped = type !== placement.element.type && !placement.element.alternatives;
  return type !== registry.skipped && (isRetyped || showsType(frame));
}

export function isNil({ object, occurrence, child: { value } }: WriteFrame): boolean {
  if (object) return occurrence?.nil === true;
  if (value === null || (occurrence?.nil && Object.is(occurrence.valueWhileNil, value))) return true;
  return typeof value === "object" && value instanceof TypedValue && value.value === null;
}

/** A required attribute with a fixed value can say only one thing, and so need not be set. */
export function checkAbsent(writer: Writer, frame: WriteFrame): void {
  const { object, occurrence, xsiGiven } = frame;
  checkAbsentAttributes(writer, frame, (use) => {
    const { name, field, required, valueConstraint } = use;
    const isKept = xsiLocal(name) ? xsiGiven?.includes(name.local) : occurrence?.unknownAttributes?.has(name.key);
    if (isKept === true || hasValue(object?.[field])) return true;
    // A preserved element that came without it stays so, where the caller lets faults pass.
    if (!required || !valueConstraint?.fixed || (writer.isLenient && occurrence?.markup)) return false;
    const { text } = valueConstraint;
    const { type } = use;
    const spelled = type.hasQNames ? (type.print(type.parse(text, STORED_SCOPE), writer) as string) : text;
    checkAttribute(writer, frame, use, text, true, STORED_SCOPE);
    frame.printer.attribute(frame, name, spelled);
    return true;
  });
}
