// What must be known of an expression's text before it is parsed.

/** The end of the string or the comment that starts at an offset; that offset if none does. An open one takes the rest. */
function endOfOpaque(text: string, start: number): number {
  if (text[start] === '"' || text[start] === "'") return text.indexOf(text[start], start + 1) + 1 || text.length;
  let [at, depth] = [start, 0];
  do {
    const change = text.startsWith("(:", at) ? 1 : depth && text.startsWith(":)", at) ? -1 : 0;
    if (!depth && !change) return start;
    depth += change;
    at += change ? 2 : 1;
  } while (depth && at < text.length);
  return at;
}

export interface Piece {
  readonly kind: "code" | "string" | "comment";
  readonly text: string;
}

export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const { index } of text.matchAll(/["']|\(:/g)) {
    if (index < from) continue;
    const end = endOfOpaque(text, index);
    pieces.push(
      { kind: "code", text: text.slice(from, index) },
      { kind: text[index] === "(" ? "comment" : "string", text: text.slice(index, end) },
    );
    from = end;
  }
  return [...pieces, { kind: "code", text: text.slice(from) }];
}

/** The fixed texts of a value template, with its expressions at the odd indexes. Undefined if its braces do not pair. */
export function splitTemplate(template: string): string[] | undefined {
  const parts = [""];
  for (let at = 0; at < template.length; at++) {
    const character = template[at]!;
    if (!"{}".includes(character) || template[at + 1] === character) {
      parts[parts.length - 1] += character;
      if ("{}".includes(character)) at++;
      continue;
    }
    if (character === "}") return undefined;
    const start = ++at;
    for (let depth = 1; at < template.length; at = Math.max(at + 1, endOfOpaque(template, at)))
      if (!(depth += template[at] === "{" ? 1 : template[at] === "}" ? -1 : 0)) break;
    if (at >= template.length) return undefined;
    parts.push(template.slice(start, at), "");
  }
  return parts;
}
