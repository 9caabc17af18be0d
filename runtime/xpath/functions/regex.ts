import { tokenize } from "../../values/patterns/character-sets.js";
import { checkPattern } from "../../values/patterns/check.js";
import { isBackReference } from "../../values/patterns/translate.js";
import { fail, quote } from "../core/error.js";
import type { Meter } from "../evaluation/context.js";
import { MAX_SEQUENCE_LENGTH } from "../evaluation/sequence.js";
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
const KEPT_PATTERNS = 2000;
const compiled = new Map<string, Compiled>();

/** Copying or comparing so many characters counts as a step. */
const CHARACTERS_FOR_A_STEP = 32;
/** High enough that the default limit is reached before the memory is full. */
const STEPS_FOR_A_KEPT_MATCH = 32;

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

/** The steps that take as long as compiling a pattern. The engine spends most on the tables of Unicode's categories. */
function compilingSteps(pattern: string): number {
  return 500 + 50 * pattern.length + 5000 * (pattern.match(/\\[pw]/gi)?.length ?? 0);
}

/** Throws an `XPathError` for a pattern or flags that are not correct. Without a meter, compiling is free. */
export function regex(pattern: string, flags: string, meter?: Meter): Compiled {
  if (/[^smixq]/.test(flags)) fail("FORX0001", `found the flags ${quote(flags)}; expected some of s, m, i, x and q`);
  const key = `${flags}/${pattern}`;
  meter?.spendOnText?.(key.length / CHARACTERS_FOR_A_STEP);
  let result = compiled.get(key);
  if (!result) {
    meter?.spend(compilingSteps(pattern));
    if (compiled.size >= KEPT_PATTERNS) compiled.clear();
    compiled.set(key, (result = translate(pattern, flags)));
  }
  return result;
}

/** The texts around the matches, which are one more than those. A match is kept only if `onMatch` keeps it. */
function split(
  input: string,
  pattern: string,
  flags: string,
  meter: Meter,
  onMatch?: (match: Match) => void,
): string[] {
  const { searcher } = regex(pattern, flags, meter);
  if (searcher.test("", meter)) fail("FORX0003", `${quote(pattern)} matches the empty string`);
  const find = searcher.finderIn(input, meter);
  const gaps: string[] = [];
  let from = 0;
  for (let match; (match = find(from)); from = match.index + match[0]!.length) {
    meter.spendOnText?.(match.length);
    if (gaps.push(input.slice(from, match.index)) > MAX_SEQUENCE_LENGTH)
      fail("XPDY0130", `${quote(pattern)} has more than ${MAX_SEQUENCE_LENGTH} matches in one text`);
    onMatch?.(match);
  }
  gaps.push(input.slice(from));
  return gaps;
}

/** The matches, and the texts around them. */
export function partition(
  input: string,
  pattern: string,
  flags: string,
  meter: Meter,
): { matches: Match[]; gaps: string[] } {
  const matches: Match[] = [];
  const gaps = split(input, pattern, flags, meter, (match) => {
    meter.spend(STEPS_FOR_A_KEPT_MATCH);
    matches.push(match);
  });
  return { matches, gaps };
}

/** The digits after `$` name a group as far as there is one; the rest are text. */
function groupText(match: Match, groups: Compiled["groups"], digits: string): string {
  let length = 1;
  while (length < digits.length && Number(digits.slice(0, length + 1)) < Math.max(groups.length, 10)) length++;
  return (match[groups[Number(digits.slice(0, length))] ?? -1] ?? "") + digits.slice(length);
}

const REPLACEMENT_PART = /\\([\\$])|\$0*(\d+)/g;

function replace([input, pattern, replacement, flags]: [string, string, string, string], meter: Meter): string {
  const { groups } = regex(pattern, flags, meter);
  const isLiteral = flags.includes("q") || !/[\\$]/.test(replacement);
  if (!isLiteral && /[\\$]/.test(replacement.replace(REPLACEMENT_PART, ""))) {
    fail("FORX0004", `in the replacement ${quote(replacement)}, "\\" or "$" must be escaped with "\\"`);
  }
  const substitute = (match: Match): string =>
    replacement.replace(REPLACEMENT_PART, (_, escaped?: string, digits?: string) => {
      const part = escaped ?? groupText(match, groups, digits!);
      meter.spendOnText?.(1 + part.length / CHARACTERS_FOR_A_STEP);
      return part;
    });
  const pay = (): void => meter.spendOnText?.(replacement.length / CHARACTERS_FOR_A_STEP);
  pay();
  if (isLiteral) return split(input, pattern, flags, meter, pay).join(replacement);
  const substitutes: string[] = [];
  const gaps = split(input, pattern, flags, meter, (match) => {
    pay();
    substitutes.push(substitute(match));
  });
  return gaps.map((gap, index) => gap + (substitutes[index] ?? "")).join("");
}

const optionalFlags = omissible(oneString, "");

export const REGEX_FUNCTIONS: FunctionTable = {
  matches: {
    ...defineMetered([text, oneString, optionalFlags], ([input, pattern, flags], meter) =>
      regex(pattern, flags, meter).searcher.test(input, meter),
    ),
    gives: "boolean",
  },
  replace: { ...defineMetered([text, oneString, oneString, optionalFlags], replace), gives: "string" },
  tokenize: defineMetered([text, oneString, optionalFlags], ([input, pattern, flags], meter) => {
    const gaps = split(input, pattern, flags, meter);
    return input ? gaps.map(string) : undefined;
  }),
};
