import type { RuleOptions } from "../../model/document-rules.js";
import { Tokenizer } from "../../xml/tokenizer.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import { type Numbering, TreeBuilder } from "../../xpath/tree-builder.js";

/**
 * Throws an `XmlSyntaxError` or a `LimitError`. With `withPlaces`, elements know their line and column.
 *
 * @param address For `document-uri()`, where errors are to give the file a shorter name.
 */
export function readTree(
  input: string | Uint8Array,
  numbering: Numbering,
  { limits, file }: RuleOptions,
  withPlaces = false,
  address: string | undefined = file,
): DocumentNode {
  const builder = new TreeBuilder(numbering, address);
  const tokenizer = new Tokenizer(builder, { limits, file });
  if (withPlaces) builder.place = tokenizer;
  tokenizer.write(input);
  tokenizer.end();
  return builder.document;
}
