import { skipSpace } from "../../xml/chars.js";
import { findDoctypeEnd, readDoctype } from "../../xml/doctype.js";
import { Entities } from "../../xml/entities.js";
import { withDefaultLimits } from "../../xml/limits.js";
import { skipComment, skipProcessingInstruction, UNFINISHED } from "../../xml/other-markup.js";
import { Source } from "../../xml/source.js";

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
  // The grammar is called without the tokenizer, which a program that only writes has no other use for.
  const source: Source = new Source({ limits: withDefaultLimits(), file: "doctype" }, () => 0);
  const entities = new Entities(source);
  source.write(printDoctype(doctype, "root"));
  const text = source.end();
  source.checkCharacters(text, 0);
  let end = findDoctypeEnd(text, 0);
  if (end === UNFINISHED) source.fail("the input ends inside the DOCTYPE");
  readDoctype(source, entities, text.slice(0, end), 0);
  while ((end = skipSpace(text, end)) < text.length) {
    const skip = text.startsWith("<!--", end) ? skipComment : text.startsWith("<?", end) && skipProcessingInstruction;
    const next = skip ? skip(source, text, end) : UNFINISHED;
    end = next === UNFINISHED ? source.fail("expected nothing after the DOCTYPE", end) : next;
  }
  return entities.unparsed;
}
