import type { ContentModel, State } from "../../model/content-model.js";
import { fullName } from "../../model/entry-names.js";
import { listNames } from "../../model/messages.js";
import { namesApart } from "../../model/namesakes.js";
import type { Particle } from "../../model/particle.js";
import { isOwed, withRoundsDone } from "../../model/position.js";
import type { Registry } from "../../model/registry.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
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

/** The elements that some leaves take, each once. Those with the local name of one that was `found` are given in full. */
export function namesAt(particles: readonly Particle[], registry: Registry, found?: ExpandedName): string[] {
  const choices = particles.flatMap(({ leaf }): (ExpandedName | string)[] => {
    if (leaf!.wildcard) return [describeWildcard(leaf!.wildcard)];
    const concrete = [...leaf!.placements.values()].filter(({ element }) => !element.abstract);
    return concrete.length
      ? concrete.map(({ element }) => element.name)
      : [`a substitute for ${registry.display(leaf!.head!.name)}`];
  });
  const labels = namesApart(
    registry,
    choices.filter((choice) => typeof choice !== "string"),
  ).values();
  const shown = choices.map((choice) => {
    if (typeof choice === "string") return choice;
    const label = labels.next().value!;
    return choice.local === found?.local && choice.key !== found.key ? fullName(choice) : label;
  });
  return [...new Set(shown)];
}

/** What may come next. Names that begin like the one found come first, since it may be a misspelling. */
export function describeExpected(model: ContentModel, state: State, registry: Registry, found?: ExpandedName): string {
  const names = namesAt(
    model.moves(state).map(({ at }) => at),
    registry,
    found,
  );
  if (!found) return listNames(names);
  const wanted = found.local.toLowerCase();
  const likeness = (name: string): number => {
    const local = name.replace(/.*[:}]/, "").toLowerCase();
    let length = 0;
    while (length < wanted.length && local[length] === wanted[length]) length++;
    return length > 2 ? length : 0;
  };
  const rated = names.map((name) => ({ name, rating: likeness(name) }));
  return listNames(rated.sort((a, b) => b.rating - a.rating).map(({ name }) => name));
}
