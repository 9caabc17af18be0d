/** Limits on the time and memory that one document may use. Exceeding a limit throws a `LimitError` that names it. */
export interface Limits {
  /** Levels of nested elements. The default is 2,048. */
  readonly depth: number;
  /** Characters that entity references and DTD attribute defaults may add to a document. The default is 10 million. */
  readonly entityExpansion: number;
  /** Characters in one tag, text, comment or other token. The default is 100 million. */
  readonly tokenLength: number;
  /** Digits in one integer, decimal, year or duration. The default is 10,000, and up to 100 are always allowed. */
  readonly digits: number;
  /** Attributes on one element, including namespace declarations. The default is 10,000. */
  readonly attributes: number;
  /** Issues collected in one call. Those passed to `onIssue` do not count. The default is 10,000. */
  readonly issues: number;
  /**
   * Steps that Schematron rules may take on one document: loop iterations, predicates and nodes visited. The default is
   * 100 million.
   */
  readonly ruleSteps: number;
  /** Levels of nested calls among the functions that a rule set defines. The default is 200. */
  readonly ruleDepth: number;
}

const DEFAULT_LIMITS: Limits = {
  depth: 2048,
  entityExpansion: 10_000_000,
  tokenLength: 100_000_000,
  digits: 10_000,
  attributes: 10_000,
  issues: 10_000,
  ruleSteps: 100_000_000,
  ruleDepth: 200,
};

export function withDefaultLimits(limits?: Partial<Limits>): Limits {
  return overrideLimits(DEFAULT_LIMITS, limits);
}

/** A value that is no number, as from an unset environment variable, keeps the default. It must not switch a limit off. */
export function overrideLimits<Key extends string>(
  defaults: Readonly<Record<Key, number>>,
  limits: Partial<Record<Key, number | undefined>> | undefined,
): Readonly<Record<Key, number>> {
  if (!limits) return defaults;
  const all: Record<Key, number> = { ...defaults };
  for (const key in defaults) {
    const value = Number(limits[key] ?? NaN);
    if (!Number.isNaN(value)) all[key] = value;
  }
  return all;
}
