// The preserving printer's short cut, for an element with a simple value that still says what it was read as.
import type { Writer } from "../../engine/write/writer.js";
import type { Placement } from "../../model/components.js";
import { elementPlanOf } from "../../model/write-plans.js";
import type { Fields } from "../../objects/fields.js";
import { sameReading } from "../../values/datatypes/same-reading.js";
import type { Codec, SimpleType } from "../../values/datatypes/simple-type.js";
import { forLooping } from "../../xml/v8-tuning.js";
import type { PreservedOccurrence } from "./markup.js";
import type { TagParts } from "./tag-parts.js";

function says(writer: Writer, type: SimpleType, codec: Codec, text: string, value: unknown): boolean {
  if (type.hasReferences || type.hasQNames) return false;
  return value === text ? codec.print(value, writer) === text : sameReading(codec, codec.parse(text, writer), value);
}

/** Whether the texts that an element was read with are valid, and read as its present value and attributes. */
export function isUnchangedLeaf(
  writer: Writer,
  placement: Placement,
  value: unknown,
  occurrence: PreservedOccurrence,
  { parts }: TagParts,
): boolean {
  const { source, nil, showsType, unknown, unknownAttributes, usedPrefixes, whole, children } = occurrence;
  const { isPlain, hasConstraints, codec } = elementPlanOf(placement);
  if (
    source === undefined ||
    nil ||
    showsType ||
    (unknown ?? unknownAttributes ?? usedPrefixes ?? whole ?? children) ||
    !isPlain ||
    hasConstraints ||
    !codec ||
    placement.element.valueConstraint
  )
    return false;
  const { type } = placement.element;
  if (type.kind === "simple") return !parts.length && says(writer, type, placement.codec!, source, value);
  if ((value as Fields).constructor !== type.class) return false;
  const { layout } = type;
  const object = forLooping(value as Fields, layout);
  let count = 0;
  let required = 0;
  let hasText = false;
  for (const field in object) {
    const member = layout.members.get(field);
    if (member?.kind === "value") hasText = says(writer, member.type, member.codec, source, object[field]);
    else {
      const part = parts[count++];
      if (member?.kind !== "attribute" || member.name.key !== part?.name.key || member.name.namespace) return false;
      if (member.valueConstraint?.fixed || !says(writer, member.type, member.codec, part.value, object[field]))
        return false;
      if (member.required) required++;
    }
  }
  return hasText && count === parts.length && required === layout.requiredAttributes.length;
}
