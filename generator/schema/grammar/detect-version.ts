import type { XsdVersion } from "../../../runtime/values/datatypes/simple-type.js";
import { splitItems } from "../../../runtime/values/datatypes/white-space.js";
import { XSD_NAMESPACE } from "../../../runtime/xml/expanded-name.js";
import type { SchemaDocument, SourceElement } from "../../load/documents.js";
import { isBuiltinTypeName, readQName } from "../names.js";
import { VERSIONING } from "./conditional-inclusion.js";
import { GRAMMARS } from "./element-rules.js";

const TYPE_REFERENCES = new Set(["type", "base", "itemType", "memberTypes"]);

/** 1.1 if any document says something that only XSD 1.1 can. */
export function detectVersion(documents: readonly SchemaDocument[]): XsdVersion {
  const pending = documents.map(({ root }) => ({ element: root, rule: "schema" }));
  for (const { element, rule } of pending) {
    if (hasNewAttribute(element, rule)) return "1.1";
    for (const child of element.children) {
      const childRule = child.namespace === XSD_NAMESPACE ? ruleOfChild("1.1", rule, child) : undefined;
      if (childRule === undefined) continue;
      if (ruleOfChild("1.0", rule, child) === undefined) return "1.1";
      if (element.local === "all" && repeats(child)) return "1.1";
      pending.push({ element: child, rule: childRule });
    }
  }
  return "1.0";
}

function ruleOfChild(version: XsdVersion, parentRule: string, { local }: SourceElement): string | undefined {
  const { slots } = GRAMMARS[version].get(parentRule)!;
  return slots.find((slot) => slot.rules.has(local))?.rules.get(local);
}

function repeats(particle: SourceElement): boolean {
  const max = particle.attributes.get("maxOccurs")?.trim();
  return max === "unbounded" || Number(max) > 1;
}

function hasNewAttribute(element: SourceElement, rule: string): boolean {
  const allows = (version: XsdVersion, name: string): boolean => GRAMMARS[version].get(rule)!.attributes.has(name);
  for (const [name, text] of element.attributes) {
    if (allows("1.1", name) && !allows("1.0", name)) return true;
    if (name === `${VERSIONING}minVersion` && Number(text) === 1.1) return true;
    if (name === "substitutionGroup" && splitItems(text).length > 1) return true;
    if (TYPE_REFERENCES.has(name) && splitItems(text).some((token) => isNewType(token, element))) return true;
  }
  return false;
}

function isNewType(token: string, element: SourceElement): boolean {
  const name = readQName(token, element.namespaces);
  return typeof name !== "string" && isBuiltinTypeName(name, "1.1") && !isBuiltinTypeName(name, "1.0");
}
