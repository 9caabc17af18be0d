import type { Property } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import type { Particle } from "../../model/particle.js";
import type { JsonObject } from "../../objects/json-types.js";
import { type Branch, type Demands, demandsOf, type KeyedParticle } from "./branches.js";
import { keywords } from "./keywords.js";

function rootOf({ model }: Layout): Particle | undefined {
  let root = model?.leafParticles[0];
  while (root?.parent) root = root.parent;
  return root;
}

function keyed({ kind, min, max, leaf, children }: Particle): KeyedParticle {
  return { kind, min, max, key: leaf?.property.key, children: children.map(keyed) };
}

export function demandsIn(layout: Layout): Demands {
  const root = rootOf(layout);
  return root ? demandsOf(keyed(root)) : { required: [], choices: [] };
}

function occurrences({ kind, min, max, leaf, children }: Particle, property: Property): [min: number, max: number] {
  const inner = leaf
    ? [Array(2).fill(Number(leaf.property === property))]
    : children.map((one) => occurrences(one, property));
  const total = (side: 0 | 1, pick: (...counts: number[]) => number): number => {
    const counts = inner.map((pair) => pair[side] as number);
    return kind === "choice" && counts.length ? pick(...counts) : counts.reduce((sum, count) => sum + count, 0);
  };
  const most = total(1, Math.max);
  return [total(0, Math.min) * min, most && most * max];
}

/** How many items a list can have. Text and open content are not counted in the model. */
export function itemBounds(layout: Layout, property: Property): JsonObject {
  const root = rootOf(layout);
  const [min, max] = root ? occurrences(root, property) : [0, 0];
  const isBounded = max > 0 && max < Infinity && property !== layout.mixed;
  return keywords({ minItems: min || undefined, maxItems: isBounded ? max : undefined });
}

/** Each branch repeats the type, because Fastify's serializer compiles it alone, and would warn. */
export function choiceSchema(branches: readonly Branch[]): JsonObject {
  const all = [...new Set(branches.flatMap(({ allows }) => allows))];
  return {
    anyOf: branches.map(({ needs, allows }) =>
      keywords({
        type: "object",
        properties: Object.fromEntries(all.map((key) => [key, allows.includes(key)])),
        required: needs.length ? [...needs] : undefined,
      }),
    ),
  };
}
