import { sorted, sortedBy } from "../common/ordering.js";
import { END, START, Successions } from "./successions.js";

/** A part of a content model. No name stands in a model twice, so none is ambiguous. */
export type Member = { readonly optional: boolean; readonly repeated: boolean } & (
  | { readonly kind: "element"; readonly name: string }
  | { readonly kind: "sequence" | "choice"; readonly members: Member[] }
);

/** Repeated sequences within each other, beyond which a pattern in the samples is likely to be chance. */
const DEEPEST = 2;

/**
 * The members of a sequence that allows all the successions. Names that lead back to each other form one repeated
 * group, and a member is optional where some succession passes it over.
 */
export function sequenceOf(successions: Successions, depth = 0): Member[] {
  const groups = inOrder(cyclesOf(successions), successions);
  const places = new Map(groups.flatMap((names, index) => names.map((name) => [name, index] as const)));
  places.set(START, -1).set(END, groups.length);
  /** For each place, shifted by one, the furthest place that has followed it. */
  const reach = Array<number>(groups.length + 1).fill(0);
  for (const [before, after] of successions.pairs()) {
    const from = places.get(before)! + 1;
    reach[from] = Math.max(reach[from]!, places.get(after)!);
  }
  let furthest = 0;
  return groups.map((names, index) => {
    const optional = (furthest = Math.max(furthest, reach[index]!)) > index;
    const name = names[0]!;
    if (names.length === 1)
      return { kind: "element", name, optional, repeated: successions.followersOf(name).has(name) };
    const round = depth < DEEPEST ? roundOf(new Set(names), successions, depth) : undefined;
    return round ? { kind: "sequence", members: round, optional, repeated: true } : choiceOf(names, optional);
  });
}

export function choiceOf(names: Iterable<string>, optional: boolean): Member {
  const members = sorted(names).map((name): Member => ({ kind: "element", name, optional: false, repeated: false }));
  return { kind: "choice", members, optional, repeated: true };
}

/** The sequence that a cycle repeats, as in key, value, key, value: it has one way in, and two members that never lack. */
function roundOf(cycle: ReadonlySet<string>, successions: Successions, depth: number): Member[] | undefined {
  const pairs = [...successions.pairs()];
  const entries = new Set(
    pairs.filter(([before, after]) => !cycle.has(before) && cycle.has(after)).map(([, after]) => after),
  );
  const [first] = entries;
  if (entries.size !== 1) return undefined;
  const round = Successions.of([[START, first!]]);
  for (const [before, after] of pairs) {
    const endsRound = !cycle.has(after) || (after === first && before !== first);
    if (cycle.has(before)) round.add(before, endsRound ? END : after);
  }
  const members = sequenceOf(round, depth + 1);
  return members.filter(({ kind, optional }) => kind === "element" && !optional).length >= 2 ? members : undefined;
}

/** The strongly connected components, by Kosaraju's algorithm without recursion. */
function cyclesOf(successions: Successions): string[][] {
  const { names } = successions;
  const unvisited = new Set(names);
  const finished: string[] = [];
  const visit = (name: string): [string, Iterator<string>] => [name, successions.followersOf(name).values()];
  for (const name of names) {
    const path = unvisited.delete(name) ? [visit(name)] : [];
    while (path.length > 0) {
      const next = path.at(-1)![1].next();
      if (next.done) finished.push(path.pop()![0]);
      else if (unvisited.delete(next.value)) path.push(visit(next.value));
    }
  }
  const backwards = Successions.of([...successions.pairs()].map(([before, after]) => [after, before]));
  return finished.reverse().flatMap((name) => {
    if (!names.delete(name)) return [];
    const cycle = [name];
    for (const member of cycle)
      for (const before of backwards.followersOf(member)) if (names.delete(before)) cycle.push(before);
    return [cycle.sort()];
  });
}

/** A topological order. Where it is free, a group's followers come straight after it, in the order of their names. */
function inOrder(groups: readonly string[][], successions: Successions): string[][] {
  const groupOf = new Map(groups.flatMap((group) => group.map((name) => [name, group] as const)));
  const followers = new Map<string[], Set<string[]>>();
  const waitsFor = new Map(groups.map((group) => [group, 0]));
  for (const group of groups) {
    const names = group.flatMap((name) => [...successions.followersOf(name)]).filter((name) => name !== END);
    const next = new Set(names.map((name) => groupOf.get(name)!).filter((other) => other !== group));
    followers.set(group, next);
    for (const other of next) waitsFor.set(other, waitsFor.get(other)! + 1);
  }
  const ordered: string[][] = [];
  const ready: string[][] = [];
  const offer = (candidates: Iterable<string[]>): void => {
    for (const group of sortedBy(candidates, ([name]) => name!).reverse())
      if (waitsFor.get(group) === 0) ready.push(group);
  };
  offer(groups);
  for (let group; (group = ready.pop());) {
    ordered.push(group);
    for (const other of followers.get(group)!) waitsFor.set(other, waitsFor.get(other)! - 1);
    offer(followers.get(group)!);
  }
  return ordered;
}
