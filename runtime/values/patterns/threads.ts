import type { PatternNode } from "./graph.js";

/** For each open repeat, outermost first, the least and the most rounds that are still to come. */
type Rounds = readonly number[];

/** One way in which the text so far can have matched. */
export type Thread = readonly [node: PatternNode, rounds: Rounds];

/** A new thread is compared with this many others at its node, which keeps a step linear in the threads. */
const COMPARED = 16;

/** What it costs to follow a thread by one node. */
const STEPS_FOR_A_NODE = 8;

/** Is told of work, and may throw to stop it. */
export type Spend = (steps: number) => void;

function covers(wide: Rounds, narrow: Rounds): boolean {
  return wide.every((bound, index) => (index % 2 ? bound >= narrow[index]! : bound <= narrow[index]!));
}

/** Rounds that allow exactly what the two allow between them, if there are such. */
function merge(a: Rounds, b: Rounds): Rounds | undefined {
  if (covers(a, b)) return a;
  if (covers(b, a)) return b;
  const at = a.findIndex((bound, index) => bound !== b[index]) & ~1;
  const isRestAlike = a.every((bound, index) => index < at + 2 || bound === b[index]);
  if (!isRestAlike || a[at]! > b[at + 1]! + 1 || b[at]! > a[at + 1]! + 1) return undefined;
  return [...a.slice(0, at), Math.min(a[at]!, b[at]!), Math.max(a[at + 1]!, b[at + 1]!), ...a.slice(at + 2)];
}

/**
 * Follows threads until each needs a character or is at the end. Empties `pending`.
 * Threads at one node are merged, so nested counts such as `(a{1,9999}){1,9999}` stay few.
 */
export function settle(pending: Thread[], end: PatternNode, spend?: Spend): Thread[] {
  const reached = new Map<PatternNode, Rounds[]>();
  const crowded = new Set<string>();
  following: while (pending.length) {
    const [node, arrived] = pending.pop()!;
    spend?.(STEPS_FOR_A_NODE + arrived.length);
    let rounds = arrived;
    const others = reached.get(node) ?? [];
    reached.set(node, others);
    if (others.length > COMPARED && crowded.size === crowded.add(`${node.id} ${rounds}`).size) continue;
    for (let index = others.length, last = Math.max(index - COMPARED, 0); index-- > last;) {
      const merged = merge(others[index]!, rounds);
      if (merged === others[index] && rounds === arrived) continue following;
      if (merged) {
        rounds = merged;
        others.splice(index, 1);
      }
    }
    others.push(rounds);
    if (node.set !== undefined) continue;
    if (node.bounds) rounds = [...rounds, ...node.bounds];
    if (node.body) {
      const [least, most] = rounds.slice(-2) as [number, number];
      rounds = rounds.slice(0, -2);
      if (most) pending.push([node.body, [...rounds, least && least - 1, most - 1]]);
      if (least) continue;
    }
    for (const next of node.next) pending.push([next, rounds]);
  }
  const threads: Thread[] = [];
  for (const [node, all] of reached) {
    if (node.set !== undefined || node === end) for (const rounds of all) threads.push([node, rounds]);
  }
  return threads;
}
