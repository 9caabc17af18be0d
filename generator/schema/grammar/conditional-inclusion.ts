import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import { splitItems } from "../../../runtime/values/datatypes/white-space.js";
import { XSD_NAMESPACE, type ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { Reporter } from "../../diagnostics/diagnostic.js";
import type { SourceElement } from "../../load/documents.js";
import { isBuiltinTypeName, readQName } from "../names.js";
import { GRAMMARS } from "./element-rules.js";

export const VERSIONING = "{http://www.w3.org/2007/XMLSchema-versioning}";

/** Whether the `vc:` attributes of an element leave it in the schema (XSD 1.1, 4.2.2). */
export function isIncluded(element: SourceElement, version: XsdVersion, reporter: Reporter): boolean {
  for (const [key, text] of element.attributes) {
    if (!key.startsWith(VERSIONING)) continue;
    const attribute = key.slice(VERSIONING.length);
    const holds = conditionHolds(attribute, text, element, version);
    if (holds === false) return false;
    // XSD 1.0 does not know these attributes, so they cannot be wrong there.
    if (holds === undefined && version === "1.1") {
      const expected = attribute.endsWith("Version") ? "a decimal number" : "a list of names with declared prefixes";
      reporter.error("src-cip", `vc:${attribute} is "${text}", but must be ${expected}.`, element.position);
    }
  }
  return true;
}

/** Undefined for a malformed condition. */
function conditionHolds(
  attribute: string,
  text: string,
  element: SourceElement,
  version: XsdVersion,
): boolean | undefined {
  if (attribute === "minVersion" || attribute === "maxVersion") {
    if (!/^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(text.trim())) return undefined;
    return attribute === "minVersion" ? Number(version) >= Number(text) : Number(version) < Number(text);
  }
  if (!/^(type|facet)(Available|Unavailable)$/.test(attribute)) return true;
  const names = splitItems(text).map((token) => readQName(token, element.namespaces));
  if (!names.every((name) => typeof name !== "string")) return undefined;
  const isKnown = attribute.startsWith("type") ? isBuiltinTypeName : isFacetName;
  return names.every((name) => isKnown(name, version)) === attribute.endsWith("Available");
}

function isFacetName(name: ExpandedName, version: XsdVersion): boolean {
  const facets = GRAMMARS[version].get("restriction")!.slots.at(-1)!;
  return name.namespace === XSD_NAMESPACE && facets.rules.has(name.local);
}
