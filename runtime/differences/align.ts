import type { Child } from "../model/children.js";
import type { Placement } from "../model/components.js";
import type { Described } from "../model/descend.js";
import { allEqual, identify, pairsIn } from "../operations/tree/equals.js";
import { commonSubsequence, type Match } from "./common-subsequence.js";
import type { Fingerprints } from "./fingerprints.js";

/** A child and its counterpart. One is undefined for a child that was inserted or removed. */
export type Row = readonly [before: Child | undefined, after: Child | undefined];

/** The items of one property. */
export interface Items {
  readonly parent: Described;
  readonly children: readonly Child[];
}

type Aligner = (before: readonly Child[], after: readonly Child[]) => Row[];

const unpaired: Aligner = (before, after) => [
  ...before.map((child): Row => [child, undefined]),
  ...after.map((child): Row => [undefined, child]),
];

/** A row for each match, and those that `inGap` gives for the children between. */
function around(matches: readonly Match[], before: readonly Child[], after: readonly Child[], inGap: Aligner): Row[] {
  const rows: Row[] = [];
  let [nextX, nextY] = [0, 0];
  for (const [x, y] of [...matches, [before.length, after.length] as const]) {
    if (x > nextX || y > nextY) for (const row of inGap(before.slice(nextX, x), after.slice(nextY, y))) rows.push(row);
    if (x < before.length) rows.push([before[x], after[y]]);
    [nextX, nextY] = [x + 1, y + 1];
  }
  return rows;
}

const nameOf = ({ placement }: Child): string | undefined =>
  (placement as Partial<Placement> | undefined)?.element?.name.key;

const byName: Aligner = (before, after) =>
  around(commonSubsequence(before.map(nameOf), after.map(nameOf)), before, after, unpaired);

function areEqual(left: Items, right: Items): boolean {
  const { children } = right;
  if (left.children.length !== children.length) return false;
  if (left.children.some((child, index) => identify(child) !== identify(children[index]!))) return false;
  const pairs = left.children.flatMap((child, index) => pairsIn(left.parent, child, right.parent, children[index]!));
  return allEqual(pairs, left.parent.registry, right.parent.registry);
}

/** Pairs the items that have not changed, and between those, the ones that have the same name. */
export function align(left: Items, right: Items, fingerprints: Fingerprints): Row[] {
  if (left.children.length * right.children.length <= 1) return byName(left.children, right.children);
  const keysOf = ({ parent, children }: Items): string[] =>
    children.map((child) => fingerprints.of(child, parent.registry));
  const rows = around(commonSubsequence(keysOf(left), keysOf(right)), left.children, right.children, byName);
  // Equal items may have different fingerprints, which must not make equal lists look shifted.
  const isMisled = rows.length > left.children.length && areEqual(left, right);
  return isMisled ? left.children.map((child, index) => [child, right.children[index]]) : rows;
}
