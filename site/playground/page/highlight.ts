import { element } from "./dom.js";

export type Language = "xml" | "json" | "ts";

const LONGEST_COLOURED_LINE = 1000;
const KEYWORDS =
  "abstract|as|class|const|constructor|declare|default|export|extends|false|from|import|interface|new|null|override|" +
  "protected|readonly|return|static|super|this|true|type|typeof|undefined|void";

/** Each group is named for a class of the style sheet. No token spans lines, so any line can be coloured alone. */
const TOKENS: Readonly<Record<Language, RegExp>> = {
  xml: /(?<comment><!--.*?(?:-->|$))|(?<keyword><[/?]?[^\s<>/]+|[/?]?>)|(?<name>[\w:.-]+(?==["']))|(?<string>(?<==)(?:"[^"]*"|'[^']*'))/g,
  json: /(?<name>"(?:[^"\\]|\\.)*"(?=:))|(?<string>"(?:[^"\\]|\\.)*")|(?<keyword>true|false|null|-?\d[\d.eE+-]*)/g,
  ts: new RegExp(
    String.raw`(?<comment>//.*|/\*.*?(?:\*/|$)|^\s*\*.*)|(?<string>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|` +
      String.raw`(?<keyword>(?<!\.)\b(?:${KEYWORDS})\b(?!\??:))|(?<name>\b[A-Z]\w*)`,
    "g",
  ),
};

/** The pieces of one line, as plain text and coloured spans. */
export function highlight(line: string, language: Language): (Node | string)[] {
  if (line.length > LONGEST_COLOURED_LINE) return [line];
  const pieces: (Node | string)[] = [];
  let end = 0;
  for (const { 0: text, index, groups } of line.matchAll(TOKENS[language])) {
    const kind = Object.keys(groups!).find((name) => groups![name] !== undefined)!;
    pieces.push(line.slice(end, index), element("span", kind, text));
    end = index + text.length;
  }
  return [...pieces, line.slice(end)];
}
