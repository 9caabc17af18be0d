import type { Kept } from "../../objects/occurrence.js";
import type { WriteOptions } from "./options.js";
import { checkDoctype, printDoctype } from "./prolog.js";
import type { Writer } from "./writer.js";

/** What the options and the root say of the document as a whole. */
export interface DocumentSettings {
  readonly xml11: boolean;
  /** The unparsed entities that its DOCTYPE declares. */
  readonly entities: ReadonlySet<string> | undefined;
  /** The root's schema locations. */
  readonly locations: Kept | undefined;
  /** What goes before the root, given its name. */
  prolog(root: string): string;
}

function schemaLocations({ schemaLocation }: WriteOptions, kept: Kept | undefined): Kept | undefined {
  if (typeof schemaLocation !== "object") return schemaLocation === undefined ? kept : { schemaLocation };
  const { "": noNamespaceSchemaLocation = "", ...others } = schemaLocation;
  return { noNamespaceSchemaLocation, schemaLocation: Object.entries(others).flat().join(" ") };
}

/** Settles the document, and declares the prefixes that the options ask for on its root. */
export function startDocument(
  { names, registry, frames }: Writer,
  options: WriteOptions,
  kept: Kept | undefined,
): DocumentSettings {
  const { fragment, declaration = !fragment } = options;
  // A key that can be no prefix is a namespace: other tools have this table the other way round.
  const prefixes = Object.entries(options.prefixes ?? {}).map(([key, value]) =>
    /[:/]/.test(key) && !/[:/]/.test(value) ? [value, key] : [key, value],
  );
  const doctype = !fragment && (options.doctype ?? kept?.doctype);
  const { namespace } = frames[0]!.name;
  if (!kept?.scope && !prefixes.some(([, uri]) => uri === namespace) && registry.isUnprefixed(namespace))
    names.declare("", namespace);
  for (const [prefix, uri] of prefixes) names.prefer(prefix!, uri!);
  const xml11 = Boolean(declaration && kept?.xml11);
  const first = declaration ? `<?xml version="1.${Number(xml11)}" encoding="UTF-8"?>\n` : "";
  return {
    xml11,
    entities: doctype ? checkDoctype(doctype) : undefined,
    locations: schemaLocations(options, kept),
    prolog: (root) => (doctype ? `${first}${printDoctype(doctype, root)}\n` : first),
  };
}
