import type { Registry } from "../model/registry.js";
import { describeWildcard } from "../model/wildcard.js";
import type { ContentModel, State } from "./content-model.js";
import type { Particle } from "./particle.js";

const STATES_SEARCHED = 1000;
const NAMES_SHOWN = 4;

/** A required element that was left out, and the state in which it was due. */
export interface Omission {
  readonly from: State;
  readonly particle: Particle;
}

/** The fewest elements that would lead to a state where `reached` holds, and that state. */
export function shortestDetour(
  model: ContentModel,
  start: State,
  reached: (state: State) => boolean,
): { state: State; omissions: Omission[] } | undefined {
  const cameBy = new Map<string, Omission | undefined>([[start.key, undefined]]);
  const queue = [start];
  for (const from of queue) {
    const moves = model.moves(from);
    // What a sequence or an all group requires comes in any case, so optional elements before it are no shorter way.
    const due = moves.find(({ at }) => isDue(at, from));
    for (const move of due ? [due] : moves) {
      const state = model.stateAt([move]);
      if (cameBy.has(state.key)) continue;
      cameBy.set(state.key, { from, particle: move.at });
      if (reached(state)) {
        const omissions: Omission[] = [];
        for (let step = cameBy.get(state.key); step; step = cameBy.get(step.from.key)) {
          if (omissions[0]?.particle === step.particle) omissions.shift();
          omissions.unshift(step);
        }
        return { state, omissions };
      }
      if (queue.push(state) > STATES_SEARCHED) return undefined;
    }
  }
  return undefined;
}

function isDue(leaf: Particle, from: State): boolean {
  return leaf.parent?.kind === "all" && from.positions.every(({ counts }) => counts[leaf.counter]! < leaf.least);
}

/** `a, b or c`, cut short where there are many. */
export function listNames(names: readonly string[]): string {
  const shown =
    names.length > NAMES_SHOWN + 1 ? [...names.slice(0, NAMES_SHOWN), `${names.length - NAMES_SHOWN} others`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : (shown[0] ?? "nothing more");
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
  const names = new Set(model.moves(state).flatMap(({ at }) => namesAt(at, registry)));
  return listNames([...names].sort((a, b) => likeness(b) - likeness(a)));
}
