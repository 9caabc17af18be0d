import type { SourceElement } from "../load/documents.js";
import type { SimpleTypeDefinition } from "../schema/components.js";
import { documentationOf } from "../schema/grammar/documentation.js";

/** The `xs:enumeration` elements of a type's own restriction. */
export function enumerationsOf({ source }: SimpleTypeDefinition): SourceElement[] {
  // The type of restricted simple content has no `xs:simpleType` of its own.
  const restriction = source?.children.find(({ local }) => local === "restriction") ?? source;
  return (restriction?.children ?? []).filter(({ local }) => local === "enumeration");
}

/** The values of a type's own enumeration that are documented, as the schema spells them, and what it says of each. */
export function enumerationDocs(type: SimpleTypeDefinition): [value: string, documentation: string][] {
  return enumerationsOf(type).flatMap(({ attributes, children }) => {
    const text = documentationOf(children);
    return text ? [[attributes.get("value")!, text]] : [];
  });
}
