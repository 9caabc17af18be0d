import type { Particle } from "./particle.js";

/** Some ways to have matched the children so far, which end at the same leaf. At the root, it stands for the start. */
export interface Position {
  readonly at: Particle;
  /**
   * For each counted particle under way, the fewest and the most rounds that may still come. Bounds are never
   * unrolled, and since these are ranges, ways that differ only in a count make one position.
   */
  readonly rounds: readonly number[];
  /** The bits of the members of an all group that have come. */
  readonly seen: bigint;
}

/** The leaves that declare a name key, or that pass a test. */
export type Wanted = string | ((leaf: Particle) => boolean);

function withRounds(rounds: readonly number[], { counter }: Particle, fewest: number, most: number): readonly number[] {
  if (counter < 0) return rounds;
  const changed = rounds.slice();
  changed[counter] = Math.max(fewest, 0);
  changed[counter + 1] = most;
  return changed;
}

/** Whether a particle that is under way, or a member of an all group, must still come. */
export function isOwed({ least, bits, counter, leaf }: Particle, { at, rounds, seen }: Position): boolean {
  if (!at.leaf) return least > 0;
  return counter >= 0 ? rounds[counter]! > 0 : least > 0 && leaf !== undefined && (seen & bits) !== bits;
}

/** The position as if its leaf, and the groups around that, had come often enough. */
export function withRoundsDone(position: Position): Position {
  let { rounds } = position;
  for (let at = position.at; at.parent; at = at.parent) rounds = withRounds(rounds, at, 0, rounds[at.counter + 1]!);
  return { ...position, rounds };
}

/** What stays the same while the moves from one position are sought. */
interface Search {
  readonly wanted: Wanted;
  readonly seen: bigint;
  readonly found: Position[];
}

function isWanted(particle: Particle, { wanted }: Search): boolean {
  return !particle.leaf || (typeof wanted === "string" ? particle.leaf.placements.has(wanted) : wanted(particle));
}

function repeatMembers({ children, members }: Particle, rounds: readonly number[], search: Search): void {
  const { wanted } = search;
  for (const member of typeof wanted === "string" ? (members?.get(wanted) ?? []) : children)
    repeat(member, rounds, search);
}

function beginRound(particle: Particle, rounds: readonly number[], search: Search): void {
  const { leaf, kind, children, bits } = particle;
  if (leaf) search.found.push({ at: particle, rounds, seen: bits ? search.seen | bits : search.seen });
  else if (kind === "all") {
    for (const member of children) rounds = withRounds(rounds, member, member.least, member.max);
    repeatMembers(particle, rounds, search);
  } else {
    for (const child of children) {
      enter(child, rounds, search);
      if (kind === "sequence" && child.least) break;
    }
  }
}

function enter(particle: Particle, rounds: readonly number[], search: Search): void {
  if (!isWanted(particle, search)) return;
  beginRound(particle, withRounds(rounds, particle, particle.least - 1, particle.max - 1), search);
}

function repeat(particle: Particle, rounds: readonly number[], search: Search): void {
  const { counter, max, bits, leaf } = particle;
  const hasRoom = counter >= 0 ? rounds[counter + 1]! > 0 : leaf && bits ? !(search.seen & bits) : max > 1;
  if (!hasRoom || !isWanted(particle, search)) return;
  if (counter >= 0) rounds = withRounds(rounds, particle, rounds[counter]! - 1, rounds[counter + 1]! - 1);
  beginRound(particle, rounds, search);
}

/** Finds the positions that one more child can lead to. */
export function follow({ at, rounds, seen }: Position, wanted: Wanted, found: Position[]): void {
  const search = { wanted, seen, found };
  if (!at.leaf) return enter(at, rounds, search);
  for (let parent; (parent = at.parent); at = parent) {
    // An all group is the whole content (cos-all-limited).
    if (parent.kind === "all") return repeatMembers(parent, rounds, search);
    repeat(at, rounds, search);
    if (at.counter >= 0 && rounds[at.counter]) return;
    rounds = withRounds(rounds, at, 0, 0);
    for (let next = at.index + 1; parent.kind === "sequence" && next < parent.children.length; next++) {
      enter(parent.children[next]!, rounds, search);
      if (parent.children[next]!.least) return;
    }
  }
}

export function mayEnd({ at, rounds, seen }: Position): boolean {
  if (!at.leaf) return !at.least;
  for (let parent; (parent = at.parent); at = parent) {
    if (parent.kind === "all" ? (seen & parent.bits) !== parent.bits : at.index < parent.lastRequired) return false;
  }
  return rounds.every((count, slot) => slot % 2 || !count);
}

export function keyOf(positions: readonly Position[]): string {
  return positions.map(({ at, rounds, seen }) => `${at.id}:${rounds.join()}:${seen.toString(32)}`).join(" ");
}

function contains(outer: readonly number[], inner: readonly number[]): boolean {
  for (let slot = 0; slot < outer.length; slot += 2) {
    if (outer[slot]! > inner[slot]! || outer[slot + 1]! < inner[slot + 1]!) return false;
  }
  return true;
}

/** One position that allows exactly what the two do, if there is one. */
function union(a: Position, b: Position): Position | undefined {
  if (a.at !== b.at || a.seen !== b.seen) return undefined;
  const [x, y] = [a.rounds, b.rounds];
  if (contains(x, y)) return a;
  if (contains(y, x)) return b;
  let differing = 0;
  for (let slot = 0; slot < x.length; slot += 2) {
    if (x[slot] === y[slot] && x[slot + 1] === y[slot + 1]) continue;
    const apart = Math.max(x[slot]!, y[slot]!) > Math.min(x[slot + 1]!, y[slot + 1]!) + 1;
    if (apart || differing++) return undefined;
  }
  const rounds = x.map((count, slot) => (slot % 2 ? Math.max : Math.min)(count, y[slot]!));
  return { at: a.at, rounds, seen: a.seen };
}

/** Joins positions, which keeps nested bounds from multiplying them. */
export function condense(all: readonly Position[]): Position[] {
  const positions: Position[] = [];
  for (let position of all) {
    for (let i = positions.length; i-- && positions[i]!.at === position.at;) {
      const joined = union(positions[i]!, position);
      if (!joined) continue;
      position = joined;
      positions.splice(i, 1);
      i = positions.length;
    }
    positions.push(position);
  }
  return positions;
}
