// A short cut for the most common elements of all: a valid value, perhaps with attributes, and nothing else to check or
// declare. It opens no frame and reports nothing. At the first doubt it gives up, and the element goes the long way.
import type { Placement } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import type { Fields } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import type { Codec, SimpleType } from "../../values/datatypes/simple-type.js";
import { escapeAttribute, escapeText, isPlainText } from "../../xml/escape.js";
import { memoOf, tagsFor } from "./tags.js";
import type { Writer } from "./writer.js";

/** Gives up by returning undefined. */
export type ShortCut = (writer: Writer, value: unknown) => string | undefined;

const giveUp: ShortCut = () => undefined;

/** For the escaped text of a value. */
function valueText(type: SimpleType, codec: Codec, escape: typeof escapeText): ShortCut {
  if (type.hasReferences || type.hasQNames) return giveUp;
  const isVerbatim = codec === type && type.plainText;
  const takesAnyLine =
    codec === type &&
    type.representation === "string" &&
    type.facets.whiteSpace !== "collapse" &&
    !Object.keys(type.rules).length;
  return (writer, value) => {
    if (takesAnyLine && typeof value === "string" && isPlainText(value)) return value;
    const text = value === null || !hasValue(value) ? undefined : codec.print(value, writer);
    return typeof text !== "string" ? undefined : isVerbatim ? text : escape(text, writer.xml11);
  };
}

function element(
  writer: Writer,
  placement: Placement,
  attributes: string,
  text: string | undefined,
): string | undefined {
  const tags = text !== undefined && tagsFor(placement, writer.names, false);
  if (!tags) return undefined;
  const { open, bare, empty, close } = tags;
  if (!text) return attributes ? open + attributes + "/>" : empty;
  return (attributes ? open + attributes + ">" : bare) + text + close;
}

function withAttributes(placement: Placement, generated: object, layout: Layout): ShortCut {
  const { field: valueField, type, codec } = layout.value!;
  const printValue = valueText(type, codec, escapeText);
  const uses = new Map(
    [...layout.attributes.values()]
      .filter((use) => !use.name.namespace && !use.valueConstraint?.fixed)
      .map((use) => [use.field, { use, print: valueText(use.type, use.codec, escapeAttribute) }]),
  );
  const requiredCount = layout.requiredAttributes.length;
  return (writer, instance) => {
    const object = instance as Fields | undefined;
    if (object?.constructor !== generated) return undefined;
    let attributes = "";
    let text: string | undefined;
    let required = 0;
    for (const field in object) {
      const value = object[field];
      if (field === valueField) text = printValue(writer, value);
      else {
        const known = uses.get(field);
        const attribute = known?.print(writer, value);
        if (attribute === undefined) return undefined;
        attributes += known!.use.opening + attribute + '"';
        if (known!.use.required) required++;
      }
    }
    return required < requiredCount ? undefined : element(writer, placement, attributes, text);
  };
}

/** For the whole text of the elements in a place; null unless they are leaves. */
export function shortCutFor(placement: Placement): ShortCut | null {
  const memo = memoOf(placement);
  return (memo.shortCut === undefined ? (memo.shortCut = createShortCut(placement)) : memo.shortCut) as ShortCut | null;
}

function createShortCut(placement: Placement): ShortCut | null {
  const { type, valueConstraint, constraints, alternatives, abstract } = placement.element;
  if (placement.wildcard ?? valueConstraint ?? constraints ?? alternatives ?? abstract) return null;
  if (type.kind === "complex") {
    const { layout } = type;
    const isLeaf = layout.value && !type.abstract && !layout.defaultsRefer && !layout.assertions.length;
    return isLeaf ? withAttributes(placement, type.class, layout) : null;
  }
  if (!placement.holder.codec) return null;
  const print = valueText(type, placement.codec!, escapeText);
  return (writer, value) => element(writer, placement, "", print(writer, value));
}
