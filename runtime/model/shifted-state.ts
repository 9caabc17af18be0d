// Under a `minOccurs` of thousands, each child leads to a new state, and working one out costs ten times as much as a cached
// step. But a step only lowers counts by one, and compares them with each other, with zero, and with a fresh count. So
// states that differ only by a shift of the counts that are far from both ends have the same edges, and can share them.
import type { ExpandedName } from "../xml/expanded-name.js";
import { CACHED_EDGES, CACHED_STATES, type ContentModel, createState, type Edge, type State } from "./content-model.js";
import type { Particle } from "./particle.js";
import { keyOf, type Position } from "./position.js";

/** Counts this near to zero, or to the particle's minimum, are never shifted. */
const MARGIN = 8;

/** A smaller minimum leaves too little between the margins. */
export const LARGE_MINIMUM: number = 8 * MARGIN;

/** Stands for the states that shifting its counts down can give. Its highest is as high as a shifted count may be. */
interface Template {
  readonly model: ContentModel;
  readonly state: State;
  /** The particle whose counts are shifted. */
  readonly particle: Particle;
  readonly lowest: number;
  /** By name key, the edges that lead to a shifted state of the same particle. */
  readonly edges: Map<string, Edge>;
}

/** Whether a position is within a particle, and the rounds that it owes there lie between the margins. */
function isShiftable({ at, rounds }: Position, particle: Particle): boolean {
  const owed = rounds[particle.counter]!;
  let around: Particle | undefined = at;
  while (around && around !== particle) around = around.parent;
  return around !== undefined && owed > MARGIN && owed < particle.least - MARGIN;
}

function shifted(positions: readonly Position[], particle: Particle, shift: number): Position[] {
  return positions.map((position) => {
    if (!isShiftable(position, particle)) return position;
    const rounds = position.rounds.slice();
    rounds[particle.counter]! += shift;
    return { at: position.at, rounds, seen: position.seen };
  });
}

class ShiftedState implements State {
  readonly accepting: boolean;
  readonly edges: undefined;
  readonly bit: number = 0;
  lastKey: string = "";
  lastEdge: Edge | undefined;
  readonly #template: Template;
  /** Never above zero. */
  readonly #shift: number;

  constructor(template: Template, shift: number) {
    this.accepting = template.state.accepting;
    this.#template = template;
    this.#shift = shift;
  }

  get positions(): readonly Position[] {
    return shifted(this.#template.state.positions, this.#template.particle, this.#shift);
  }

  next(name: ExpandedName): Edge | undefined {
    const { model, lowest, edges } = this.#template;
    const edge = lowest + this.#shift - 1 > MARGIN && (edges.get(name.key) ?? this.#findSharedEdge(name));
    if (!edge) return model.next(createState(this.positions), name);
    const target = edge.state as ShiftedState;
    return { state: new ShiftedState(target.#template, target.#shift + this.#shift), placement: edge.placement };
  }

  #findSharedEdge(name: ExpandedName): Edge | undefined {
    const { model, state, particle, edges } = this.#template;
    const edge = model.next(state, name);
    if (!(edge?.state instanceof ShiftedState) || edge.state.#template.particle !== particle) return undefined;
    if (!edge.placement.wildcard || edges.size < CACHED_EDGES) edges.set(name.key, edge);
    return edge;
  }
}

/** The counts of an all group's members are under way together, and an upper bound would have to be shifted too. */
function hasLargeMinimum({ least, max, parent }: Particle): boolean {
  return least > LARGE_MINIMUM && max === Infinity && parent?.kind !== "all";
}

function holdsLargeMinimum(particle: Particle): boolean {
  return hasLargeMinimum(particle) || particle.children.some(holdsLargeMinimum);
}

function innermostShiftable(positions: readonly Position[]): Particle | undefined {
  for (const position of positions) {
    for (let at: Particle | undefined = position.at; at; at = at.parent) {
      if (hasLargeMinimum(at) && isShiftable(position, at)) return at;
    }
  }
  return undefined;
}

/** Undefined for a model that has no large minimum. */
export function shifterFor(model: ContentModel, root: Particle): ContentModel["shifter"] {
  if (!holdsLargeMinimum(root)) return undefined;
  const templates = new Map<string, Template>();
  return (positions) => {
    const particle = innermostShiftable(positions);
    if (!particle) return undefined;
    const counts = positions.filter((one) => isShiftable(one, particle)).map(({ rounds }) => rounds[particle.counter]!);
    // A count that has just left the upper margin was not shifted in the step before, and must not be taken for one that was.
    const shift = counts.reduce((a, b) => Math.max(a, b)) - (particle.least - MARGIN - 2);
    if (shift > 0) return undefined;
    const raised = shifted(positions, particle, -shift);
    const key = keyOf(raised);
    let template = templates.get(key);
    if (!template && templates.size < CACHED_STATES) {
      const lowest = counts.reduce((a, b) => Math.min(a, b)) - shift;
      templates.set(key, (template = { model, state: createState(raised), particle, lowest, edges: new Map() }));
    }
    return template?.particle === particle ? new ShiftedState(template, shift) : undefined;
  };
}
