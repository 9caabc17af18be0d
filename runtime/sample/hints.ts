// What the text of an XPath test suggests about a document that passes it. These are guesses, which the validator judges.
import type { Draft } from "./draft.js";

const LITERAL = /'([^']*)'|"([^"]*)"|(?<![\w.-])(\d+(?:\.\d+)?)/g;
/** An attribute that is compared with a literal, or only tested for. */
const CONDITION = /@(?:[\w.-]+:)?([\w.-]+)(?:\)?\s*(?:=|eq\b)\s*(?:'([^']*)'|"([^"]*)"|(-?[\d.]+)))?/g;

const assertionsOf = ({ type }: Draft): string => (type.kind === "complex" ? type.assertions.join(" ") : "");

/** The attributes that the test of the draft's type alternative asks for, with their texts where it says them. */
export function conditionsOf({ element, type }: Draft): Map<string, string | undefined> {
  const test = element?.alternatives.find((one) => one.type === type)?.test ?? "";
  return new Map([...test.matchAll(CONDITION)].map(([, local, ...texts]) => [local!, texts.find(Boolean)]));
}

/** The literals in its assertions, the neighbours of the numbers, and the count of its children where they count. */
export function promisingTexts(draft: Draft): string[] {
  const tests = assertionsOf(draft);
  const literals = [...tests.matchAll(LITERAL)].flatMap(
    ([, single, double, number]) => single ?? double ?? [-1, 0, 1].map((step) => String(Number(number) + step)),
  );
  return tests.includes("count(") ? [...literals, String(draft.children.length)] : literals;
}

/** The words in its assertions, among which are the local names of the elements that they look for. */
export function mentionedNames(draft: Draft): string[] {
  return assertionsOf(draft).match(/[\p{L}_][\p{L}\d_.-]*/gu) ?? [];
}
