// What the reader's and the writer's short cuts agree on: which elements and attributes their schema lets take one.
import type { Codec, SimpleType } from "../values/datatypes/simple-type.js";
import { xsiLocal } from "../xml/xsi.js";
import type { AttributeUse, Placement, ValueConstraint } from "./components.js";

/** An element's or an attribute's simple value. */
export interface SimplePart {
  readonly type: SimpleType;
  readonly codec: Codec;
}

/** Undefined for an element that has no simple value. */
export function simplePartOf({ element: { type }, codec }: Placement): SimplePart | undefined {
  return type.kind === "complex" ? type.layout.value : { type, codec: codec! };
}

/** Whether an element's declaration leaves nothing to choose or declare, and nothing to check but its attributes and content. */
export function isPlainElement(placement: Placement): boolean {
  const { element, wildcard, holder } = placement;
  const { type, dtd } = element;
  if (wildcard || element.alternatives || element.abstract || element.valueConstraint?.fixed) return false;
  if (element.declaredPrefixes || simplePartOf(placement)?.type.hasQNames) return false;
  if (dtd?.needsItsPrefix || Object.values(dtd?.xmlns ?? {}).some(({ use }) => use === "required")) return false;
  if (type.kind === "simple") return holder.codec !== undefined;
  const { layout } = type;
  return !(
    holder.codec ||
    type.abstract ||
    layout.defaultsRefer ||
    layout.assertions.length ||
    layout.requiresTypeName
  );
}

export function isPlainAttribute({ name, type }: AttributeUse): boolean {
  return !type.hasQNames && !xsiLocal(name);
}

/** Whether a valid value has rules beyond its type's to meet. */
export function hasMoreRules(type: SimpleType | undefined, constraint: ValueConstraint | undefined): boolean {
  return Boolean(constraint?.fixed || type?.hasReferences);
}
