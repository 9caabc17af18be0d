// For the preserving printer's short cut: whether an element's start tag and simple value still say what its object does.
import type { Unchecked } from "../../engine/write/short-cut.js";
import type { Writer } from "../../engine/write/writer.js";
import type { AttributeUse } from "../../model/components.js";
import { type ElementPlan, type FieldPlan, fieldPlanAfter, type NodePlan } from "../../model/write-plans.js";
import type { Fields } from "../../objects/fields.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { sameReading } from "../../values/datatypes/same-reading.js";
import { forLooping } from "../../xml/v8-tuning.js";
import type { TagPart } from "./tag-parts.js";

/** Whether a text is valid, and reads as a value. */
function says(writer: Writer, plan: NodePlan, text: string, value: unknown): boolean {
  const codec = plan.codec!;
  return value === text ? codec.print(value, writer) === text : sameReading(codec, codec.parse(text, writer), value);
}

function saysAttribute(writer: Writer, plan: NodePlan, { name, spelled, value }: TagPart, held: unknown): boolean {
  const { key, namespace } = plan.name;
  if (!plan.isPlain || name.key !== key) return false;
  if (namespace && (writer.resolve(spelled.prefix) !== namespace || writer.names.forbidsPrefix(namespace)))
    return false;
  return says(writer, plan, value, held);
}

/** Whether an occurrence has something to write, or to declare, that the properties do not show. */
export function addsToProperties(occurrence: Occurrence): boolean {
  const { nil, showsType, unknown, unknownAttributes, usedPrefixes, whole } = occurrence;
  const locations = occurrence.schemaLocation ?? occurrence.noNamespaceSchemaLocation;
  return Boolean(nil || showsType || (unknown ?? unknownAttributes ?? usedPrefixes ?? whole ?? locations));
}

/**
 * Holds every attribute, and the simple value, to the text that was read. In the same pass over the fields, it queues the
 * properties that hold children in the writer's next frame.
 *
 * @returns False at any difference or doubt. Else the attributes that have more rules to meet, if there are any.
 */
export function compareWithRead(
  writer: Writer,
  plan: ElementPlan,
  item: unknown,
  parts: readonly TagPart[],
  source: string | undefined,
  isWatched: boolean,
): Unchecked | undefined | false {
  const { children } = writer.nextFrame();
  let value = item;
  let unchecked: Unchecked | undefined;
  let count = 0;
  children.clear();
  if (plan.class !== undefined) {
    if ((item as Fields | undefined)?.constructor !== plan.class) return false;
    const object = forLooping(item as Fields, plan);
    let required = 0;
    let previous: FieldPlan | undefined;
    value = undefined;
    for (const field in object) {
      const held = object[field];
      const guess: FieldPlan | undefined = previous ? previous.guessedNext : plan.guessedFirst;
      previous = guess?.field === field ? guess : fieldPlanAfter(plan, previous, field);
      if (!previous) return false;
      if (previous.kind === "child") children.add(previous, held);
      else if (previous.kind === "value") value = held;
      else if (held !== undefined) {
        const { attribute } = previous;
        const part = parts[count++];
        if (!attribute || !part || !saysAttribute(writer, attribute, part, held)) return false;
        if (isWatched || attribute.hasMoreRules) (unchecked ??= []).push(previous.member as AttributeUse, part.value);
        if (previous.isRequired) required++;
      }
    }
    if (required < plan.requiredCount) return false;
  }
  if (count < parts.length) return false;
  if (!plan.codec) return source === undefined && unchecked;
  // An empty element stands for its default.
  if (source === undefined || (!source && plan.placement.element.valueConstraint)) return false;
  return says(writer, plan, source, value) && unchecked;
}
