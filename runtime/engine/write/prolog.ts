import { withDefaultLimits } from "../../xml/limits.js";
import { Tokenizer } from "../../xml/tokenizer.js";

/** A whole `<!DOCTYPE …>`, or the identifiers of an external DTD. */
export type Doctype = string | { readonly publicId?: string | undefined; readonly systemId: string };

export function printDoctype(doctype: Doctype, root: string): string {
  if (typeof doctype === "string") return doctype.startsWith("<!DOCTYPE") ? doctype : `<!DOCTYPE ${doctype}>`;
  const quote = (id: string): string => (id.includes('"') ? `'${id}'` : `"${id}"`);
  const { publicId, systemId } = doctype;
  return `<!DOCTYPE ${root} ${publicId === undefined ? "SYSTEM" : `PUBLIC ${quote(publicId)}`} ${quote(systemId)}>`;
}

/** The unparsed entities that a DOCTYPE declares. Throws an `XmlSyntaxError` unless it is one, and nothing more. */
export function checkDoctype(doctype: Doctype): ReadonlySet<string> {
  const ignore = (): void => {};
  const handler = { ignoresBlanks: true, startElement: ignore, text: ignore, endElement: ignore };
  const tokenizer = new Tokenizer(handler, { limits: withDefaultLimits(), file: "doctype" });
  tokenizer.write(`${printDoctype(doctype, "root")}<root/>`);
  tokenizer.end();
  return tokenizer.unparsedEntities;
}
