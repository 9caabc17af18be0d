import { expandBlocks } from "../../../runtime/values/patterns/blocks.js";
import { checkPattern } from "../../../runtime/values/patterns/check.js";
import type { SchemaNode } from "../grammar/schema-node.js";
import type { Context } from "./context.js";

/** Punctuation that needs no escape, but that people escape out of habit, and that some validators then take as is. */
const PLAIN_PUNCTUATION = new Set("!\"#$%&',/:;<=>@_`~ ");

/** The value of an `xs:pattern`, as the runtime takes it. Undefined after an error. */
export function readPattern(node: SchemaNode, { version, reporter }: Context): string | undefined {
  const source = node.attributes.get("value")!;
  const fault = checkPattern(source, version);
  if (fault === undefined) return expandBlocks(source);
  const mended = source.replace(/\\(.)/gs, (escape, sign: string) => (PLAIN_PUNCTUATION.has(sign) ? sign : escape));
  // XSD 1.1 gives a meaning to a "-" in the middle of a class, and to an unknown block.
  const isClear = checkPattern(mended, "1.1") === undefined;
  const message = `The pattern "${source}" is not valid: ${fault}.`;
  reporter[isClear ? "tolerate" : "error"]("s4s-att-invalid-value", message, node.position);
  return isClear ? expandBlocks(mended) : undefined;
}
