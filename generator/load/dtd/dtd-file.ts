import { decodeDocument } from "../../../runtime/xml/decode.js";
import { XmlSyntaxError } from "../../../runtime/xml/errors.js";
import type { Reporter, SourcePosition } from "../../diagnostics/diagnostic.js";
import type { ParsedFile } from "../locate/file-opener.js";

/** A DTD, or one of its modules. */
export interface DtdFile extends ParsedFile {
  /** With its line ends normalised. */
  readonly text: string;
  positionAt(offset: number): SourcePosition;
}

/** Undefined, with the fault reported, where the bytes are not in the encoding that they declare. */
export function decodeDtdFile(bytes: Uint8Array, file: string, reporter: Reporter): DtdFile | undefined {
  try {
    const text = decodeDocument(bytes).replace(/\r\n?/g, "\n");
    reporter.addSource?.(file, text);
    const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    return { file, text, positionAt: (offset) => ({ file, ...lineAndColumn(lineStarts, offset) }) };
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    const { line, column, reason } = error;
    reporter.error("malformed-dtd", `The DTD is malformed: ${reason}.`, { file, line, column });
    return undefined;
  }
}

function lineAndColumn(lineStarts: readonly number[], offset: number): { line: number; column: number } {
  let [low, high] = [0, lineStarts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lineStarts[middle]! <= offset) low = middle;
    else high = middle;
  }
  return { line: low + 1, column: offset - lineStarts[low]! + 1 };
}
