import type { ExpandedName } from "../xml/expanded-name.js";
import type { Placement, Property } from "./components.js";
import type { ComplexTypeDescriptor, WildcardDescriptor } from "./descriptors.js";
import { type Leaf, numberParticles, type Particle } from "./particle.js";
import { createPlacement, UNKNOWN } from "./placement.js";
import { condense, follow, keyOf, mayEnd, type Position, type Wanted } from "./position.js";
import type { Registry } from "./registry.js";
import { allowsName } from "./wildcard.js";

/** Large counts and long all groups have more states than are worth keeping. The rest are worked out each time. */
export const CACHED_STATES = 4096;
/** A wildcard admits endless names. */
export const CACHED_EDGES = 256;

const SMALL_INTEGER_BITS = 30;

export interface Edge {
  readonly state: State;
  readonly placement: Placement;
}

/** A state of the deterministic automaton: every way to have matched the children so far. */
export interface State {
  readonly positions: readonly Position[];
  readonly accepting: boolean;
  /** By name key; undefined for a state that is not cached. */
  readonly edges: Map<string, Edge> | undefined;
  /** The edge that was taken last, which is most often the next one too. */
  lastKey: string;
  lastEdge: Edge | undefined;
  /** This state's bit in a mask of states. Only the first 30 states of a model have a bit; the others have 0. */
  readonly bit: number;
  /** For a state that finds its own edges. */
  next?(name: ExpandedName): Edge | undefined;
}

export function createState(positions: readonly Position[], edges?: State["edges"], bit: number = 0): State {
  // No position at all stands for the open content at the end.
  return {
    positions,
    lastKey: "",
    lastEdge: undefined,
    accepting: !positions.length || positions.some(mayEnd),
    edges,
    bit,
  };
}

/** Matches children against a particle. The automaton is built as documents go through it. */
export class ContentModel {
  readonly root: Particle;
  readonly start: State;
  readonly leaves: readonly Leaf[];
  /** The particles of those leaves. */
  readonly leafParticles: readonly Particle[];
  /** Whether a name can come again after another. */
  readonly interleaves: boolean;
  /** Whether children can only come in the order of their properties. */
  readonly fixesOrder: boolean;
  readonly isAllGroup: boolean;
  /** Whether a child has matched leaves of several properties. It goes to the first property, which may then run out of room. */
  crossesProperties: boolean = false;
  /** Under a large `minOccurs`, gives states that share their edges. It is asked once the cache is full. */
  shifter: ((positions: readonly Position[]) => State | undefined) | undefined;
  readonly #registry: Registry;
  readonly #states = new Map<string, State>();
  readonly #open: Leaf | undefined;
  readonly #openAnywhere: boolean;

  constructor(root: Particle, registry: Registry, open: ComplexTypeDescriptor["openContent"], openProperty?: Property) {
    const { leaves, width } = numberParticles(root);
    this.root = root;
    this.leafParticles = leaves;
    this.leaves = leaves.map(({ leaf }) => leaf!);
    this.#registry = registry;
    this.#open = open && { property: openProperty!, head: undefined, placements: new Map(), wildcard: open };
    this.#openAnywhere = open?.mode === "interleave";
    if (open && !openProperty!.wildcards.includes(open)) openProperty!.wildcards.push(open);
    this.interleaves = Boolean(open) || mayInterleave(leaves);
    this.isAllGroup = leaves[0]?.parent!.kind === "all";
    this.fixesOrder = !open && ranksOf(root) !== undefined;
    this.start = this.stateAt([{ at: root, rounds: Array<number>(width).fill(0), seen: 0n }]);
    const modelOf = (other: Particle): ContentModel => new ContentModel(other, registry, open, openProperty);
    this.start = registry.features.largeBounds?.(this, root, modelOf) ?? this.start;
  }

  /** The property that holds open content. */
  get openProperty(): Property | undefined {
    return this.#open?.property;
  }

  /** Where a child leads, if it is allowed. */
  next(from: State, name: ExpandedName): Edge | undefined {
    if (name.key === from.lastKey) return from.lastEdge;
    const edge = from.edges?.get(name.key);
    if (!edge) return this.#findEdge(from, name);
    from.lastKey = name.key;
    return (from.lastEdge = edge);
  }

  /** Like `next`, but undefined if a reader would put the child into another property than the one it is written from. */
  nextIn(from: State, { element, property }: Placement): Edge | undefined {
    const edge = this.next(from, element.name);
    if (!edge || edge.placement.property === property || property === UNKNOWN) return edge;
    return edge.state.positions.some(({ at }) => at.leaf?.property === property) ? edge : undefined;
  }

  /** The positions that one more child can lead to. */
  moves(from: State, wanted: Wanted = () => true): Position[] {
    const found: Position[] = [];
    for (const position of from.positions) follow(position, wanted, found);
    return found.length > 1 ? found.sort((a, b) => a.at.id - b.at.id) : found;
  }

