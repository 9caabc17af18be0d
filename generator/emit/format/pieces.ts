// Cuts generated code into pieces that prettier lays out each by itself: the statements, members and items of whatever it
// always prints one to a line. This relies on how our own files are written, and is no parser for other code.

/** What a piece stands in. `type` is an interface or a type literal. */
export type Place = "file" | "class" | "type" | "block" | "object" | "array";

export interface Piece {
  /** The blank line and the comment before it, line by line, without indentation. */
  readonly lead: readonly string[];
  readonly place: Place;
  readonly depth: number;
  /** One line; or the first and the last, around a stand-in for the inner pieces. */
  code: string;
  inner: Piece[] | undefined;
  /** Among the inner pieces of another. */
  isLast: boolean;
}

/** In the formatted code, this is the line that the inner pieces replace, with the comment that keeps an array open. */
export const STAND_IN = /^(?:.*\/\/\n)?([ \t]*)\$\$.*\n/m;

const STAND_INS: Readonly<Record<Place, string>> = {
  file: "",
  class: "$$;",
  type: "$$;",
  block: "$$;",
  object: "$$,",
  array: "//\n$$,",
};

/** Prettier takes the quotes off such a key only if it can take them off all the keys beside it. */
const UNQUOTABLE_KEY = /^"(?:[^"]*[^ -~]|[\d\\])[^"]*":/;
const DATA_TOKEN = /"(?:[^"\\]|\\.)*"|[,[\]{}()]/g;

function placeWithin(opener: string, outer: Place): Place | undefined {
  if (opener.endsWith("[")) return outer === "class" || outer === "type" || outer === "block" ? undefined : "array";
  if (outer === "object" || outer === "array") return "object";
  if (outer === "class") return opener.includes("(") ? "block" : undefined;
  if (outer !== "file") return undefined;
  if (/^(?:export )?(?:declare )?(?:abstract )?class /.test(opener)) return "class";
  return /^export interface |: \{$/.test(opener) ? "type" : opener.endsWith("({") ? "object" : undefined;
}

/** Whether no style of quotes or spaces could make this fit in a line. */
export function isFarTooLong(code: string, width: number): boolean {
  return code.length > width && code.replace(/\W+/g, "").length > width;
}

/** Undefined if the code has a form that is not foreseen here. */
export function cutIntoPieces(text: string, width: number): Piece[] | undefined {
  const lines = text.split("\n");
  let next = 0;

  /** Up to the line that closes the place. */
  function piecesIn(place: Place, depth: number): Piece[] | undefined {
    const pieces: Piece[] = [];
    let lead: string[] = [];
    for (; next < lines.length; next++) {
      const line = lines[next]!.trim();
      if (!line) lead = pieces.length || place === "file" ? [""] : [];
      else if (line.startsWith("/**")) lead.push(line);
      else if (line.startsWith("*")) lead.push(` ${line}`);
      else if (/^[}\]]/.test(line)) break;
      else {
        const piece = { lead, place, depth, code: line, inner: undefined, isLast: false };
        if (/[{[]$/.test(line) ? !takeInner(piece) : !/[;,}]$/.test(line)) return undefined;
        if (place === "object" && UNQUOTABLE_KEY.test(line)) return undefined;
        pieces.push(piece);
        lead = [];
      }
    }
    return pieces;
  }

  function takeInner(piece: Piece): boolean {
    const place = placeWithin(piece.code, piece.place);
    next++;
    const inner = place && piecesIn(place, piece.depth + 1);
    const closer = lines[next]?.trim();
    if (!inner || !closer || /[{[]$/.test(closer)) return false;
    const flat = place === "array" || !inner.length ? inner.map(({ code }) => code).join(" ") : "";
    // An object stays open if it was written so, but an array only if it must. A constant's may move to the next line.
    const mustOpen = (): boolean => inner.some((item) => item.inner) || (piece.depth > 0 && isFarTooLong(flat, width));
    const staysOpen = place === "array" ? mustOpen() : inner.length > 0;
    if (staysOpen) enclose(piece, piece.code, inner, closer);
    else piece.code += flat + closer;
    return !(staysOpen && isNumberList(inner));
  }

  const pieces = piecesIn("file", 0);
  return next < lines.length ? undefined : pieces;
}

function enclose(piece: Piece, opener: string, inner: Piece[], closer: string): void {
  const last = inner.at(-1)!;
  last.isLast = true;
  piece.code = `${opener}\n${STAND_INS[last.place]}\n${closer}`;
  piece.inner = inner;
}

/** Prettier fills lines with these. */
function isNumberList(items: readonly Piece[]): boolean {
  return items.every(({ code }) => /^[-+]?[\d.]/.test(code));
}

/** Opens an object or an array that is too long for its line, as prettier would. False if the piece is none. */
export function open(piece: Piece): boolean {
  const isData = !piece.inner && (piece.place === "object" || piece.place === "array");
  const [, opener, content, closer] = (isData && /^((?:[\w"$.-]+: )?[{[])(.+)([}\]],)$/.exec(piece.code)) || [];
  if (!opener) return false;
  const place = opener.endsWith("[") ? "array" : "object";
  const inner: Piece[] = [];
  let start = 0;
  let nesting = 0;
  for (const { 0: token, index } of `${content},`.matchAll(DATA_TOKEN)) {
    nesting += "[{(".includes(token) ? 1 : "]})".includes(token) ? -1 : 0;
    if (token !== "," || nesting) continue;
    const code = content!.slice(start, index).trim();
    if (code)
      inner.push({ lead: [], place, depth: piece.depth + 1, code: `${code},`, inner: undefined, isLast: false });
    start = index + 1;
  }
  if (isNumberList(inner) || inner.some(({ code }) => UNQUOTABLE_KEY.test(code))) return false;
  enclose(piece, opener, inner, closer!);
  return true;
}
