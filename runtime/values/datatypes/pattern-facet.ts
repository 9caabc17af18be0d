import { compilePattern, type Matcher, type MatchState } from "../patterns/matcher.js";
import { addRule } from "./facets.js";
import { refuse } from "./refuse.js";
import { respell } from "./respell.js";
import type { Datatypes, Rule, SimpleType, ValueScope } from "./simple-type.js";
import { splitItems } from "./white-space.js";

const matchers = new WeakMap<readonly string[], Matcher>();

/** The matcher for the alternatives of one pattern facet, compiled on first use. */
function matcherFor(patterns: readonly string[]): Matcher {
  if (!matchers.has(patterns)) matchers.set(patterns, compilePattern(patterns.join("|")));
  return matchers.get(patterns)!;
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

/** Gives each item in turn the first spelling with which the pattern of the list can go on. */
function respellItems(type: SimpleType, plain: string, scope: ValueScope): string {
  const item = type.itemType!;
  const match = matcherFor(type.facets.pattern!);
  let state: MatchState | undefined;
  const texts = splitItems(plain);
  for (const [index, text] of texts.entries()) {
    const fits = (spelling: string): boolean =>
      index < texts.length - 1 ? match(`${spelling} `, state).threads.length > 0 : match(spelling, state).isMatch;
    const spelling = respell(item, item.parse(text, scope), text, scope, fits);
    if (!spelling) return plain;
    texts[index] = spelling;
    state = match(`${spelling} `, state);
  }
  return texts.join(" ");
}

export const patterns: NonNullable<Datatypes["patterns"]> = {
  compile(type, { pattern }, rules) {
    if (pattern?.length) addRule(rules, "pattern", patternRule(type, pattern));
  },
  respell: (type, value, plain, scope) =>
    type.itemType ? respellItems(type, plain, scope) : respell(type, value, plain, scope),
};
