import type { Property } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import { boundsOf, type Particle } from "../../model/particle.js";
import type { JsonObject } from "../../objects/json-types.js";
import { type Branch, type Demands, demandsOf, type KeyedParticle } from "./branches.js";
import { keywords } from "./keywords.js";

function keyed({ kind, min, max, leaf, children }: Particle): KeyedParticle {
  return { kind, min, max, key: leaf?.property.key, children: children.map(keyed) };
}

export function demandsIn({ model }: Layout): Demands {
  return model ? demandsOf(keyed(model.root)) : { required: [], choices: [] };
}

/** How many items a list can have. Text and open content are not counted in the model. */
export function itemBounds(layout: Layout, property: Property): JsonObject {
  const [min, max] = layout.model ? boundsOf(property, layout.model.root) : [0, 0];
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
