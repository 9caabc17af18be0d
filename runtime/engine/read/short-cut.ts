// A short cut for the most common elements: a valid leaf in its place, with nothing to check or to keep beyond its values.
// It opens no frame and reports nothing. At the first doubt it gives up, and the element goes the long way.
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement } from "../../model/components.js";
import { type AttributeLoader, type LeafLoader, leafLoaderOf } from "../../model/leaf-loader.js";
import { entryFor } from "../../model/placement.js";
import { type Fields, OCCURRENCE } from "../../objects/fields.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import type { XmlAttributes, XmlName } from "../../xml/events.js";
import { put, store, storeInstance } from "./builder.js";
import type { ReadFrame } from "./read-frame.js";
import type { Reader } from "./reader.js";
import { needsItsSpelling } from "./texts.js";

/** Undefined at any doubt. */
function plainValue(reader: Reader, type: SimpleType, codec: Codec, text: string): unknown {
  if (type.mayUsePrefixes && reader.mayUsePrefixes(text)) return undefined;
  const value = codec.parse(text, reader);
  return value instanceof Invalid || needsItsSpelling(type, codec, text, value, reader) ? undefined : value;
}

function plainObject(
  reader: Reader,
  placement: Placement,
  loader: LeafLoader,
  { count, names, values }: XmlAttributes,
): Fields | undefined {
  const object = reader.instantiate(placement.element.type as ComplexType, placement, reader.listener !== undefined);
  let required = 0;
  let previous: AttributeLoader | undefined;
  for (let index = 0; index < count; index++) {
    const { key } = names[index]!;
    let attribute = previous !== undefined ? previous.guessedNext : loader.guessedFirst;
    if (attribute === undefined || attribute.key !== key) attribute = loader.attributeAfter(previous, key);
    if (attribute === undefined || !attribute.isPlain) return undefined;
    const value = plainValue(reader, attribute.type, attribute.codec, values[index]!);
    if (value === undefined) return undefined;
    object[attribute.field] = value;
    if (attribute.isRequired) required++;
    previous = attribute;
  }
  return required < loader.requiredCount ? undefined : object;
}

export function readLeaf(
  reader: Reader,
  parent: ReadFrame,
  name: XmlName,
  attributes: XmlAttributes,
  text: string,
): boolean {
  const { state } = parent;
  const { listener } = reader;
  if (state === undefined || parent.text !== "" || parent.disordered) return false;
  if (parent.slots !== undefined && listener === undefined) return false;
  const model = parent.layout!.model!;
  const edge = model.next(state, name);
  if (edge === undefined || model.crossesProperties || edge.placement.wildcard) return false;
  const { placement } = edge;
  const { property } = placement;
  const loader = leafLoaderOf(placement);
  if (!loader.isPlain || property.rank < parent.rank || reader.watches(name)) return false;
  if (!property.list && edge.state === state) return false;
  const { type, codec, layout } = loader;
  let item: unknown;
  let value: unknown;
  if (codec === undefined) item = text === "" ? plainObject(reader, placement, loader, attributes) : undefined;
  else if (text !== "" || !placement.element.valueConstraint) {
    item = value = layout !== undefined || attributes.count === 0 ? plainValue(reader, type!, codec, text) : undefined;
    if (item !== undefined && layout !== undefined) {
      const object = plainObject(reader, placement, loader, attributes);
      if (object !== undefined) object[layout.value!.field] = item;
      item = object;
    }
  }
  if (item === undefined) return false;
  reader.advance(parent, edge.state);
  parent.countChild(name.key);
  const held = property.shape === "entry" ? entryFor(placement, item) : item;
  if (listener === undefined) put(parent, property, held);
  else {
    const occurrence = listener.leaf(parent, name, attributes, text, value);
    if (layout === undefined) store(parent, property, held, occurrence);
    else storeInstance(parent, property, held, ((item as Fields)[OCCURRENCE] = occurrence));
  }
  return true;
}
