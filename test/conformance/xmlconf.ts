import { readFileSync } from "node:fs";
import { join } from "node:path";
import { XmlSyntaxError } from "../../runtime/xml/errors.js";
import { withDefaultLimits } from "../../runtime/xml/limits.js";
import { Tokenizer } from "../../runtime/xml/tokenizer.js";
import type { Outcome } from "./checks.js";

const IGNORE = { ignoresBlanks: false, startElement() {}, text() {}, endElement() {} };

function judge(bytes: Uint8Array, wellFormed: boolean): string | undefined {
  try {
    const tokenizer = new Tokenizer(IGNORE, { limits: withDefaultLimits(), strictXml: true });
    tokenizer.write(bytes);
    tokenizer.end();
    return wellFormed ? undefined : "accepted";
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) return `threw ${String(error)}`;
    return wellFormed ? `refused: ${error.message}` : undefined;
  }
}

/** Gives each file of the W3C XML suite, as listed in the folder's `files.jsonl`, to the tokenizer. */
export function runXmlconf(folder: string): Outcome[] {
  const lines = readFileSync(join(folder, "files.jsonl"), "utf8").trim().split("\n");
  return lines.map((line) => {
    const { path, wellFormed } = JSON.parse(line) as { path: string; wellFormed: boolean };
    const bytes = readFileSync(join(folder, path));
    const hasDoctype = bytes.toString("latin1").replaceAll("\0", "").includes("<!DOCTYPE");
    const kind = wellFormed ? "well-formed" : hasDoctype ? "malformed with a DOCTYPE" : "malformed";
    return { name: path, kind, failure: judge(bytes, wellFormed) };
  });
}
