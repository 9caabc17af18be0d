import { getOrAdd } from "../common/maps.js";
import type { SourcePosition } from "./diagnostic.js";
import { printable } from "./format.js";

const LINES_AROUND = 1;
const WIDTH = 120;
/** How much of a long line is kept before the marked column. */
const LEAD = 30;

/** Returns a function that makes code frames from these texts, by file. It splits each text into lines only once. */
export function codeFramesFrom(sources: ReadonlyMap<string, string>): (at: SourcePosition) => string {
  const lines = new Map<string, readonly string[]>();
  const linesOf = (file: string): readonly string[] =>
    getOrAdd(lines, file, () => sources.get(file)?.split(/\r\n?|\n/) ?? []);
  return (at) => codeFrame(linesOf(at.file), at);
}

/** The lines around a place, with a mark under it; `""` where the text has no such line. */
function codeFrame(lines: readonly string[], { line, column }: SourcePosition): string {
  if (line < 1 || line > lines.length) return "";
  const firstLine = Math.max(1, line - LINES_AROUND);
  const skipped = column > WIDTH - LEAD ? column - 1 - LEAD : 0;
  const excerpt = lines.slice(firstLine - 1, line + LINES_AROUND).map((text) => cut(text, skipped));
  const width = String(firstLine + excerpt.length - 1).length;
  const rows = excerpt.map(printable).map((text, index) => {
    const row = `${String(firstLine + index).padStart(width)} |${text && ` ${text}`}`;
    if (firstLine + index !== line) return `  ${row}`;
    // Tabs stay, so that the mark is in line whatever their width.
    const indent = text.slice(0, column - skipped - 1).replace(/[^\t]/g, " ");
    return `> ${row}\n  ${" ".repeat(width)} | ${indent}^`;
  });
  return rows.join("\n");
}

function cut(text: string, skipped: number): string {
  let shown = text.slice(skipped, skipped + WIDTH);
  if (skipped > 0 && shown) shown = `…${shown.slice(1)}`;
  return text.length > skipped + WIDTH ? `${shown}…` : shown;
}
