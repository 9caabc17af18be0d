// Faults of an object's children, in terms of its properties. Whoever built it has never seen the order of writing.
import type { Property } from "../../model/components.js";
import { listNames } from "../../model/messages.js";
import type { Particle } from "../../model/particle.js";
import type { Registry } from "../../model/registry.js";
import type { Fields } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import type { Frame } from "./frame.js";
import { namesAt } from "./recovery.js";

function isSet(frame: Frame, { field, list }: Property): boolean {
  const held = (frame as { object?: Fields }).object?.[field];
  return list ? !!(held as unknown[] | undefined)?.length : hasValue(held);
}

function isWithin(particle: Particle | undefined, group: Particle): boolean {
  return particle !== undefined && (particle === group || isWithin(particle.parent, group));
}

/** Whether two leaves are in different branches of a choice that is made once. */
function areRivals(a: Particle, b: Particle): boolean {
  let shared: Particle | undefined = a;
  while (!isWithin(b, shared)) shared = shared.parent!;
  const isChoice = shared.kind === "choice";
  while (shared?.max === 1) shared = shared.parent;
  return isChoice && !shared;
}

/** The leaves that can meet the need which this one would: those of a choice, if it opens a branch of one. */
function alternativesTo(leaf: Particle): Particle[] {
  const openers = (at: Particle): Particle[] =>
    at.leaf
      ? [at]
      : (at.kind === "choice" ? at.children : at.children.filter(({ least }) => least).slice(0, 1)).flatMap(openers);
  let found = [leaf];
  for (let at = leaf.parent; at && openers(at).includes(leaf); at = at.parent) found = openers(at);
  return found;
}

/** `id is required`, or `cash or card is required`. */
export function describeLack(frame: Frame, leaf: Particle, registry: Registry): string {
  const { property } = leaf.leaf!;
  const leaves = alternativesTo(leaf);
  if (!isSet(frame, property))
    return `${listNames([...new Set(leaves.map((one) => one.leaf!.property.key))])} is required`;
  return `${property.key} needs one more ${listNames(leaves.flatMap((one) => namesAt(one, registry)))}`;
}

/** `pitch and rest exclude each other`. Undefined where the fault is in the order of a list. */
export function describeSurplus(frame: Frame, property: Property): string | undefined {
  const { properties, model } = frame.layout!;
  const leavesOf = (one: Property): Particle[] => model!.leafParticles.filter(({ leaf }) => leaf!.property === one);
  const own = leavesOf(property);
  const rival = properties.find((other) => {
    // Open content has no leaves, and excludes nothing.
    const verdicts = leavesOf(other).flatMap((a) => own.map((b) => areRivals(a, b)));
    return isSet(frame, other) && verdicts[0] && !verdicts.includes(false);
  });
  if (rival) return `${rival.key} and ${property.key} exclude each other`;
  const isLast = frame.state!.positions.some(({ at }) => own.includes(at));
  return property.only && isLast ? `${property.key} has too many items` : undefined;
}
