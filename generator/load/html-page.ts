import type { Reporter, SourcePosition } from "../diagnostics/diagnostic.js";
import { displayPath } from "../diagnostics/format.js";

/** Reports a file that is an HTML page. Pages are seldom well-formed, and a syntax error in one would hide the cause. */
export function refusesHtml(
  content: Uint8Array | string,
  file: string,
  at: SourcePosition,
  reporter: Reporter,
): boolean {
  const start =
    typeof content === "string" ? content.slice(0, 2048) : new TextDecoder().decode(content.subarray(0, 2048));
  if (!/^\s*<(!doctype\s+html|html|head|body)[\s>]/i.test(start.replace(/<\?.*?\?>|<!--.*?-->/gs, ""))) return false;
  const advice = "It may be an error page, a sign-in page, or a page about the schema.";
  reporter.error("not-a-schema", `${displayPath(file)} is an HTML page, not a schema. ${advice}`, at);
  return true;
}
