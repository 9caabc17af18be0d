import { atomsOf } from "./atoms.js";
import { needed } from "./needed.js";
import { refuse } from "./refuse.js";
import type { Datatypes, Facets, Rule, SimpleType, ValueCheck } from "./simple-type.js";
import { STORED_SCOPE } from "./stored-scope.js";
import { collapse } from "./white-space.js";

/** What a facet asks for, and whether the sign of a comparison with its value meets that. */
export type Relation = readonly [words: string, holds: (sign: number) => boolean];

export const AT_LEAST: Relation = ["at least", (sign) => sign >= 0];
export const AT_MOST: Relation = ["at most", (sign) => sign <= 0];

const BOUNDS: Readonly<Record<string, Relation>> = {
  minInclusive: AT_LEAST,
  maxInclusive: AT_MOST,
  minExclusive: ["more than", (sign) => sign > 0],
  maxExclusive: ["less than", (sign) => sign < 0],
};

/** The facets of the feature `lengths`. */
export const COUNTING_FACETS: readonly string[] = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"];

function boundRule(type: SimpleType, facet: string, limit: string, [words, holds]: Relation): Rule {
  const { lexical } = type;
  const bound = lexical.read(collapse(limit), STORED_SCOPE, type);
  // A whole number is held to the nearest whole one that passes, which spares comparing it with a bigint.
  const side = holds(1) ? 1 : -1;
  const edge = lexical.representation === "bigint" ? Number(bound) + (holds(0) ? 0 : side) : NaN;
  return (value, text) =>
    (typeof value === "number" && (value - edge) * side >= 0) || holds(lexical.compare?.(value, bound) ?? NaN)
      ? undefined
      : refuse(text, `${words} ${limit}`, facet);
}

/** For a rule that holds beside those of its kind in the base, rather than in their place. */
export function addRule(rules: Record<string, Rule>, kind: "pattern" | "check", rule: Rule): void {
  rules[kind + Object.keys(rules).length] = rule;
}

/** The rules of a restriction's base, with those of its own facets and checks. */
export function restrictRules(
  type: SimpleType,
  facets: Facets,
  checks: readonly ValueCheck[],
  datatypes: Datatypes,
): Record<string, Rule> {
  const rules = { ...type.rules };
  if (facets.enumeration) needed(datatypes, "enumerations").compile(type, facets, rules);
  for (const [facet, limit] of Object.entries(facets)) {
    if (limit === undefined) continue;
    if (BOUNDS[facet]) rules[facet] = boundRule(type, facet, limit, BOUNDS[facet]);
    // One at a time, since a value that breaks several facets is refused by the first that the schema gives.
    else if (COUNTING_FACETS.includes(facet)) needed(datatypes, "lengths")(type, { [facet]: limit }, rules);
  }
  type.lexical.restrict?.(facets, rules);
  if (facets.pattern) needed(datatypes, "patterns").compile(type, facets, rules);
  for (const check of checks) {
    const rule: Rule = (value, text, scope) => check(atomsOf(type, value, text, scope), scope);
    addRule(rules, "check", Object.assign(rule, { test: check.test }));
  }
  return rules;
}

/** All of a type's rules as one; undefined if it has none. */
export function combinedRule(type: SimpleType): Rule | undefined {
  return Object.values(type.rules).reduce<Rule | undefined>(
    (earlier, rule) =>
      earlier ? (value, text, scope) => earlier(value, text, scope) ?? rule(value, text, scope) : rule,
    undefined,
  );
}

/** The patterns of each restriction step, nearest first. A type's `facets` show only the nearest step's. */
export function patternSteps(type: SimpleType): (readonly string[])[] {
  const steps = new Set<readonly string[]>();
  // A step that adds no pattern shares the array of its base, so the set drops it.
  for (let at: SimpleType | undefined = type; at?.facets.pattern; at = at.base) steps.add(at.facets.pattern);
  return [...steps];
}
