import { byProperty, type Child } from "../../model/children.js";
import type { Property } from "../../model/components.js";
import type { ContentModel, Edge, State } from "../../model/content-model.js";
import type { Particle } from "../../model/particle.js";
import { keyOf } from "../../model/position.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { addTo } from "../../xml/add-to.js";

/** What a search may cost. Only a model that is made to be hard needs more. */
const SEARCH_STEPS = 2000;
const SEARCH_STEPS_PER_CHILD = 50;

/** Whether one leaf can come at some time after another, going by the model's shape alone. */
function canFollow(earlier: Particle, later: Particle): boolean {
  const around = new Map<Particle, Particle>();
  for (let at = earlier; at.parent; at = at.parent) around.set(at.parent, at);
  let at = later;
  while (at !== earlier && !around.has(at.parent!)) at = at.parent!;
  const { kind } = at.parent!;
  if (at !== earlier && (kind === "all" || (kind === "sequence" && at.index > around.get(at.parent!)!.index)))
    return true;
  for (at = at === earlier ? at : at.parent!; at.parent; at = at.parent) if (at.max > 1) return true;
  return false;
}

/**
 * Looks for a way to interleave the properties that leads from a state to one where `reached` holds, and gives each
 * child its edge. It goes depth first, never tries a dead end twice, and passes over no property that cannot come later.
 */
export function arrange(
  model: ContentModel,
  children: readonly Child[],
  start: State,
  reached: (state: State) => boolean,
): Child[] | undefined {
  if (children.some(({ placement }) => placement instanceof Invalid)) return undefined;
  const leavesOf = new Map<Property, Particle[]>();
  for (const particle of model.leafParticles) addTo(leavesOf, particle.leaf!.property, particle);
  // The sum of the weights stands for how many have been taken from each queue.
  const queues = [...byProperty(children).values()].map((items) => ({
    items,
    taken: 0,
    weight: Math.floor((Math.random() * 2 ** 52) / children.length),
    // Open content has no leaf.
    leaves: items[0]!.property.wildcards.length ? undefined : leavesOf.get(items[0]!.property),
  }));
  const isStranded = (queue: (typeof queues)[number], { positions }: State): boolean =>
    queue.taken < queue.items.length &&
    queue.leaves?.every((leaf) => positions.every(({ at }) => at.leaf && !canFollow(at, leaf))) === true;

  /** `first` is the first queue that may have items left, and `tried` the one that led on from here. */
  const path = [{ state: start, edge: undefined as Edge | undefined, sum: 0, first: 0, tried: -1 }];
  /** The keys of the states that led nowhere, by their sum. Most searches meet few, and so make few keys. */
  const deadEnds = new Map<number, Set<string>>();
  for (let budget = SEARCH_STEPS + SEARCH_STEPS_PER_CHILD * children.length; path.length && budget > 0;) {
    const here = path.at(-1)!;
    if (path.length > children.length && reached(here.state)) {
      for (const queue of queues) queue.taken = 0;
      return path.slice(1).map(({ edge }, index) => {
        const queue = queues[path[index]!.tried]!;
        return Object.assign(queue.items[queue.taken++]!, { edge });
      });
    }
    const queue = queues[++here.tried];
    if (!queue) {
      deadEnds.set(here.sum, (deadEnds.get(here.sum) ?? new Set<string>()).add(keyOf(here.state.positions)));
      path.pop();
      if (path.length) queues[path.at(-1)!.tried]!.taken--;
      continue;
    }
    const child = queue.items[queue.taken];
    if (!child) {
      if (here.first === here.tried) here.first++;
      continue;
    }
    const placement = child.placement as Exclude<Child["placement"], Invalid>;
    const edge = placement && model.nextIn(here.state, placement);
    if (placement && !edge) continue;
    const state = edge?.state ?? here.state;
    const { first, tried } = here;
    let passed = first;
    while (passed < tried && !isStranded(queues[passed]!, state)) passed++;
    const sum = here.sum + queue.weight;
    if (passed < tried) continue;
    // Asked for on the way in: on the way back, each deferred state would count its children from the start.
    const { positions } = state;
    if (deadEnds.get(sum)?.has(keyOf(positions))) continue;
    budget--;
    queue.taken++;
    path.push({ state, edge, sum, first, tried: first - 1 });
  }
  return undefined;
}
