// Makes the instances that a draft describes.
import { fullName } from "../model/entry-names.js";
import { GenericElement } from "../objects/generic.js";
import type { XmlObject } from "../objects/xml-object.js";
import type { ComplexTypeView, PropertyView } from "../operations/reflect/views.js";
import { addTo } from "../xml/add-to.js";
import { Draft } from "./draft.js";

function itemOf({ verbatim, element, name, place }: Draft, value: unknown): unknown {
  if (verbatim) return verbatim.item;
  const { property } = place!;
  if (element) return property.itemFor(element, value);
  const full = fullName(name);
  if (!(value instanceof GenericElement)) return { name: full, value };
  value.setName(full);
  return property.kind === "wildcard" ? value : { name: full, value };
}

function instanceOf(draft: Draft, type: ComplexTypeView, values: ReadonlyMap<Draft, unknown>): XmlObject {
  const { given, attributes, value, content, isNil } = draft;
  const instance = new ((given?.constructor as ComplexTypeView["class"] | undefined) ?? type.class)();
  const items = new Map<PropertyView, unknown[]>();
  for (const child of content) {
    if (child instanceof Draft) addTo(items, child.place!.property, itemOf(child, values.get(child)));
    else addTo(items, child.property, child.item);
  }
  for (const property of type.properties) {
    const slot = property.kind === "value" ? value : attributes.get(property);
    const held = items.get(property);
    if (slot?.text !== undefined) property.set(instance, slot.value);
    else if (held) property.set(instance, property.isList ? held : held[0]);
    else if (given && property.kind === "wildcard" && property.isAttribute && property.isSet(given))
      property.set(instance, new Map(property.get(given) as Map<string, string>));
  }
  return isNil ? instance.setNil() : instance;
}

/** The value of the root: an instance, or a simple value. */
export function build(root: Draft): unknown {
  const values = new Map<Draft, unknown>();
  for (const draft of root.subtree.reverse()) {
    const { type, verbatim, isNil, value } = draft;
    if (verbatim) continue;
    values.set(draft, type.kind === "complex" ? instanceOf(draft, type, values) : isNil ? null : value!.value);
  }
  return values.get(root);
}
