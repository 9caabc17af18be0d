import { expandBlocks } from "../../../runtime/values/patterns/blocks.js";
import { checkPattern } from "../../../runtime/values/patterns/check.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { SchemaNode } from "../grammar/schema-node.js";
import type { Context } from "./build-context.js";

/** Punctuation that needs no escape, but that people escape out of habit, and that some validators then take as is. */
const PLAIN_PUNCTUATION = new Set("!\"#$%&',/:;<=>@_`~ ");

/** The value of an `xs:pattern`, as the runtime takes it. Undefined after an error. */
export function readPattern(node: SchemaNode, { version, reporter }: Context): string | undefined {
  const source = node.attributes.get("value")!;
  const fault = checkPattern(source, version);
  warnOfAnchors(node, source, reporter);
  if (fault === undefined) return expandBlocks(source);
  const mended = source.replace(/\\(.)/gs, (escape, sign: string) => (PLAIN_PUNCTUATION.has(sign) ? sign : escape));
  // XSD 1.1 gives a meaning to a "-" in the middle of a class, and to an unknown block.
  const isClear = checkPattern(mended, "1.1") === undefined;
  const message = `The pattern "${source}" is not valid: ${fault}.`;
  reporter[isClear ? "tolerate" : "error"]("s4s-att-invalid-value", message, node.position);
  return isClear ? expandBlocks(mended) : undefined;
}

/** A pattern always spans the whole value, and `^` and `$` are ordinary characters in it. */
function warnOfAnchors(node: SchemaNode, source: string, reporter: Reporter): void {
  const outline = source.replace(/\\./gs, "x").replace(/\[[^\]]*\]+/g, "x");
  // At the start or end of the pattern or of one of its branches, and with no quantifier of its own.
  const anchors = [/(^|\|)\(*\^(?![?*+{])/.test(outline) && "^", /\$\)*($|\|)/.test(outline) && "$"].filter(Boolean);
  // A branch that is nothing else means the character, as in a choice of currencies.
  if (anchors.length === 0 || /(^|[(|])[$^]($|[)|])/.test(outline)) return;
  const signs = anchors.join(" and ");
  const message =
    `In the pattern "${source}", XSD takes ${signs} literally, so a value must contain ${signs}. ` +
    `A pattern needs no anchors: remove them, or write ${anchors[0] === "^" ? "\\^" : "[$]"} if the character is meant.`;
  reporter.warn("pattern-anchor", message, node.position);
}
