import type { SchemaDocuments, SchemaDocument } from "../../load/documents.js";

/** The documents that some `xs:override` changes: its target, and all that the target includes. */
export function overriddenDocuments({ documents }: SchemaDocuments): Set<SchemaDocument> {
  const overridden = new Set(documents.flatMap((document) => targetsOf(document, "override")));
  for (const document of overridden) for (const part of targetsOf(document, "include")) overridden.add(part);
  return overridden;
}

function targetsOf({ references }: SchemaDocument, tag: string): SchemaDocument[] {
  return [...references].flatMap(([{ local }, to]) => (local === tag && to.kind === "found" ? to.document : []));
}
