// To a DTD, `xmlns` and `xsi:` attributes are like any other. No property holds them, so they are kept as unknown attributes.
import type { ElementDeclaration } from "../../model/components.js";
import { type ExpandedName, nameKey, XMLNS_NAMESPACE, XSI_NAMESPACE } from "../../xml/expanded-name.js";

/** An element's unknown attributes, by name key. */
export type KeptAttributes = ReadonlyMap<string, string>;

/** The name key of the attribute that declares a prefix, as the DOM names it. */
export function declarationKey(prefix: string): string {
  return nameKey(XMLNS_NAMESPACE, prefix || "xmlns");
}

/** Whether the element's DTD declares this `xsi:` attribute, which then says nothing to the validator. */
export function isOrdinaryXsi({ dtd }: ElementDeclaration, { namespace, local }: ExpandedName, text: string): boolean {
  // Hints have a place of their own, where an empty one counts as absent.
  const isHint = text !== "" && (local === "schemaLocation" || local === "noNamespaceSchemaLocation");
  return dtd?.xsi !== undefined && namespace === XSI_NAMESPACE && !isHint && Object.hasOwn(dtd.xsi, local);
}
