// The function `analyze-string` (Functions and Operators 3.1, section 5.6.6).
import { nameKey } from "../../../xml/expanded-name.js";
import type { ElementNode } from "../../../xpath/core/model.js";
import type { Item } from "../../../xpath/evaluation/sequence.js";
import { partition, regex } from "../../../xpath/functions/regex.js";
import type { Span } from "../../../xpath/regex/counted-search.js";
import type { Group, Term } from "../../../xpath/regex/terms.js";
import { FUNCTION_NAMESPACE } from "../../../xpath/syntax/parser.js";
import { elementHolding, textNode } from "../construct.js";
import type { RuleSession } from "../session.js";

interface Capture {
  readonly number: number;
  readonly span: Span;
  /** The number of the last group within it in the pattern. */
  readonly lastInside: number;
}

function groupsIn(term: Term): Group[] {
  if (term.kind === "repeat") return groupsIn(term.body);
  return term.kind === "group" ? [term, ...term.branches.flat().flatMap(groupsIn)] : [];
}

export function analyzeString(input: string, pattern: string, flags: string, session: RuleSession): ElementNode {
  const element = (local: string, items: Item[], attributes?: Record<string, string>): ElementNode =>
    elementHolding({ element: nameKey(FUNCTION_NAMESPACE, local), attributes }, items, session);

  /** The text of a span, with an element for each capture. It takes those that it uses from the front of the list. */
  function contentOf([start, end]: Span, lastInside: number, captures: Capture[]): Item[] {
    const items: Item[] = [];
    for (let next; (next = captures[0]) && next.number <= lastInside && next.span[1] <= end;) {
      captures.shift();
      if (next.span[0] < start) continue;
      items.push(textNode(input.slice(start, next.span[0]), session));
      items.push(element("group", contentOf(next.span, next.lastInside, captures), { nr: String(next.number) }));
      start = next.span[1];
    }
    return [...items, textNode(input.slice(start, end), session)];
  }

  const { matches, gaps } = partition(input, pattern, flags, session);
  const { searcher, groups } = regex(pattern, flags);
  const search = searcher.countedSearch(input, session);
  const ends = new Map(groupsIn(searcher.terms).map(({ number, lastInside }) => [number, lastInside]));
  const numbers = new Map(groups.map((inner, number) => [inner, number]));
  session.spend(groups.length ** 2);
  const numbered = [...numbers]
    .slice(1)
    .map(([inner, number]) => ({ inner, number, lastInside: groups.findLastIndex((one) => one <= ends.get(inner)!) }));
  const children = gaps.flatMap((gap, index) => {
    const before = gap ? [element("non-match", [textNode(gap, session)])] : [];
    if (!matches[index]) return before;
    search.next(matches[index].index);
    const { spans } = search;
    const captures = numbered.flatMap(({ inner, number, lastInside }): Capture[] =>
      spans[inner] ? [{ number, span: spans[inner], lastInside }] : [],
    );
    captures.sort((a, b) => a.span[0] - b.span[0] || a.number - b.number);
    return [...before, element("match", contentOf(spans[0]!, Infinity, captures))];
  });
  return element("analyze-string-result", children);
}
