import { fieldName } from "../objects/fields.js";
import { type Entry, withElement } from "../objects/generic.js";
import { XmlObject } from "../objects/xml-object.js";
import { PlainEntry } from "../xml/v8-tuning.js";
import { narrowedCodec } from "./codecs.js";
import type { ElementDeclaration, Holder, Placement, Property } from "./components.js";
import type { PropertyKind, WildcardDescriptor } from "./descriptors.js";
import { fullName } from "./entry-names.js";

export function createProperty(key: string, kind: PropertyKind, rank: number): Property {
  return {
    kind: "child",
    key,
    field: fieldName(key),
    shape: kind.replace("[]", "") as Property["shape"],
    list: kind.endsWith("[]"),
    rank,
    placements: new Map(),
    only: undefined,
    wildcards: [],
    byClass: undefined,
    byEntryName: undefined,
  };
}

/** Stands for a document, whose root is held like a wildcard's element. */
export const ROOT: Property = createProperty("value", "any", 0);

/** Stands for what an imperfect document has and no property can hold. */
export const UNKNOWN: Property = createProperty("$unknown", "any[]", 1 << 29);

export function createPlacement(
  element: ElementDeclaration,
  property: Property,
  wildcard?: WildcardDescriptor,
  holder: Holder = element,
): Placement {
  const { type } = element;
  const codec = type.kind === "simple" ? narrowedCodec(holder, type) : undefined;
  return {
    element,
    property,
    holder,
    codec,
    wildcard,
    entryName: fullName(element.name),
    isForeign: false,
    loader: undefined,
    plan: undefined,
  };
}

/** An instance says which bindings it comes from. For a simple value, its entry must. */
export function entryFor({ entryName, element, isForeign, wildcard }: Placement, value: unknown): Entry {
  const entry = new PlainEntry(entryName, value);
  return (isForeign || wildcard) && !(value instanceof XmlObject) ? withElement(entry, element.name) : entry;
}
