// Describes errors in an object's children by property name, since the user who built it never saw an order of elements.
import type { Property } from "../../model/components.js";
import { listNames } from "../../model/messages.js";
import type { Particle } from "../../model/particle.js";
import type { Registry } from "../../model/registry.js";
import type { Fields } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import { alternativesTo, excludedBy } from "./choices.js";
import type { Frame } from "./frame.js";
import { namesAt } from "./recovery.js";

function isSet(frame: Frame, { field, list }: Property): boolean {
  const held = (frame as { object?: Fields }).object?.[field];
  return list ? !!(held as unknown[] | undefined)?.length : hasValue(held);
}

/** `id is required`, or `cash or card is required`. */
export function describeLack(frame: Frame, leaf: Particle, registry: Registry): string {
  const { property } = leaf.leaf!;
  const leaves = alternativesTo(leaf);
  if (!isSet(frame, property))
    return `${listNames([...new Set(leaves.map((one) => one.leaf!.property.key))])} is required`;
  return `${property.key} needs one more ${listNames(namesAt(leaves, registry))}`;
}

/** `pitch and rest exclude each other`. Undefined where the fault is in the order of a list. */
export function describeSurplus(frame: Frame, property: Property): string | undefined {
  const rival = excludedBy(property, frame.layout!).find((other) => isSet(frame, other));
  if (rival) return `${rival.key} and ${property.key} exclude each other`;
  const isLast = frame.state!.positions.some(({ at }) => at.leaf?.property === property);
  return property.only && isLast ? `${property.key} has too many items` : undefined;
}
