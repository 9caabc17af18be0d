// A short cut for the most common elements of all: a valid value, perhaps with attributes, and nothing else to check or
// declare. It opens no frame and reports nothing. At the first doubt it gives up, and the element goes the long way.
import type { Codec, SimpleType } from "../datatypes/simple-type.js";
import type { ComplexType } from "../model/complex-type.js";
import type { Placement } from "../model/components.js";
import { type Fields, KEPT } from "../objects/kept.js";
import { hasValue } from "../objects/list-values.js";
import { escapeAttribute, escapeText } from "../xml/escape.js";
import { tagsFor } from "./tags.js";
import type { Writer } from "./writer.js";

function plainText(
  writer: Writer,
  type: SimpleType,
  codec: Codec,
  value: unknown,
  escape: typeof escapeText,
): string | undefined {
  if (type.hasReferences || type.hasQNames || value === null || !hasValue(value)) return undefined;
  const text = codec.print(value, writer);
  return typeof text !== "string" ? undefined : codec === type && type.plainText ? text : escape(text, writer.xml11);
}

function element(
  writer: Writer,
  placement: Placement,
  attributes: string,
  text: string | undefined,
): string | undefined {
  if (text === undefined) return undefined;
  const { open, bare, empty, close } = tagsFor(placement, writer.names);
  if (!text) return attributes ? `${open}${attributes}/>` : empty;
  return (attributes ? `${open}${attributes}>` : bare) + text + close;
}

/** The whole text of a leaf element; undefined if it is none, or is in any way unusual. */
export function plainLeaf(writer: Writer, placement: Placement, value: unknown): string | undefined {
  const { type, name } = placement.element;
  const { names } = writer;
  if (type.kind === "complex" && !type.layout.value) return undefined;
  if (placement.tags?.prefixes !== names.state && !names.hasElementPrefix(name.namespace)) return undefined;
  if (type.kind === "complex") return withAttributes(writer, placement, type, value as Fields | undefined);
  return (
    placement.holder.codec &&
    element(writer, placement, "", plainText(writer, type, placement.codec!, value, escapeText))
  );
}

function withAttributes(
  writer: Writer,
  placement: Placement,
  type: ComplexType,
  object: Fields | undefined,
): string | undefined {
  const { layout } = type;
  if (
    object?.constructor !== type.class ||
    object[KEPT] ||
    type.abstract ||
    layout.defaultsRefer ||
    layout.assertions.length
  ) {
    return undefined;
  }
  let attributes = "";
  let text: string | undefined;
  let required = 0;
  for (const field of Object.keys(object)) {
    const member = layout.members.get(field);
    if (member?.kind === "value") text = plainText(writer, member.type, member.codec, object[field], escapeText);
    else {
      if (member?.kind !== "attribute" || member.name.namespace || member.valueConstraint?.fixed) return undefined;
      const attribute = plainText(writer, member.type, member.codec, object[field], escapeAttribute);
      if (attribute === undefined) return undefined;
      attributes += `${member.opening}${attribute}"`;
      if (member.required) required++;
    }
  }
  return required < layout.requiredAttributes.length ? undefined : element(writer, placement, attributes, text);
}
