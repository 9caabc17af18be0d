import { describeValue } from "../../model/messages.js";
import { isNCName } from "../../xml/chars.js";
import { fitsLiterally, unfitCodePoint } from "../../xml/escape.js";
import type { TagGuard } from "./written-tag.js";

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
      `no processing instruction can have the target ${describeValue(target)} and the data ${describeValue(data)}${fitsLiterally(data, xml11) ? "" : `: found ${unfitCodePoint(data, xml11)}`}`,
    );
  }
  return `<?${target}${data && " "}${data}?>`;
}

/** What a DOCTYPE means for the document that is written under it. */
export interface DoctypeEffects {
  /** The unparsed ones. */
  readonly entities: ReadonlySet<string>;
  readonly tagGuard?: TagGuard | undefined;
  /** Characters that the references within it add. */
  readonly expansion?: number;
}

/** Throws unless the text is a DOCTYPE, and nothing more. */
export type DoctypeCheck = (text: string) => DoctypeEffects;
