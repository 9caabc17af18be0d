import { fieldName } from "../objects/fields.js";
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
    plan: undefined,
  };
}
