// A short cut for the most common elements: a valid leaf in its place, with nothing to check or to keep beyond its values.
// It opens no frame and reports nothing. At the first doubt it gives up, and the element goes the long way.
import type { ComplexType } from "../../model/complex-type.js";
import { entryFor } from "../../model/placement.js";
import { type Plan, planAfter, planOfPlacement } from "../../model/plan.js";
import type { Fields } from "../../objects/fields.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import type { XmlAttributes, XmlName } from "../../xml/events.js";
import { put } from "./builder.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";
import { needsItsSpelling } from "./texts.js";

/** Undefined at any doubt. */
function plainValue(reader: Reader, { type, codec, isPlain, hasMoreRules }: Plan, text: string): unknown {
  if (!isPlain || hasMoreRules || (type!.mayUsePrefixes && reader.mayUsePrefixes(text))) return undefined;
  const value = codec!.parse(text, reader);
  return value instanceof Invalid || needsItsSpelling(type!, codec!, text, value, reader) ? undefined : value;
}

function plainObject(reader: Reader, plan: Plan, { count, names, values }: XmlAttributes): Fields | undefined {
  const object = reader.instantiate(plan.placement!.element.type as ComplexType, plan.placement!, false);
  let required = 0;
  let previous: Plan | undefined;
  for (let index = 0; index < count; index++) {
    const name = names[index]!;
    let part = previous !== undefined ? previous.next : plan.first;
    if (part === undefined || part.kind !== "attribute" || part.key !== name.key) {
      const use = plan.layout!.attributes.get(name.key);
      if (!use) return undefined;
      part = planAfter(plan, previous, use.field)!;
    }
    const value = plainValue(reader, part, values[index]!);
    if (value === undefined) return undefined;
    object[part.field] = value;
    if (part.isRequired) required++;
    previous = part;
  }
  return required < plan.requiredCount ? undefined : object;
}

export function readLeaf(
  reader: Reader,
  parent: ReadFrame,
  name: XmlName,
  attributes: XmlAttributes,
  text: string,
): boolean {
  const { state } = parent;
  if (state === undefined || parent.text !== "" || parent.slots !== undefined || parent.disordered) return false;
  const model = parent.layout!.model!;
  const edge = model.next(state, name);
  if (edge === undefined || model.crossesProperties || edge.placement.wildcard) return false;
  const { placement } = edge;
  const { property } = placement;
  const plan = planOfPlacement(placement);
  if (!plan.isLeaf || property.rank < parent.rank || reader.watches(name)) return false;
  if (!property.list && edge.state === state) return false;
  let item: unknown;
  if (plan.codec === undefined) item = text === "" ? plainObject(reader, plan, attributes) : undefined;
  else if (text !== "" || !placement.element.valueConstraint) {
    item = plan.layout !== undefined || attributes.count === 0 ? plainValue(reader, plan, text) : undefined;
    if (item !== undefined && plan.layout !== undefined) {
      const object = plainObject(reader, plan, attributes);
      if (object !== undefined) object[plan.layout.value!.field] = item;
      item = object;
    }
  }
  if (item === undefined) return false;
  reader.advance(parent, edge.state);
  parent.countChild(name.key);
  put(parent, property, property.shape === "entry" ? entryFor(placement, item) : item);
  return true;
}
