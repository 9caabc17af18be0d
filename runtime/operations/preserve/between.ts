// Raw text between tags: its pieces, its comments and its indentation.
import type { Between } from "./markup.js";

export const NOTHING_BETWEEN: Between = { after: "", loose: undefined, lead: "" };

const PIECE = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|&[^;]*;|<[^>]*>|[^<&]+/g;

/** Comments, instructions, CDATA sections, references, and the runs of characters between them. */
export function piecesOf(raw: string): string[] {
  return raw.match(PIECE) ?? [];
}

export const isComment = (piece: string): boolean => piece.startsWith("<!--");
export const isAside = (piece: string): boolean => isComment(piece) || piece.startsWith("<?");

/** A raw text that still reads the same after another: `]]` and `>` must not meet, nor must a CR and a line feed. */
export function mendJoint(before: string, raw: string): string {
  // A CR and a line feed are one line end, which is what the CR alone stood for.
  if (before.endsWith("\r")) return /^[\n\x85]/.test(raw) ? `\n${raw}` : raw;
  if (before.endsWith("]]") && raw[0] === ">") return `&gt;${raw.slice(1)}`;
  return before.endsWith("]") && raw.startsWith("]>") ? `]&gt;${raw.slice(2)}` : raw;
}

export function commentsIn(raw: string): string[] {
  return raw.includes("<!--") ? piecesOf(raw).filter(isComment) : [];
}

/** Its comments and instructions alone. */
export function asidesIn(raw: string): string {
  return raw.includes("<") ? piecesOf(raw).filter(isAside).join("") : "";
}

/**
 * A comment belongs to the element that it follows on the same line, else to the one that it precedes. An instruction, with
 * all before it, belongs to neither.
 */
export function splitBetween(raw: string): Between {
  const pieces = piecesOf(raw);
  const stop = pieces.findIndex((piece) => !isComment(piece) && /[^ \t]/.test(piece));
  const blanks = /^[ \t]*(?=[\r\n])/.exec(pieces[stop] ?? "");
  const after = blanks ? pieces.slice(0, stop).join("") + blanks[0] : "";
  const looseEnd = pieces.slice(0, pieces.findLastIndex((piece) => piece.startsWith("<?")) + 1).join("").length;
  const loose = looseEnd ? [{ raw: raw.slice(after.length, looseEnd) }] : undefined;
  return { after, loose, lead: raw.slice(Math.max(looseEnd, after.length)) };
}

/** The last line break of a lead with the indentation after it. Without a line break, the blanks at its end. */
export function gapIn(lead: string): string {
  const runs = piecesOf(lead).filter((piece) => !/^[<&]/.test(piece));
  const broken = runs.findLast((run) => /[\r\n]/.test(run));
  if (broken === undefined) return lead.endsWith(">") || /[^ \t]/.test(runs.at(-1) ?? "") ? "" : (runs.at(-1) ?? "");
  const lineStart = Math.max(broken.lastIndexOf("\n"), broken.lastIndexOf("\r"));
  return /^(?:\r\n|[\r\n])[ \t]*/.exec(
    broken.slice(broken.startsWith("\r\n", lineStart - 1) && lineStart ? lineStart - 1 : lineStart),
  )![0];
}

export const breaksLine = (gap: string): boolean => gap[0] === "\n" || gap[0] === "\r";

/** What a child's gap adds to its parent's; undefined unless both start a line, and the child's further in. */
export function stepBetween(outer: string, inner: string): string | undefined {
  const [before, after] = [outer, inner].map((gap) => gap.replace(/^[\r\n]+/, ""));
  return breaksLine(outer) && breaksLine(inner) && after!.startsWith(before!)
    ? after!.slice(before!.length)
    : undefined;
}
