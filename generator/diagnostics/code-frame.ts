import { createRequire } from "node:module";
import type * as BabelCodeFrame from "@babel/code-frame";
import type { SourcePosition } from "./diagnostic.js";
import { printable } from "./format.js";

const LINES_AROUND = 1;
const WIDTH = 120;
/** How much of a long line is kept before the marked column. */
const LEAD = 30;

/** The lines around a place, with a mark under it; `""` where the text has no such line. */
export function codeFrame(lines: readonly string[], { line, column }: SourcePosition): string {
  if (line < 1 || line > lines.length) return "";
  const firstLine = Math.max(1, line - LINES_AROUND);
  const skipped = column > WIDTH - LEAD ? column - 1 - LEAD : 0;
  const excerpt = lines.slice(firstLine - 1, line + LINES_AROUND).map((text) => cut(text, skipped));
  // Required here, since a run without errors should not pay for loading it.
  const { codeFrameColumns } = createRequire(import.meta.url)("@babel/code-frame") as typeof BabelCodeFrame;
  const options = { linesAbove: LINES_AROUND, linesBelow: LINES_AROUND, startLine: firstLine };
  return codeFrameColumns(printable(excerpt.join("\n")), { start: { line, column: column - skipped } }, options);
}

function cut(text: string, skipped: number): string {
  let shown = text.slice(skipped, skipped + WIDTH);
  if (skipped > 0 && shown) shown = `…${shown.slice(1)}`;
  return text.length > skipped + WIDTH ? `${shown}…` : shown;
}
