import { charsetOf } from "../../xml/charsets.js";
import { findDoctypeEnd } from "../../xml/doctype.js";
import { encodingFor } from "../../xml/encode.js";
import { ASCII } from "../../xml/text-codecs.js";
import { breaksLine, splitBetween } from "./between.js";
import { ByteRestorer } from "./byte-restorer.js";
import type { Gate } from "./gate.js";
import type { SourceDocument } from "./markup.js";

/** What comes before a root, less the comments that belong to it. */
export interface Prolog {
  readonly byteOrderMark: string;
  /** With any white space before it. */
  readonly declaration: string;
  readonly beforeDoctype: string;
  readonly doctype: string;
  readonly afterDoctype: string;
}

export const NO_PROLOG: Prolog = {
  byteOrderMark: "",
  declaration: "",
  beforeDoctype: "",
  doctype: "",
  afterDoctype: "",
};

export function splitProlog(raw: string, hasByteOrderMark: boolean): { prolog: Prolog; lead: string } {
  const declaration = /^\s*<\?xml\s[^>]*>/.exec(raw)?.[0] ?? "";
  const misc = /\s+|[\x85]|<!--[^]*?-->|<\?[^]*?\?>/y;
  let start = (misc.lastIndex = declaration.length);
  while (misc.test(raw)) start = misc.lastIndex;
  const hasDoctype = start < raw.length;
  const end = hasDoctype ? findDoctypeEnd(raw, start) : (start = declaration.length);
  const { after, loose, lead } = splitBetween(raw.slice(end));
  const before = after + (loose?.[0]!.raw ?? "");
  // At the very start there is nothing for a comment to follow.
  const allLeads = end === 0 && !loose;
  const prolog = {
    byteOrderMark: hasByteOrderMark ? "\uFEFF" : "",
    declaration,
    beforeDoctype: raw.slice(declaration.length, start),
    doctype: raw.slice(start, end),
    afterDoctype: allLeads ? "" : before,
  };
  return { prolog, lead: allLeads ? raw : lead };
}

function pseudoAttribute({ declaration }: Prolog, name: string): string | undefined {
  return new RegExp(`${name}\\W+([-.\\w]+)`).exec(declaration)?.[1];
}

export function isStandalone(prolog: Prolog): boolean {
  return pseudoAttribute(prolog, "standalone") === "yes";
}

/** The encoding in which a document's text gives the same bytes again. `decoded` is what the tokenizer took them for. */
export function encodingOf(prolog: Prolog, decoded: string, isAscii: boolean): string {
  const declared = pseudoAttribute(prolog, "encoding") ?? "UTF-8";
  // A file that says ASCII and is not reads as UTF-8. If it came as bytes, it keeps those, and new text is ASCII.
  if (ASCII.test(declared) && !decoded.startsWith("UTF-16"))
    return (isAscii || decoded) && !prolog.byteOrderMark ? declared : "UTF-8";
  const encoding = decoded || (prolog.byteOrderMark && !/^utf/i.test(declared) ? "UTF-8" : declared);
  return /utf-?8$/i.test(encoding) ? "UTF-8" : encoding;
}

/** A file's prolog and its root's lead, with what the options change in them. It also settles the encoding. */
export function printProlog(gate: Gate, document: SourceDocument, root: string, lead: string): string {
  const { options, document: settings } = gate.writer;
  const { prolog, lineEnd, encoding, bytes } = document;
  const [beforeDoctype, afterDoctype] = [prolog.beforeDoctype, prolog.afterDoctype].map((raw) =>
    gate.literal(raw, document),
  ) as [string, string];
  lead = gate.literal(lead, document);
  const { hasDeclaration } = settings!;
  if (options.encoding === undefined && (hasDeclaration || /^utf/i.test(encoding))) settings!.encoding = encoding;
  if (bytes.encoding && charsetOf(encoding) === charsetOf(settings!.encoding))
    settings!.keptBytes = new ByteRestorer(bytes, encodingFor(encoding));
  if (options.fragment) return settings!.prolog(root) + lead.trimStart();

  let declaration = hasDeclaration ? prolog.declaration : "";
  if (options.encoding !== undefined || options.standalone !== undefined || (options.declaration && !declaration)) {
    const label =
      options.encoding === undefined
        ? (pseudoAttribute(prolog, "encoding") ?? settings!.encoding.replace(/[BL]E$/, ""))
        : undefined;
    const standalone = pseudoAttribute(prolog, "standalone");
    declaration = settings!.declaration(
      label,
      options.standalone ?? (standalone === undefined ? undefined : standalone === "yes"),
    );
  }
  const doctype = gate.isHome(document) ? prolog.doctype : settings!.doctypeFor(root);
  const line = (text: string): string => text && lineEnd + text;
  const middle = prolog.doctype ? (doctype ? beforeDoctype + doctype : beforeDoctype.trimEnd()) : line(doctype);
  const added = settings!.instructions
    .filter((one) => !(beforeDoctype + afterDoctype).includes(one))
    .map(line)
    .join("");
  let rest = afterDoctype + lead;
  const hadNone = !prolog.declaration && !prolog.doctype;
  if (hadNone && declaration + added + middle && !breaksLine(rest)) rest = lineEnd + rest;
  const text = declaration + added + middle + rest;
  const keepsMark = hasDeclaration && /^utf/i.test(settings!.encoding);
  const startsOtherwise = !declaration && (prolog.declaration || added || doctype !== prolog.doctype);
  return (keepsMark ? prolog.byteOrderMark : "") + (startsOtherwise ? text.trimStart() : text);
}
