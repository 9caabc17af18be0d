// What the messages about an object need to know of the choices in its model.
import type { Property } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import type { Particle } from "../../model/particle.js";

function isWithin(particle: Particle | undefined, group: Particle): boolean {
  return particle !== undefined && (particle === group || isWithin(particle.parent, group));
}

/** Whether two leaves are in different branches of a choice that is made once. */
function excludeEachOther(a: Particle, b: Particle): boolean {
  let shared: Particle | undefined = a;
  while (!isWithin(b, shared)) shared = shared.parent!;
  const isChoice = shared.kind === "choice";
  while (shared?.max === 1) shared = shared.parent;
  return isChoice && !shared;
}

/** The leaves that can meet the need which this one would: those of a choice, if it opens a branch of one. */
export function alternativesTo(leaf: Particle): Particle[] {
  const openers = (at: Particle): Particle[] =>
    at.leaf
      ? [at]
      : (at.kind === "choice" ? at.children : at.children.filter(({ least }) => least).slice(0, 1)).flatMap(openers);
  let found = [leaf];
  for (let at = leaf.parent; at && openers(at).includes(leaf); at = at.parent) found = openers(at);
  return found;
}

/** The properties that cannot be set together with this one. */
export function excludedBy(property: Property, { properties, model }: Layout): Property[] {
  const leavesOf = (one: Property): Particle[] => model!.leafParticles.filter(({ leaf }) => leaf!.property === one);
  const own = leavesOf(property);
  return properties.filter((other) => {
    // Open content has no leaves, and excludes nothing.
    const verdicts = leavesOf(other).flatMap((a) => own.map((b) => excludeEachOther(a, b)));
    return verdicts[0] && !verdicts.includes(false);
  });
}
