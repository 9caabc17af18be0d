import { takeCharacterSet, tokenize } from "./character-sets.js";

export interface TranslateOptions {
  /** XPath's dialect: not anchored, with `^`, `$`, capturing groups, back-references and reluctant quantifiers. */
  readonly xpath?: boolean;
  /** XPath's flag `s`: a dot matches line ends too. */
  readonly dotAll?: boolean;
  /** XPath's flag `m`: `^` and `$` match at each line feed. Do not give the RegExp its own flag `m`. */
  readonly multiline?: boolean;
}

/**
 * The source of an equivalent RegExp, for the flag `u`. The pattern must have passed `checkPattern` and `expandBlocks`.
 * A RegExp backtracks, so facets use `compilePattern` instead.
 */
export function translatePattern(source: string, options: TranslateOptions = {}): string {
  const { xpath, dotAll, multiline } = options;
  const rewritten = new Map<string, string>();
  if (dotAll) rewritten.set(".", "[^]");
  if (xpath) {
    // In a group, since XPath lets an anchor have a quantifier.
    rewritten.set("^", multiline ? "(?:^|(?<=\\n)(?!$))" : "(?:^)");
    rewritten.set("$", multiline ? "(?:(?=\\n)|(?<!\\n)$)" : "(?:$)");
  } else rewritten.set("(", "(?:");

  const tokens = tokenize(source);
  let groups = 0;
  let result = "";
  while (tokens.length) {
    const token = tokens.at(-1)!;
    if (token === "(") groups++;
    if (rewritten.has(token)) result += rewritten.get(tokens.pop()!);
    else if (token === "{") result += tokens.splice(tokens.lastIndexOf("}")).reverse().join("");
    else if (/^[()|?*+a-zA-Z\d]$/.test(token)) result += tokens.pop();
    else if (xpath && isBackReference(token)) result += `(?:\\${takeBackReference(tokens, groups)})`;
    else result += takeCharacterSet(tokens);
  }
  return xpath ? result : `^(?:${result})$`;
}

export function isBackReference(token: string): boolean {
  return /^\\[1-9]$/.test(token);
}

/** The number of the group. Further digits belong to it as long as so many groups have been opened. */
export function takeBackReference(tokens: string[], groups: number): number {
  let digits = tokens.pop()!.slice(1);
  while (/^\d$/.test(tokens.at(-1) ?? "") && Number(digits + tokens.at(-1)) <= groups) digits += tokens.pop();
  return Number(digits);
}
