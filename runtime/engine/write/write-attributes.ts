import type { AttributeUse, Type } from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import { describeValue } from "../../model/messages.js";
import type { Fields } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import type { Kept } from "../../objects/occurrence.js";
import { setFields, type XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { isNCName } from "../../xml/chars.js";
import { type ExpandedName, parseNameKey, XMLNS_NAMESPACE } from "../../xml/expanded-name.js";
import { NO_NAMESPACE_SCHEMA_LOCATION, SCHEMA_LOCATION, XSI_NIL, XSI_TYPE, xsiLocal } from "../../xml/xsi.js";
import {
  checkAbsentAttributes,
  checkAttribute,
  checkOtherAttribute,
  observeXsi,
} from "../validate/check-attributes.js";
import { setNil } from "../validate/check-element.js";
import { print, printInvalid, spellingOf } from "./print-value.js";
import type { WriteFrame } from "./write-frame.js";
import type { Writer } from "./writer.js";

function add(writer: Writer, frame: WriteFrame, name: ExpandedName, text: string): void {
  const prefix = name.namespace && `${writer.names.attributePrefix(name.namespace)}:`;
  frame.attributeText += ` ${prefix}${name.local}="${writer.escape(text, name)}"`;
}

function addXsi(writer: Writer, frame: WriteFrame, name: ExpandedName, text: string): void {
  observeXsi(writer, frame, name, text);
  add(writer, frame, name, text);
}

/** Writes an object's attributes. In the same pass over its fields, it queues the properties that hold children. */
export function writeAttributes(writer: Writer, frame: WriteFrame, object: Fields): void {
  const layout = frame.layout!;
  let position = 0;
  // Within `for in`, the engine finds a field without a search.
  for (const field in object) {
    const value = object[field];
    const member = layout.memberAt(position++, field);
    if (!member) checkDropped(writer, frame.type, object, field);
    else if (member.kind === "child") frame.children.add(member, value);
    else if (member.kind === "attribute") writeDeclared(writer, frame, member, value);
    else if (member.kind === "otherAttributes") writeUndeclared(writer, frame, value, true);
  }
}

function checkDropped(writer: Writer, type: Type, object: Fields, field: string): void {
  if (
    type.kind === "complex" &&
    type.dropped(field) &&
    setFields(object as unknown as XmlObject).some(([set]) => set === field)
  ) {
    writer.lose(new Invalid("prohibited-property", `${field} is set, but ${type.class.name} does not allow it`));
  }
}

function writeDeclared(writer: Writer, frame: WriteFrame, use: AttributeUse, value: unknown): void {
  if (!hasValue(value)) return;
  if (use.required) frame.required++;
  const { codec, name } = use;
  const spelling = spellingOf(frame.kept, use.key, value);
  const printed = print(writer, codec, value, spelling);
  const text = printed instanceof Invalid ? printInvalid(writer, printed, codec, value, spelling, name) : printed;
  if (text === undefined) return;
  checkAttribute(writer, frame, use, text, text === printed);
  if (name.namespace) add(writer, frame, name, text);
  else
    frame.attributeText +=
      use.opening +
      (use.type.plainText && codec === use.type && text === printed && spelling === undefined
        ? text
        : writer.escape(text, name)) +
      '"';
}

/** Writes the attributes of a wildcard, or those that were kept from an imperfect document. */
export function writeUndeclared(writer: Writer, frame: WriteFrame, attributes: unknown, ofWildcard: boolean): void {
  if (attributes === undefined) return;
  if (!(attributes instanceof Map))
    return writer.lose(new Invalid("wrong-type", `found ${describeValue(attributes)}; expected a Map`));
  const written = new Set<string>();
  for (const [key, text] of attributes as Map<unknown, unknown>) {
    const name = parseNameKey(String(key));
    const use = frame.layout?.attributes.get(name.key);
    // Setting the property mends a value that could not be read.
    if (use && !ofWildcard && hasValue(frame.object![use.field])) continue;
    // So does making the element nil, or giving it a type that needs xsi:type.
    if (
      name.key === XSI_NIL.key ? frame.kept?.nil : name.key === XSI_TYPE.key && !ofWildcard && isRetyped(writer, frame)
    )
      continue;
    const managed = ofWildcard && (use || (name.key === XSI_TYPE.key && frame.type !== writer.registry.skipped));
    const unwritable =
      !isNCName(name.local) || name.key === "xmlns" || name.namespace === XMLNS_NAMESPACE || written.has(name.key);
    if (typeof text !== "string" || managed || unwritable) {
      const message = `${describeValue(key)} with ${describeValue(text)} cannot be among the other attributes`;
      writer.lose(new Invalid("unexpected-attribute", message));
      continue;
    }
    written.add(name.key);
    if (ofWildcard) checkOtherAttribute(writer, frame, name, text);
    else writer.reportInvalid(keptAsRead(describeValue(text)), name);
    add(writer, frame, name, text);
  }
}

function isRetyped({ registry }: Writer, { type, placement }: WriteFrame): boolean {
  return type !== placement.element.type && type !== registry.skipped && !placement.element.alternatives;
}

export function keptAsRead(what: string): Invalid {
  return new Invalid("unknown-content", `${what} was kept as it was read, since no property could hold it`);
}

export function writeTypeName(writer: Writer, frame: WriteFrame, declared: Type): void {
  const { type } = frame;
  // A type that does not belong here has had its issue.
  if (type === writer.registry.skipped || (!type.name && !derivesFrom(type, declared))) return;
  if (!type.name)
    return writer.lose(
      new Invalid("wrong-type", `${writer.registry.displayType(type)} has no name for xsi:type to give`),
    );
  const prefix = writer.prefixFor(type.name.namespace, frame.scope && "");
  addXsi(writer, frame, XSI_TYPE, prefix ? `${prefix}:${type.name.local}` : type.name.local);
}

export function writeNil(writer: Writer, frame: WriteFrame): void {
  setNil(writer, frame, true);
  addXsi(writer, frame, XSI_NIL, "true");
}

export function writeSchemaLocations(
  writer: Writer,
  frame: WriteFrame,
  { schemaLocation, noNamespaceSchemaLocation }: Kept,
): void {
  if (schemaLocation) addXsi(writer, frame, SCHEMA_LOCATION, schemaLocation);
  if (noNamespaceSchemaLocation) addXsi(writer, frame, NO_NAMESPACE_SCHEMA_LOCATION, noNamespaceSchemaLocation);
}

export function checkAbsent(writer: Writer, frame: WriteFrame): void {
  const { object, kept, attributeText } = frame;
  checkAbsentAttributes(writer, frame, ({ name, field }) => {
    const isKept = xsiLocal(name) ? attributeText.includes(`:${name.local}=`) : kept?.unknownAttributes?.has(name.key);
    return isKept === true || hasValue(object?.[field]);
  });
}
