/** Whether one version accepts all that the other does. Only a proof gives `safe`. */
export type Verdict = "safe" | "unknown" | "breaks";

/** The same fact about each version. */
export type Both<T> = readonly [old: T, fresh: T];

/** The verdict on old documents, which NEW must accept, and on old readers, which must accept NEW's documents. */
export type Verdicts = readonly [documents: Verdict, readers: Verdict];

export const UNKNOWN: Verdicts = ["unknown", "unknown"];

/** A change, as seen from the element whose type has it. */
export interface Finding {
  /** The rest of its path, such as `/name` or `/@id`; `""` for the element itself. */
  readonly step: string;
  readonly message: string;
  readonly verdicts: Verdicts;
  /** The component that changed. Findings with the same cause, message and verdicts are one change. */
  readonly cause: string;
}

/** A further comparison, which is made once however many links have its key. */
export interface Link {
  readonly step: string;
  readonly key: string;
  /** Through a wildcard, or to a type that any element might name. Such a path is used only if there is no other. */
  readonly isIndirect: boolean;
  compare(): Outcome;
}

export interface Outcome {
  readonly findings: readonly Finding[];
  readonly links: readonly Link[];
}

export const NO_CHANGE: Outcome = { findings: [], links: [] };

export function joined(outcomes: readonly Outcome[]): Outcome {
  // This runs for every child of every type, and `flatMap` is several times slower.
  const findings: Finding[] = [];
  const links: Link[] = [];
  for (const outcome of outcomes) {
    for (const finding of outcome.findings) findings.push(finding);
    for (const link of outcome.links) links.push(link);
  }
  return { findings, links };
}

export function found(findings: readonly Finding[]): Outcome {
  return { findings, links: [] };
}

export function each<T, R>([old, fresh]: Both<T>, map: (one: T, side: 0 | 1) => R): Both<R> {
  return [map(old, 0), map(fresh, 1)];
}

/** Asks one question in both directions. The source wrote the document, and the target reads it. */
export function bothWays<T, R>([old, fresh]: Both<T>, ask: (source: T, target: T, from: 0 | 1) => R): Both<R> {
  return [ask(old, fresh, 0), ask(fresh, old, 1)];
}

export function breaksIf(isRefused: boolean): Verdict {
  return isRefused ? "breaks" : "safe";
}

export function worst(...verdicts: Verdict[]): Verdict {
  return verdicts.includes("breaks") ? "breaks" : verdicts.includes("unknown") ? "unknown" : "safe";
}
