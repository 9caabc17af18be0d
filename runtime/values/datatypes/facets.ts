import { compilePattern, type Matcher } from "../patterns/matcher.js";
import type { CalendarValue } from "../classes/calendar.js";
import { significantDigits } from "../classes/decimal.js";
import { describe } from "../classes/describe.js";
import { atomsOf } from "./atoms.js";
import { compareValues, parseStored, valueKey } from "./compare.js";
import { primitiveOf } from "./primitives.js";
import { refuse } from "./refuse.js";
import { type Facets, Invalid, type Rule, type SimpleType, type ValueCheck } from "./simple-type.js";
import { STORED_SCOPE } from "./stored-scope.js";
import { collapse } from "./white-space.js";

/** What a facet asks for, and whether the sign of a comparison with its value meets that. */
type Relation = readonly [words: string, holds: (sign: number) => boolean];

const AT_LEAST: Relation = ["at least", (sign) => sign >= 0];
const AT_MOST: Relation = ["at most", (sign) => sign <= 0];

const BOUNDS: Readonly<Record<string, Relation>> = {
  minInclusive: AT_LEAST,
  maxInclusive: AT_MOST,
  minExclusive: ["more than", (sign) => sign > 0],
  maxExclusive: ["less than", (sign) => sign < 0],
};

const COUNTS: Readonly<Record<string, Relation>> = {
  length: ["exactly", (sign) => sign === 0],
  minLength: AT_LEAST,
  maxLength: AT_MOST,
  totalDigits: AT_MOST,
  fractionDigits: AT_MOST,
};

const VALUES_SHOWN = 8;

const matchers = new WeakMap<readonly string[], Matcher>();

/** The matcher for the alternatives of one pattern facet, compiled on first use. */
export function matcherFor(patterns: readonly string[]): Matcher {
  if (!matchers.has(patterns)) matchers.set(patterns, compilePattern(patterns.join("|")));
  return matchers.get(patterns)!;
}

function lengthOf(value: unknown): number {
  // A surrogate pair is one character.
  return (typeof value === "string" ? value.replace(/[\uDC00-\uDFFF]/g, "") : (value as unknown[])).length;
}

function countRule(type: SimpleType, facet: string, limit: number, [words, holds]: Relation): Rule {
  const [unit, count]: [string, (value: unknown) => number] =
    facet === "totalDigits"
      ? ["digit", (value) => significantDigits(value).join("").length]
      : facet === "fractionDigits"
        ? ["fraction digit", (value) => significantDigits(value)[1].length]
        : [type.itemType ? "item" : type.representation === "string" ? "character" : "byte", lengthOf];
  const expected = `${words} ${limit} ${unit}${limit === 1 ? "" : "s"}`;
  return (value, text) =>
    holds(count(value) - limit) ? undefined : refuse(text, `${expected}, not ${count(value)}`, facet);
}

function boundRule(type: SimpleType, facet: string, limit: string, [words, holds]: Relation): Rule {
  const { primitive } = type;
  const bound = primitiveOf(type).read(collapse(limit), STORED_SCOPE, type);
  return (value, text) =>
    holds(compareValues(primitive, value, bound) ?? NaN) ? undefined : refuse(text, `${words} ${limit}`, facet);
}

function patternRule(type: SimpleType, patterns: readonly string[]): Rule {
  let match: Matcher | undefined;
  const expected = `a match for the pattern ${patterns.join(" or ")}`;
  return (_, text, scope) =>
    // A stored QName has lost the prefix that the pattern was meant for.
    (match ??= matcherFor(patterns))(text).isMatch || (type.hasQNames && scope.stored === true)
      ? undefined
      : refuse(text, expected, "pattern");
}

function enumerationRule(type: SimpleType, values: readonly string[]): Rule {
  let keys: Set<string> | undefined;
  const others = values.length > VALUES_SHOWN ? ` or ${values.length - VALUES_SHOWN} more` : "";
  const expected = `one of ${values.slice(0, VALUES_SHOWN).map(describe).join(", ")}${others}`;
  return (value, text, scope) => {
    keys ??= new Set(
      values
        .map((stored) => parseStored(type.base!, stored))
        .flatMap((atoms) => (atoms instanceof Invalid ? [] : valueKey(atoms))),
    );
    return keys.has(valueKey(atomsOf(type, value, text, scope))) ? undefined : refuse(text, expected, "enumeration");
  };
}

function timezoneRule(isRequired: boolean): Rule {
  return (value, text) =>
    ((value as CalendarValue).timezone !== undefined) === isRequired
      ? undefined
      : refuse(text, `${isRequired ? "a" : "no"} time zone`, "explicitTimezone");
}

/** The rules of a restriction's base, with those of its own facets and checks. */
export function restrictRules(type: SimpleType, facets: Facets, checks: readonly ValueCheck[]): Record<string, Rule> {
  const rules = { ...type.rules };
  const add = (rule: Rule): Rule => (rules[`step${Object.keys(rules).length}`] = rule);
  const { pattern, enumeration, explicitTimezone = "optional" } = facets;
  if (enumeration) rules.enumeration = enumerationRule(type, enumeration);
  for (const [facet, limit] of Object.entries(facets)) {
    if (limit === undefined) continue;
    if (BOUNDS[facet]) rules[facet] = boundRule(type, facet, limit, BOUNDS[facet]);
    // Any QName satisfies a length facet (XSD Part 2, 4.3.1.3).
    if (COUNTS[facet] && type.representation !== "QName") rules[facet] = countRule(type, facet, limit, COUNTS[facet]);
  }
  if (explicitTimezone !== "optional") rules.explicitTimezone = timezoneRule(explicitTimezone === "required");
  if (pattern?.length) add(patternRule(type, pattern));
  for (const check of checks) add((value, text, scope) => check(atomsOf(type, value, text, scope)));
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
