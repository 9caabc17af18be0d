import { NAME_CHARS, NAME_START_CHARS } from "../../xml/chars.js";

/** The multi-character escapes, as bodies of a character class. The capital letter is the complement. */
const CLASS_ESCAPES: Readonly<Record<string, string>> = {
  "\\s": " \\t\\n\\r",
  "\\i": `${NAME_START_CHARS}:`,
  "\\c": `${NAME_CHARS}:`,
  "\\d": "\\p{Nd}",
  "\\w": "\\p{L}\\p{M}\\p{N}\\p{S}",
};

/** The characters and escapes of a pattern, last first, so that `pop` takes the next. */
export function tokenize(source: string): string[] {
  return (source.match(/\\[pP]\{[\w-]*\}|\\?./gsu) ?? []).reverse();
}

/** Takes the next token if it is the one given. */
export function take(tokens: string[], token: string): boolean {
  return tokens.at(-1) === token && !!tokens.pop();
}

/** Whether a hyphen comes next and joins the ends of a range. */
export function isRangeNext(tokens: readonly string[]): boolean {
  const end = tokens.at(-2);
  return tokens.at(-1) === "-" && end !== "[" && end !== "]" && !(end === "-" && tokens.at(-3) === "[");
}

/** Takes a character, an escape, a dot or a class, and gives RegExp source that matches one such character. */
export function takeCharacterSet(tokens: string[]): string {
  if (take(tokens, ".")) return "[^\\n\\r]";
  if (!take(tokens, "[")) return oneOf([tokens.pop()!]);
  const isNegated = take(tokens, "^");
  const parts: Part[] = [];
  let subtracted = "";
  while (tokens.length && !take(tokens, "]")) {
    const token = tokens.pop()!;
    if (token === "-" && tokens.at(-1) === "[") subtracted = takeCharacterSet(tokens);
    else if (isRangeNext(tokens) && !CLASS_ESCAPES[token.toLowerCase()] && token.length < 3) {
      tokens.pop();
      parts.push([token, tokens.pop()!]);
    } else parts.push(token);
  }
  const set = oneOf(parts, isNegated);
  return subtracted ? `(?:(?!${subtracted})${set})` : set;
}

/** A token, or the ends of a range. */
type Part = string | [string, string];

function oneOf(parts: readonly Part[], isNegated = false): string {
  let body = "";
  let complements = "";
  for (const part of parts) {
    const escape = typeof part === "string" && CLASS_ESCAPES[part.toLowerCase()];
    if (escape && !CLASS_ESCAPES[part]) complements += `|[^${escape}]`;
    else body += escape || [part].flat().map(inClass).join("-");
  }
  // A class cannot hold a complement. Unlike plain alternatives, a lookahead is never backtracked into.
  return complements ? `(?:(?${isNegated ? "!" : "="}[${body}]${complements})[^])` : `[${isNegated ? "^" : ""}${body}]`;
}

function inClass(token: string): string {
  return /^\\[nrtpP]|^\w/.test(token) ? token : `\\u{${[...token].pop()!.codePointAt(0)!.toString(16)}}`;
}
