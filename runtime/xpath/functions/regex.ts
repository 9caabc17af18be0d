import { tokenize } from "../../values/patterns/character-sets.js";
import { checkPattern } from "../../values/patterns/check.js";
import { isBackReference } from "../../values/patterns/translate.js";
import { fail, quote } from "../core/error.js";
import type { Meter } from "../evaluation/context.js";
import type { Match } from "../regex/counted-search.js";
import { Regex } from "../regex/regex.js";
import { string } from "../values/atomic.js";
import { defineMetered, type FunctionTable, omissible, oneString, text } from "./signature.js";

interface Compiled {
  readonly searcher: Regex;
  /** For each group that captures, its number in a match. */
  readonly groups: readonly number[];
}

/** Bounded, since a pattern can come from the document. */
const KEPT_PATTERNS = 500;
const compiled = new Map<string, Compiled>();

/** The flag `x` removes white space, except in character classes. */
function withoutSpace(pattern: string): string {
  let depth = 0;
  let result = "";
  for (const token of tokenize(pattern).reverse()) {
    const isEscaped = /^\\[ \t\r\n]$/.test(token);
    if (token === "[") depth++;
    else if (token === "]") depth--;
    if (depth > 0 || !(isEscaped || " \t\r\n".includes(token))) result += token;
    else if (isEscaped) result += "\\";
  }
  return result;
}

/** `(?:` is XPath 3.0's, but rule sets use it. Such a group is made an ordinary one, which `$1` then passes over. */
function withPlainGroups(pattern: string): { source: string; groups: number[] } {
  const tokens = tokenize(pattern);
  const groups = [0];
  let source = "";
  for (let classes = 0, count = 0, token; (token = tokens.pop()); source += token) {
    if (token === "[") classes++;
    else if (token === "]") classes--;
    else if (classes > 0) continue;
    else if (isBackReference(token) && count >= groups.length) token = `\\${groups[Number(token[1])] ?? 0}`;
    else if (token === "(") {
      count++;
      if (tokens.at(-1) === "?" && tokens.at(-2) === ":") tokens.length -= 2;
      else groups.push(count);
    }
  }
  return { source, groups };
}

function translate(pattern: string, flags: string): Compiled {
  const meant = flags.includes("q")
    ? pattern.replace(/[$()*+\-.?[\\\]^{|}]/g, "\\$&")
    : flags.includes("x")
      ? withoutSpace(pattern)
      : pattern;
  const { source, groups } = withPlainGroups(meant);
  const fault = checkPattern(source, "1.1", { xpath: true });
  if (fault) fail("FORX0002", `${quote(pattern)} is not a regular expression: ${fault}`);
  return { searcher: new Regex(source, flags), groups };
}

/** Throws an `XPathError` for a pattern or flags that are not correct. */
export function regex(pattern: string, flags: string): Compiled {
  if (/[^smixq]/.test(flags)) fail("FORX0001", `found the flags ${quote(flags)}; expected some of s, m, i, x and q`);
  const key = `${flags}/${pattern}`;
  let result = compiled.get(key);
  if (!result) {
    if (compiled.size >= KEPT_PATTERNS) compiled.clear();
    compiled.set(key, (result = translate(pattern, flags)));
  }
  return result;
}

/** The matches, and the texts around them, which are one more. */
export function partition(
  input: string,
  pattern: string,
  flags: string,
  meter: Meter,
): { matches: Match[]; gaps: string[] } {
  const { searcher } = regex(pattern, flags);
  if (searcher.test("", meter)) fail("FORX0003", `${quote(pattern)} matches the empty string`);
  const matches = searcher.matchAll(input, meter);
  const starts = [0, ...matches.map((match) => match.index + match[0]!.length)];
  return { matches, gaps: starts.map((start, index) => input.slice(start, matches[index]?.index)) };
}

/** The digits after `$` name a group as far as there is one; the rest are text. */
function groupText(match: Match, groups: Compiled["groups"], digits: string): string {
  let length = 1;
  while (length < digits.length && Number(digits.slice(0, length + 1)) < Math.max(groups.length, 10)) length++;
  return (match[groups[Number(digits.slice(0, length))] ?? -1] ?? "") + digits.slice(length);
}

const REPLACEMENT_PART = /\\([\\$])|\$(\d+)/g;

function replace([input, pattern, replacement, flags]: [string, string, string, string], meter: Meter): string {
  const { matches, gaps } = partition(input, pattern, flags, meter);
  if (flags.includes("q")) return gaps.join(replacement);
  if (/[\\$]/.test(replacement.replace(REPLACEMENT_PART, ""))) {
    fail("FORX0004", `in the replacement ${quote(replacement)}, "\\" or "$" must be escaped with "\\"`);
  }
  const { groups } = regex(pattern, flags);
  const substitute = (match: Match): string =>
    replacement.replace(
      REPLACEMENT_PART,
      (_, escaped?: string, digits?: string) => escaped ?? groupText(match, groups, digits!),
    );
  return gaps.map((gap, index) => (matches[index] ? gap + substitute(matches[index]) : gap)).join("");
}

const optionalFlags = omissible(oneString, "");

export const REGEX_FUNCTIONS: FunctionTable = {
  matches: {
    ...defineMetered([text, oneString, optionalFlags], ([input, pattern, flags], meter) =>
      regex(pattern, flags).searcher.test(input, meter),
    ),
    gives: "boolean",
  },
  replace: { ...defineMetered([text, oneString, oneString, optionalFlags], replace), gives: "string" },
  tokenize: defineMetered([text, oneString, optionalFlags], ([input, pattern, flags], meter) => {
    const { gaps } = partition(input, pattern, flags, meter);
    return input ? gaps.map(string) : undefined;
  }),
};
