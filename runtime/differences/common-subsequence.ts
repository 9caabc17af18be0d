/** The index of an item in one list, and that of its partner in another. */
export type Match = readonly [number, number];

/** The search keeps memory that grows with the square of this. */
const MOST_EDITS = 2000;

/** For each diagonal from `-edits` to `edits`, how far into the first list that many edits can lead. */
type Frontier = Int32Array;

/** Whether a diagonal is best reached by an insertion, rather than a removal, from the frontier of one edit fewer. */
function comesByInsertion(previous: Frontier, diagonal: number, edits: number): boolean {
  const at = diagonal + edits - 1;
  return diagonal === -edits || (diagonal !== edits && previous[at - 1]! < previous[at + 1]!);
}

function startOf(frontiers: readonly Frontier[], diagonal: number, edits: number): number {
  const previous = frontiers[edits - 1];
  if (!previous) return 0;
  const at = diagonal + edits - 1;
  return comesByInsertion(previous, diagonal, edits) ? previous[at + 1]! : previous[at - 1]! + 1;
}

function traceBack(frontiers: readonly Frontier[], lastDiagonal: number): Match[] {
  const matches: Match[] = [];
  for (let edits = frontiers.length - 1, diagonal = lastDiagonal; edits >= 0; edits--) {
    const start = startOf(frontiers, diagonal, edits);
    for (let x = frontiers[edits]![diagonal + edits]!; x-- > start;) matches.push([x, x - diagonal]);
    if (edits) diagonal += comesByInsertion(frontiers[edits - 1]!, diagonal, edits) ? 1 : -1;
  }
  return matches.reverse();
}

/** Myers's algorithm, whose time is the length times the number of edits. Finds nothing if there are too many. */
function search<Key>(a: readonly Key[], b: readonly Key[]): Match[] {
  const frontiers: Frontier[] = [];
  for (let edits = 0; edits <= MOST_EDITS; edits++) {
    const frontier = (frontiers[edits] = new Int32Array(2 * edits + 1));
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let x = startOf(frontiers, diagonal, edits);
      while (x < a.length && x - diagonal < b.length && a[x] === b[x - diagonal]) x++;
      frontier[diagonal + edits] = x;
      if (x >= a.length && x - diagonal >= b.length) return traceBack(frontiers, diagonal);
    }
  }
  return [];
}

function indexesOfShared<Key>(keys: readonly Key[], others: readonly Key[]): number[] {
  const known = new Set(others);
  return keys.flatMap((key, index) => (known.has(key) ? [index] : []));
}

/** Matches equal keys of two lists, in order. Keys that only one list has are set aside first, and so cost no edits. */
export function commonSubsequence<Key>(a: readonly Key[], b: readonly Key[]): Match[] {
  const [inA, inB] = [indexesOfShared(a, b), indexesOfShared(b, a)];
  const matches = search(
    inA.map((index) => a[index]),
    inB.map((index) => b[index]),
  );
  return matches.map(([x, y]) => [inA[x]!, inB[y]!]);
}