  /** `mayBeKnown` is false within a long count, where making the key would double the cost of each child. */
  stateAt(all: readonly Position[], mayBeKnown: boolean = true): State {
    const positions = all.length > 1 ? condense(all) : all;
    const room = CACHED_STATES + this.leaves.length - this.#states.size;
    const shifted = room <= 0 && this.shifter?.(positions);
    if (shifted) return shifted;
    // The states that follow a long count need room too.
    const hasRoom = room > (this.shifter ? -CACHED_STATES : 0);
    const key = hasRoom || mayBeKnown ? keyOf(positions) : "";
    let state = key || hasRoom ? this.#states.get(key) : undefined;
    if (!state) {
      state = createState(
        positions,
        hasRoom ? new Map() : undefined,
        this.#states.size < SMALL_INTEGER_BITS ? 1 << this.#states.size : 0,
      );
      if (hasRoom) this.#states.set(key, state);
    }
    return state;
  }

  /** The place of a child that is not where it should be. */
  placementOf(name: ExpandedName): Placement | undefined {
    const leaf = this.declaring(name) ?? [...this.leaves, this.#open].find((leaf) => this.#wildcardAdmits(leaf, name));
    return leaf && this.#place(leaf, name);
  }

  /** The first leaf that declares an element. */
  declaring(name: ExpandedName): Leaf | undefined {
    return this.leaves.find(({ placements }) => placements.has(name.key));
  }

  /** The names that it declares with the same local name, in other namespaces. */
  namesakesOf({ local, key }: ExpandedName): ExpandedName[] {
    const names = this.leaves.flatMap(({ placements }) => [...placements.values()].map(({ element }) => element.name));
    return names.filter((name) => name.local === local && name.key !== key);
  }

  admits(wildcard: WildcardDescriptor, name: ExpandedName): boolean {
    return allowsName(wildcard, name, (keyword) =>
      Boolean(keyword === "##defined" ? this.#registry.element(name) : this.declaring(name)),
    );
  }

  #wildcardAdmits(leaf: Leaf | undefined, name: ExpandedName): leaf is Leaf {
    return leaf?.wildcard !== undefined && this.admits(leaf.wildcard, name);
  }

  #findEdge(from: State, name: ExpandedName): Edge | undefined {
    if (from.next) return from.next(name);
    // A declaration wins over a wildcard, and the model over open content.
    let found = this.moves(from, name.key);
    if (!found.length) found = this.moves(from, ({ leaf }) => this.#wildcardAdmits(leaf, name));
    let edge: Edge;
    if (found.length) {
      const { at, rounds, seen } = found[0]!;
      this.crossesProperties ||= found.some((other) => other.at.leaf!.property !== at.leaf!.property);
      const mayBeKnown = from.edges !== undefined || !(seen || rounds.some(Boolean));
      edge = { state: this.stateAt(found, mayBeKnown), placement: this.#place(at.leaf!, name) };
    } else if (this.#wildcardAdmits(this.#open, name) && (this.#openAnywhere || from.accepting)) {
      edge = { state: this.#openAnywhere ? from : this.stateAt([]), placement: this.#place(this.#open, name) };
    } else return undefined;
    if (from.edges && edge.state.edges && (!edge.placement.wildcard || from.edges.size < CACHED_EDGES)) {
      from.edges.set(name.key, edge);
    }
    return edge;
  }

  #place({ placements, property, wildcard }: Leaf, name: ExpandedName): Placement {
    if (!wildcard) return placements.get(name.key)!;
    const registry = this.#registry;
    const element =
      wildcard.process === "skip"
        ? registry.undeclared(name, registry.skipped)
        : (registry.element(name) ?? registry.undeclared(name));
    return createPlacement(element, property, wildcard);
  }
}

function mayInterleave(leaves: readonly Particle[]): boolean {
  const holders = new Map<string | undefined, Property>();
  return leaves.some((particle) => {
    const { head, property } = particle.leaf!;
    for (let at = particle; at.parent; at = at.parent) {
      if (at.max > 1 && (at.children.length > 0 || at.parent.kind === "all")) return true;
    }
    const elsewhere = (holders.get(head?.name.key) ?? property) !== property;
    holders.set(head?.name.key, property);
    return elsewhere || (property.list && !property.only);
  });
}

/** The lowest and highest rank of the properties in a particle; undefined if a lower one can follow a higher one. */
function ranksOf({ leaf, kind, max, children }: Particle): [lowest: number, highest: number] | undefined {
  if (leaf) return [leaf.property.rank, leaf.property.rank];
  let [lowest, highest] = [Infinity, -1];
  for (const child of children) {
    const ranks = ranksOf(child);
    if (!ranks || (kind === "sequence" && ranks[0] < highest)) return undefined;
    [lowest, highest] = [Math.min(lowest, ranks[0]), Math.max(highest, ranks[1])];
  }
  return (max > 1 || kind === "all") && lowest < highest ? undefined : [lowest, highest];
}
