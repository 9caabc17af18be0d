import type { ContentModel, State } from "../../model/content-model.js";
import { listNames } from "../../model/messages.js";
import type { Particle } from "../../model/particle.js";
import { isOwed, withRoundsDone } from "../../model/position.js";
import type { Registry } from "../../model/registry.js";
import { describeWildcard } from "./wildcards.js";

const STATES_SEARCHED = 1000;

/** A required element that was left out, and the state in which it was due. */
export interface Omission {
  readonly from: State;
  readonly particle: Particle;
}

/**
 * The fewest elements that would lead to a state where `reached` holds, and that state. One round of a particle stands
 * for all that it lacks, so the search costs the same whatever the bounds.
 */
export function shortestDetour(
  model: ContentModel,
  start: State,
  reached: (state: State) => boolean,
): { state: State; omissions: Omission[] } | undefined {
  const visited = new Set<Particle>();
  const queue: { from: State; omissions: Omission[] }[] = [{ from: start, omissions: [] }];
  for (const { from, omissions: before } of queue) {
    const moves = model.moves(from, (particle) => !visited.has(particle));
    // What an all group requires comes in any case, so optional elements before it are no shorter way.
    const due = moves.find(({ at }) => at.parent!.kind === "all" && isOwed(at, from.positions[0]!));
    for (const move of due ? [due] : moves) {
      const particle = move.at;
      if (visited.size === visited.add(particle).size) continue;
      const state = model.stateAt([withRoundsDone(move)]);
      const omissions = [...before, { from, particle }];
      if (reached(state)) return { state, omissions };
      if (queue.push({ from: state, omissions }) > STATES_SEARCHED) return undefined;
    }
  }
  return undefined;
}

/** The elements that a leaf takes. */
export function namesAt({ leaf }: Particle, registry: Registry): string[] {
  if (leaf!.wildcard) return [describeWildcard(leaf!.wildcard)];
  const concrete = [...leaf!.placements.values()].filter(({ element }) => !element.abstract);
  if (!concrete.length) return [`a substitute for ${registry.display(leaf!.head!.name)}`];
  return concrete.map(({ element }) => registry.display(element.name));
}

/** What may come next. Names that begin like the one found come first, since it may be a misspelling. */
export function describeExpected(model: ContentModel, state: State, registry: Registry, found: string = ""): string {
  const likeness = (name: string): number => {
    const local = name.slice(name.lastIndexOf(":") + 1).toLowerCase();
    let length = 0;
    while (length < found.length && local[length] === found[length]!.toLowerCase()) length++;
    return length > 2 ? length : 0;
  };
  const names = new Set<string>();
  for (const { at } of model.moves(state)) for (const name of namesAt(at, registry)) names.add(name);
  if (!found) return listNames([...names]);
  const rated = [...names].map((name) => ({ name, rating: likeness(name) }));
  return listNames(rated.sort((a, b) => b.rating - a.rating).map(({ name }) => name));
}
