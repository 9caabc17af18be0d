import { describeValue } from "../../model/messages.js";
import type { Registry } from "../../model/registry.js";
import { isNCName, NAME_CHARS, NAME_START_CHARS } from "../../xml/chars.js";
import { fitsLiterally } from "../../xml/escape.js";

/** A whole `<!DOCTYPE …>`, or the identifiers of an external DTD. */
export type Doctype = string | { readonly publicId?: string | undefined; readonly systemId: string };

export function printDoctype(doctype: Doctype, root: string): string {
  if (typeof doctype === "string") return doctype.startsWith("<!DOCTYPE") ? doctype : `<!DOCTYPE ${doctype}>`;
  const quote = (id: string): string => (id.includes('"') ? `'${id}'` : `"${id}"`);
  const { publicId, systemId } = doctype;
  return `<!DOCTYPE ${root} ${publicId === undefined ? "SYSTEM" : `PUBLIC ${quote(publicId)}`} ${quote(systemId)}>`;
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

let usualDoctype: RegExp | undefined;

/** A DOCTYPE as reading keeps it: with no declarations but notations and unparsed entities. */
function usualForm(): RegExp {
  const name = `[${NAME_START_CHARS}][${NAME_CHARS}]*`;
  const publicId = `PUBLIC~+(?:"[-\n\r !#-%'-;=?-Z_a-z]*"|'[-\n\r !#-%(-;=?-Z_a-z]*')`;
  const external = `(?:SYSTEM|${publicId})~+(?:"[^"]*"|'[^']*')`;
  const declaration = `<!(?:NOTATION~+${name}~+(?:${external}|${publicId})|ENTITY~+${name}~+${external}~+NDATA~+${name})~*>`;
  const whole = `^<!DOCTYPE~+${name}(?::${name})?(?:~+${external})?~*(?:\\[(?:~|${declaration})*\\]~*)?>$`;
  return new RegExp(whole.replaceAll("~", "[ \t\n\r]"), "u");
}

/**
 * The unparsed entities that a DOCTYPE declares. Throws unless it is one, and nothing more. The whole grammar of a DTD
 * is a tenth of a bundle that only writes, so only a context brings it.
 */
export function checkDoctype(doctype: Doctype, { features }: Registry): ReadonlySet<string> {
  const text = printDoctype(doctype, "root");
  if ((usualDoctype ??= usualForm()).test(text) && fitsLiterally(text, false)) {
    return new Set([...text.matchAll(/"[^"]*"|'[^']*'|<!ENTITY\s+(\S+)/g)].flatMap((match) => match[1] ?? []));
  }
  if (features.anyDoctype) return features.anyDoctype(text);
  throw new TypeError("the DOCTYPE is malformed, or has declarations that only context.marshal can check");
}
