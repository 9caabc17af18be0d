import { withDefaultLimits } from "../../xml/limits.js";
import { Tokenizer } from "../../xml/tokenizer.js";

/** The unparsed entities that a DOCTYPE declares. Throws an `XmlSyntaxError` unless it is one, and nothing more. */
export function checkAnyDoctype(doctype: string): ReadonlySet<string> {
  const ignore = (): void => {};
  const handler = { ignoresBlanks: true, startElement: ignore, text: ignore, endElement: ignore };
  const tokenizer = new Tokenizer(handler, { limits: withDefaultLimits(), file: "doctype" });
  tokenizer.write(`${doctype}<root/>`);
  tokenizer.end();
  return tokenizer.unparsedEntities;
}
