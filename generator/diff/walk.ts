import type { Finding, Link, Outcome } from "./model/finding.js";

interface Use {
  readonly parent: Visit;
  readonly step: string;
}

/** A comparison that has been made. */
export interface Visit {
  /** The shortest path to it. */
  readonly path: string;
  readonly findings: readonly Finding[];
  /** The declarations that lead to it, the one with that path first. */
  readonly uses: Use[];
}

/** Follows links breadth first, and each key once, so that recursive types end. The visits are in that order. */
export function walk(start: Outcome): Visit[] {
  const visits = new Map<string, Visit>();
  const direct: [Visit, Link][] = [];
  const indirect: [Visit, Link][] = [];

  function add(key: string, path: string, { findings, links }: Outcome, uses: Use[]): void {
    const visit = { path, findings, uses };
    visits.set(key, visit);
    for (const link of links) (link.isIndirect ? indirect : direct).push([visit, link]);
  }

  add("", "", start, []);
  for (let [nextDirect, nextIndirect] = [0, 0]; nextDirect < direct.length || nextIndirect < indirect.length;) {
    const [parent, link] = nextDirect < direct.length ? direct[nextDirect++]! : indirect[nextIndirect++]!;
    const { key, step } = link;
    const known = visits.get(key);
    if (!known) add(key, parent.path + step, link.compare(), [{ parent, step }]);
    else if (!link.isIndirect) known.uses.push({ parent, step });
  }
  return [...visits.values()];
}

/** A path for each place where a type is used. A type with one use is wherever the type that holds it is. */
export function placesOf(visit: Visit): string[] {
  let [at, rest] = [visit, ""];
  while (at.uses.length === 1) [at, rest] = [at.uses[0]!.parent, at.uses[0]!.step + rest];
  return at.uses.length ? at.uses.map(({ parent, step }) => parent.path + step + rest) : [rest];
}
