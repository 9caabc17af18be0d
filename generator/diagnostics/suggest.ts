import { distance } from "fastest-levenshtein";

const MOST_EDITS = 4;

/** ` Did you mean "x"?` for the candidate nearest to `name`, or `""` where none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? "" : suggestion(nearest);
}

/** Completes "the schemas have …". It suggests the nearest of the `known` namespaces, or else lists them all. */
export function noSuchNamespace(uri: string, known: readonly string[]): string {
  const hint = didYouMean(uri, known) || ` Theirs are ${known.map((one) => `"${one}"`).join(", ")}.`;
  return `no namespace "${uri}".${hint}`;
}

export function suggestion(name: string): string {
  return ` Did you mean "${name}"?`;
}

export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const folded = name.toLowerCase();
  // A prefix that all candidates share must not make unlike names look alike.
  const localLength = name.length - Math.max(name.lastIndexOf(":"), name.lastIndexOf("}")) - 1;
  let allowed = Math.min(MOST_EDITS, Math.floor(localLength / 3));
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const edits = editsBetween(folded, candidate.toLowerCase());
    if (edits > allowed) continue;
    // Ties go to the first in sorted order, so that the answer does not depend on the order given.
    if (best === undefined || edits < allowed || candidate < best) best = candidate;
    allowed = edits;
  }
  return best;
}

/** The Levenshtein distance, except that one swap of neighbours is one slip, not two. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] ? 1 : 2;
}
