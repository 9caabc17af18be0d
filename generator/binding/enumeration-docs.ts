import type { SimpleTypeDefinition } from "../schema/components.js";
import { documentationOf } from "../schema/grammar/documentation.js";

/** The values of a type's own enumeration that are documented, as the schema spells them, and what it says of each. */
export function enumerationDocs({ source }: SimpleTypeDefinition): [value: string, documentation: string][] {
  // The type of restricted simple content has no `xs:simpleType` of its own.
  const restriction = source?.children.find(({ local }) => local === "restriction") ?? source;
  return (restriction?.children ?? []).flatMap(({ local, attributes, children }) => {
    const text = local === "enumeration" && documentationOf(children);
    return text ? [[attributes.get("value")!, text]] : [];
  });
}
