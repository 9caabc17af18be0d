// Changes a raw text so that it reads as another, and leaves alone all that both have at their start and at their end.
import { PREDEFINED_ENTITIES } from "../../xml/entities.js";
import { escapeInCdata } from "../../xml/escape.js";
import { asidesIn, isAside, piecesOf } from "./between.js";

const [CDATA_START, CDATA_END] = ["<![CDATA[", "]]>"];

export interface Spelling {
  readonly isAttribute: boolean;
  readonly xml11: boolean;
  readonly lineEnd: string;
  escape(text: string): string;
}

const isSection = (piece: string): boolean => piece.startsWith(CDATA_START);
const bodyOf = (piece: string): string =>
  isSection(piece) ? piece.slice(CDATA_START.length, -CDATA_END.length) : piece;

/** What a piece reads as. An entity of the DTD, or a tag, gives a character that no text has. */
export function decodePiece(piece: string, isAttribute: boolean): string {
  if (isAside(piece)) return "";
  if (piece.startsWith("&#")) return String.fromCodePoint(Number(`0${piece.slice(2, -1)}`));
  if (piece[0] === "&") return PREDEFINED_ENTITIES.get(piece) ?? "\0";
  if (!isSection(piece) && (piece[0] === "<" || (!isAttribute && piece.includes(CDATA_END)))) return "\0";
  const text = bodyOf(piece).replace(/\r\n?/g, "\n");
  return isAttribute ? text.replace(/[\t\n]/g, " ") : text;
}

/** The offset in a body of the character that is read at an index. */
function rawOffset(body: string, index: number): number {
  let offset = 0;
  for (; index > 0 && offset < body.length; index--) offset += body.startsWith("\r\n", offset) ? 2 : 1;
  return offset;
}

const isSecondHalf = (text: string, index: number): boolean => /[\uDC00-\uDFFF]/.test(text[index] ?? "");

function replaceRange(pieces: readonly string[], from: number, to: number, added: string, how: Spelling): string {
  const withLineEnds = (text: string): string => text.replaceAll("\n", how.lineEnd);
  let result = "";
  let end = 0;
  let isAdded = false;
  for (const piece of pieces) {
    const start = end;
    end += decodePiece(piece, how.isAttribute).length;
    const takesIt: boolean =
      !isAdded && !isAside(piece) && (end > from || (end === from && from === to && piece[0] !== "&"));
    isAdded ||= takesIt;
    const own = takesIt ? withLineEnds(isSection(piece) ? escapeInCdata(added, how.xml11) : how.escape(added)) : "";
    if (isAside(piece)) result += piece;
    else if (piece[0] === "&") result += own + (end <= from || start >= to ? piece : "");
    else {
      const body = bodyOf(piece);
      const changed = body.slice(0, rawOffset(body, from - start)) + own + body.slice(rawOffset(body, to - start));
      result += isSection(piece) ? CDATA_START + changed + CDATA_END : changed;
    }
  }
  return isAdded ? result : result + withLineEnds(how.escape(added));
}

/** `raw` reads as `before`. The result reads as `after`, which must be a text that XML can hold, and has the same comments. */
export function splice(raw: string, before: string, after: string, how: Spelling): string {
  const reads = (pieces: readonly string[]): string =>
    pieces.map((piece) => decodePiece(piece, how.isAttribute)).join("");
  const pieces = piecesOf(raw);
  if (reads(pieces) === before) {
    const shorter = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < shorter && before[head] === after[head]) head++;
    if (isSecondHalf(before, head)) head--;
    while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
    if (tail && isSecondHalf(before, before.length - tail)) tail--;
    const spliced = replaceRange(pieces, head, before.length - tail, after.slice(head, after.length - tail), how);
    // What meets at the joints may read otherwise together, as "]]" and ">" do.
    if (reads(piecesOf(spliced)) === after) return spliced;
  }
  return asidesIn(raw) + how.escape(after).replaceAll("\n", how.lineEnd);
}
