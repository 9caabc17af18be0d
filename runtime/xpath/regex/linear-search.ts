import { tokenize } from "../../values/patterns/character-sets.js";
import { compilePattern } from "../../values/patterns/matcher.js";
import type { Spend } from "../../values/patterns/threads.js";
import { isBackReference } from "../../values/patterns/translate.js";

const ANYTHING = "[\\s\\S]*";

/** A correct XPath pattern as an XSD one. Undefined if it has a back-reference, or an anchor but at a branch's end. */
function asFacet(pattern: string, dotAll: boolean): string | undefined {
  const tokens = tokenize(pattern).reverse();
  let [groups, classes] = [0, 0];
  let facet = "";
  let afterQuantifier = false;
  const endsBranch = (index: number): boolean => !groups && !classes && (tokens[index] ?? "|") === "|";
  for (const [index, token] of tokens.entries()) {
    const isReluctance: boolean = afterQuantifier && token === "?";
    afterQuantifier = !classes && !isReluctance && "?*+}".includes(token);
    const isFirst = endsBranch(index - 1);
    if (isFirst && token !== "^") facet += ANYTHING;
    if (token === "[") classes++;
    else if (token === "]") classes--;
    else if (!classes && token === "(") groups++;
    else if (!classes && token === ")") groups--;
    const isLast = endsBranch(index + 1);

    if (classes || (token !== "^" && token !== "$")) {
      if (isBackReference(token)) return undefined;
      if (!isReluctance) facet += token === "\\$" ? "$" : token === "." && dotAll && !classes ? "[\\s\\S]" : token;
    } else if (token === "^" ? !isFirst || "?*+{".includes(tokens[index + 1] ?? "|") : !isLast) return undefined;
    if (isLast && token !== "$") facet += ANYTHING;
  }
  return pattern ? facet : ANYTHING;
}

export type LinearSearch = (text: string, spend: Spend) => boolean;

/** Tells by an automaton whether a text has a match. Undefined for a pattern that has none. */
export function compileLinearSearch(pattern: string, flags: string): LinearSearch | undefined {
  const facet = flags.includes("m") ? undefined : asFacet(pattern, flags.includes("s"));
  if (facet === undefined) return undefined;
  const matcher = compilePattern(facet, flags.includes("i"));
  return (text, spend) => matcher(text, undefined, spend).isMatch;
}
