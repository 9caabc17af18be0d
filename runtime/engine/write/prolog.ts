import { describeValue } from "../../model/messages.js";
import { isNCName, skipSpace } from "../../xml/chars.js";
import { findDoctypeEnd, readDoctype } from "../../xml/doctype.js";
import { Entities } from "../../xml/entities.js";
import { LimitError, XmlSyntaxError } from "../../xml/errors.js";
import { fitsLiterally } from "../../xml/escape.js";
import { withDefaultLimits } from "../../xml/limits.js";
import { skipComment, skipProcessingInstruction, UNFINISHED } from "../../xml/other-markup.js";
import type { Surroundings } from "../../xml/source.js";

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
  const text = printDoctype(doctype, "root").replace(/\r\n?/g, "\n");
  const limits = withDefaultLimits();
  let marked = 0;
  // The grammar is called without the tokenizer, which a program that only writes has no other use for.
  const source: Surroundings = {
    options: { limits },
    xml11: false,
    entities: [],
    mark: (offset) => void (marked = offset),
    fail(reason, offset = marked) {
      const lines = text.slice(0, offset).split("\n");
      throw new XmlSyntaxError(reason, { line: lines.length, column: lines.at(-1)!.length + 1 }, "doctype");
    },
    exceed(limit) {
      throw new LimitError(limit, limits[limit]);
    },
  };
  const entities = new Entities(source);
  let end = findDoctypeEnd(text, 0);
  if (end === UNFINISHED || !fitsLiterally(text, false))
    source.fail("the DOCTYPE does not end, or has a character that XML forbids");
  readDoctype(source, entities, text.slice(0, end), 0);
  while ((end = skipSpace(text, end)) < text.length) {
    const skip = text.startsWith("<!--", end) ? skipComment : text.startsWith("<?", end) && skipProcessingInstruction;
    const next = skip ? skip(source, text, end) : UNFINISHED;
    end = next === UNFINISHED ? source.fail("expected nothing after the DOCTYPE", end) : next;
  }
  return entities.unparsed;
}

export function printInstruction(target: string, data: string = "", xml11: boolean): string {
  if (
    typeof target !== "string" ||
    !isNCName(target) ||
    /^xml$/i.test(target) ||
    data.includes("?>") ||
    !fitsLiterally(data, xml11)
  ) {
    throw new TypeError(
      `no processing instruction can have the target ${describeValue(target)} and the data ${describeValue(data)}`,
    );
  }
  return `<?${target}${data && " "}${data}?>`;
}
