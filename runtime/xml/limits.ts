/** Bounds on what one document may cost. Going past one throws a `LimitError` that names it. */
export interface Limits {
  /** Levels of nested elements. */
  readonly depth: number;
  /** Characters that entity references and DTD attribute defaults may add to a document. */
  readonly entityExpansion: number;
  /** Characters in one tag, text, comment or other token. */
  readonly tokenLength: number;
  /** Digits in one integer, decimal, year or duration. Up to 100 are always allowed. */
  readonly digits: number;
  /** Attributes on one element, namespace declarations included. */
  readonly attributes: number;
  /** Issues collected in one call. Those passed to `onIssue` do not count. */
  readonly issues: number;
  /** Steps that Schematron rules may take on one document: rounds of loops, predicates and nodes visited. */
  readonly ruleSteps: number;
  /** Levels of calls among a rule set's own functions. */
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
  if (!limits) return DEFAULT_LIMITS;
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(Object.entries(limits).filter(([, value]) => value != null)) };
}
