import { XML_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { Reporter, SourcePosition } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { baseUrlOf } from "../addresses.js";
import { resolveUrl } from "../urls.js";
import type { SourceElement } from "../documents.js";

const CATALOG_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
const XML_BASE = `{${XML_NAMESPACE}}base`;

export type IdentifierKind = "system" | "uri" | "public";

/** An entry of an OASIS XML catalog. */
export interface CatalogEntry {
  /** What it answers; undefined for `nextCatalog`. */
  readonly answers: IdentifierKind | undefined;
  readonly action: "exact" | "rewrite" | "suffix" | "delegate" | "next";
  /** The identifier, or its start or end; normalised. */
  readonly match: string;
  /** The file, prefix or catalog as written, and the URL that it is relative to. */
  readonly target: string;
  readonly base: string;
  /** Whether a public entry holds even where a system identifier is given. */
  readonly prefersPublic: boolean;
  readonly position: SourcePosition;
}

type EntryForm = readonly [CatalogEntry["answers"], CatalogEntry["action"], match: string | undefined, target: string];

const ENTRY_FORMS = new Map<string, EntryForm>([
  ["system", ["system", "exact", "systemId", "uri"]],
  ["rewriteSystem", ["system", "rewrite", "systemIdStartString", "rewritePrefix"]],
  ["systemSuffix", ["system", "suffix", "systemIdSuffix", "uri"]],
  ["delegateSystem", ["system", "delegate", "systemIdStartString", "catalog"]],
  ["uri", ["uri", "exact", "name", "uri"]],
  ["rewriteURI", ["uri", "rewrite", "uriStartString", "rewritePrefix"]],
  ["uriSuffix", ["uri", "suffix", "uriSuffix", "uri"]],
  ["delegateURI", ["uri", "delegate", "uriStartString", "catalog"]],
  ["public", ["public", "exact", "publicId", "uri"]],
  ["delegatePublic", ["public", "delegate", "publicIdStartString", "catalog"]],
  ["nextCatalog", [undefined, "next", undefined, "catalog"]],
]);

const PUBLIC_URN = /^\s*urn:publicid:/i;
const URN_SPELLINGS: Readonly<Record<string, string>> = { "+": " ", ":": "//", ";": "::" };

/** Whether a URI is a public identifier in disguise (RFC 3151). */
export function isPublicUrn(identifier: string): boolean {
  return PUBLIC_URN.test(identifier);
}

function unwrapped(identifier: string): string {
  if (!isPublicUrn(identifier)) return identifier;
  return identifier
    .replace(PUBLIC_URN, "")
    .replace(/[+:;]|%(2[357BF]|3[ABF])/gi, (found) => URN_SPELLINGS[found] ?? decodeURIComponent(found));
}

/** The form in which identifiers are compared (XML Catalogs 1.1, sections 6.2 to 6.4). */
export function normalizeIdentifier(identifier: string, kind: IdentifierKind | undefined): string {
  if (kind === "public")
    return unwrapped(identifier)
      .replace(/[ \t\r\n]+/g, " ")
      .trim();
  return identifier
    .trim()
    .replaceAll("\\", "/")
    .replace(/%[\da-f]{2}/gi, (escape) => escape.toUpperCase())
    .replace(/[^!-~]|["<>^`{|}]/gu, (character) =>
      Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&"),
    );
}

/** The entries of a catalog in document order, with groups dissolved. */
export function catalogEntries(root: SourceElement, reporter: Reporter): CatalogEntry[] {
  if (root.local !== "catalog" || (root.namespace !== CATALOG_NAMESPACE && root.namespace !== "")) {
    const message = `This is no XML catalog: its root is <${root.local}>, not <catalog xmlns="${CATALOG_NAMESPACE}">.`;
    reporter.error("invalid-catalog", message, root.position);
    return [];
  }
  const entriesOf = (element: SourceElement, outerBase: string, outerPrefersPublic: boolean): CatalogEntry[] => {
    // Elements of other namespaces are extensions, and are skipped with their content.
    if (element.namespace !== root.namespace) return [];
    const base = resolveUrl(element.attributes.get(XML_BASE) ?? "", outerBase)?.href ?? outerBase;
    const prefer = element.attributes.get("prefer");
    const prefersPublic = prefer === undefined ? outerPrefersPublic : prefer === "public";
    if (element !== root && element.local !== "group") return entryOf(element, base, prefersPublic, reporter);
    return element.children.flatMap((child) => entriesOf(child, base, prefersPublic));
  };
  return entriesOf(root, baseUrlOf(root.position.file), true);
}

function entryOf(element: SourceElement, base: string, prefersPublic: boolean, reporter: Reporter): CatalogEntry[] {
  const { local, attributes, position } = element;
  const form = ENTRY_FORMS.get(local);
  if (!form) {
    const hint = didYouMean(local, [...ENTRY_FORMS.keys(), "group"]);
    reporter.warn("invalid-catalog", `<${local}> is no catalog entry, and is ignored.${hint}`, position);
    return [];
  }
  const [answers, action, matchAttribute, targetAttribute] = form;
  const match = matchAttribute === undefined ? "" : attributes.get(matchAttribute);
  const target = attributes.get(targetAttribute)?.trim();
  if (match === undefined || target === undefined) {
    const lacking = match === undefined ? matchAttribute : targetAttribute;
    reporter[action === "next" ? "warn" : "error"](
      "invalid-catalog",
      `<${local}> needs the attribute ${lacking}.`,
      position,
    );
    return [];
  }
  return [{ answers, action, match: normalizeIdentifier(match, answers), target, base, prefersPublic, position }];
}
