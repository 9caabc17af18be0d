import { excerpt, isNCName } from "./chars.js";
import type { Source } from "./source.js";

/** What a scan gives, in place of the offset after its token, when the text ends first. */
export const UNFINISHED = -1;

export function skipComment(source: Source, text: string, start: number): number {
  const dashes = text.indexOf("--", start + 4);
  if (dashes < 0 || dashes + 2 === text.length) return UNFINISHED;
  if (text[dashes + 2] !== ">") source.fail("a comment cannot contain --", dashes);
  return dashes + 3;
}

export function skipProcessingInstruction(source: Source, text: string, start: number): number {
  const end = text.indexOf("?>", start + 2);
  if (end < 0) return UNFINISHED;
  const target = text.slice(start + 2, end).split(/[ \t\n\r]/, 1)[0]!;
  if (target === "xml") source.fail("the XML declaration must come first", start);
  if (!isNCName(target) || /^xml$/i.test(target)) source.fail(`"${excerpt(target)}" is not a valid name`, start + 2);
  return end + 2;
}

const pseudoAttribute = (name: string, value: string): string =>
  `(?:[ \t\n]+${name}[ \t\n]*=[ \t\n]*(?:"${value}"|'${value}'))`;

export const XML_DECLARATION: RegExp = /* @__PURE__ */ (() =>
  new RegExp(
    `^<\\?xml${pseudoAttribute("version", "1\\.\\d+")}${pseudoAttribute("encoding", "[A-Za-z][-.\\w]*")}?` +
      `${pseudoAttribute("standalone", "(?:yes|no)")}?[ \t\n]*\\?>$`,
  ))();
