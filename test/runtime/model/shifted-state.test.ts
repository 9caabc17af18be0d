import { expect, test } from "vitest";
import { CACHED_STATES, ContentModel, type State } from "../../../runtime/model/content-model.js";
import { deferCounting } from "../../../runtime/model/deferred-state.js";
import { createParticle, type Particle } from "../../../runtime/model/particle.js";
import { createProperty } from "../../../runtime/model/placement.js";
import { keyOf } from "../../../runtime/model/position.js";
import type { Registry } from "../../../runtime/model/registry.js";
import { expandedName } from "../../../runtime/xml/expanded-name.js";

const NAMES = ["a", "b", "c"].map((local) => expandedName("", local));
const property = createProperty("content", "entry[]", 0);

function randomFrom(seed: number): (below: number) => number {
  return (below) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * below);
}

function randomParticle(random: (below: number) => number, depth: number): Particle {
  const min = [0, 1, 1, 2, 3, 65 + random(40), 65 + random(200)][random(7)];
  const max = min > 3 || random(2) ? Infinity : Math.max(min, 1) + random(2);
  if (depth < 2 && (!depth || random(2))) {
    const children = Array.from({ length: 1 + random(2) }, () => randomParticle(random, depth + 1));
    return createParticle(random(2) ? "sequence" : "choice", min, max, children);
  }
  const placements = new Map([[NAMES[random(3)].key, { property } as never]]);
  return createParticle("leaf", min, max, [], { property, placements, head: undefined, wildcard: undefined });
}

function modelOf(seed: number, features: Registry["features"]): ContentModel {
  const root = createParticle("sequence", 1, 1, [randomParticle(randomFrom(seed), 0)]);
  return new ContentModel(root, { features } as Registry, undefined);
}

/** Counts are shifted only once the cache is full. */
function fillCache(model: ContentModel): void {
  for (let i = 0; i < CACHED_STATES + model.leaves.length; i++)
    model.stateAt([{ ...model.start.positions[0], seen: BigInt(i + 1) }]);
}

test("shifted counts lead to the same positions as counting each child", () => {
  let shiftedSteps = 0;
  for (let seed = 1000; seed < 1150; seed++) {
    const [plain, shifting] = [{}, { largeBounds: deferCounting }].map((features) => modelOf(seed * 7919, features));
    if (!shifting.shifter) continue;
    fillCache(shifting);
    const random = randomFrom(seed);
    const runLength = [2, 10, 150][seed % 3];
    let [expected, found]: State[] = [plain.start, shifting.start];
    let name = NAMES[0];
    for (let step = 0; step < 1000 && expected.positions.length < 30; step++) {
      if (!random(runLength) || !plain.next(expected, name)) name = NAMES[random(3)];
      const [wanted, edge] = [plain.next(expected, name), shifting.next(found, name)];
      const [due, got] = [wanted, edge].map((one) => one && `${keyOf(one.state.positions)} ${one.state.accepting}`);
      if (due !== got) expect(got, `seed ${seed}, step ${step}`).toBe(due);
      if (wanted) [expected, found] = [wanted.state, edge!.state];
      if (found.next) shiftedSteps++;
    }
  }
  expect(shiftedSteps).toBeGreaterThan(10_000);
});
