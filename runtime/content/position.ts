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
  const changed = [...rounds];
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

/** Finds the positions that one more child can lead to. Returns whether the content may end instead. */
export function follow(position: Position, wanted: Wanted, found: Position[]): boolean {
  const { seen } = position;
  const isWanted = (particle: Particle): boolean =>
    !particle.leaf || (typeof wanted === "string" ? particle.leaf.placements.has(wanted) : wanted(particle));
  const candidates = ({ children, members }: Particle): readonly Particle[] =>
    members && typeof wanted === "string" ? (members.get(wanted) ?? []) : children;

  function beginRound(particle: Particle, rounds: readonly number[]): void {
    if (particle.leaf) found.push({ at: particle, rounds, seen: seen | particle.bits });
    else if (particle.kind === "all") {
      for (const member of particle.children) rounds = withRounds(rounds, member, member.least, member.max);
      for (const member of candidates(particle)) repeat(member, rounds);
    } else {
      for (const child of particle.children) {
        enter(child, rounds);
        if (particle.kind === "sequence" && child.least) break;
      }
    }
  }

  function enter(particle: Particle, rounds: readonly number[]): void {
    if (isWanted(particle)) beginRound(particle, withRounds(rounds, particle, particle.least - 1, particle.max - 1));
  }

  function repeat(particle: Particle, rounds: readonly number[]): void {
    const { counter, max, bits, leaf } = particle;
    const hasRoom = counter >= 0 ? rounds[counter + 1]! > 0 : leaf && bits ? !(seen & bits) : max > 1;
    if (!hasRoom || !isWanted(particle)) return;
    beginRound(
      particle,
      counter < 0 ? rounds : withRounds(rounds, particle, rounds[counter]! - 1, rounds[counter + 1]! - 1),
    );
  }

  let { at, rounds } = position;
  if (!at.leaf) {
    enter(at, rounds);
    return !at.least;
  }
  for (let parent; (parent = at.parent); at = parent) {
    if (parent.kind === "all") {
      for (const member of candidates(parent)) repeat(member, rounds);
      // Nothing is around an all group that counts, or after it.
      return (seen & parent.bits) === parent.bits && rounds.every((count, slot) => slot % 2 || !count);
    }
    repeat(at, rounds);
    if (at.counter >= 0 && rounds[at.counter]) return false;
    rounds = withRounds(rounds, at, 0, 0);
    for (let next = at.index + 1; parent.kind === "sequence" && next < parent.children.length; next++) {
      enter(parent.children[next]!, rounds);
      if (parent.children[next]!.least) return false;
    }
  }
  return true;
}

/** One position that allows exactly what the two do, if there is one. */
function union(a: Position, b: Position): Position | undefined {
  if (a.at !== b.at || a.seen !== b.seen) return undefined;
  const [x, y] = [a.rounds, b.rounds];
  const rounds = x.map((count, slot) => (slot % 2 ? Math.max : Math.min)(count, y[slot]!));
  for (const one of [a, b]) if (one.rounds.every((count, slot) => count === rounds[slot])) return one;
  let differing = 0;
  for (let slot = 0; slot < x.length; slot += 2) {
    if (x[slot] === y[slot] && x[slot + 1] === y[slot + 1]) continue;
    const apart = Math.max(x[slot]!, y[slot]!) > Math.min(x[slot + 1]!, y[slot + 1]!) + 1;
    if (apart || differing++) return undefined;
  }
  return { ...a, rounds };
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
