import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { Particle } from "../schema/components.js";
import { leavesOf } from "../schema/rules/occurrences.js";
import type { ClassBinding, PropertyBinding } from "./bindings.js";
import { numbering } from "./name-record.js";

/** The properties that have no XML name. */
export const UNNAMED = {
  value: "value()",
  mixed: "mixed()",
  openContent: "open()",
  wildcard: "*",
  otherAttributes: "@*",
} as const;

type Name = Omit<ExpandedName, "key">;

export const inBraces = (namespace: string): string => `{${namespace.replaceAll("}", "%7D")}}`;

/** The type's own namespace is left out, so that the id outlasts a change of it. */
export const elementId = ({ namespace, local }: Name, own: string): string =>
  namespace === own ? local : inBraces(namespace) + local;

export const attributeId = (name: Name): string => `@${elementId(name, "")}`;

/** For the property that holds these elements and wildcards. */
export const groupId = (members: readonly string[]): string => [...new Set(members)].sort().join("|");

export const membersOfId = (id: string): string[] => id.match(/(?:\{[^}]*\}|[^|])+/g) ?? [];

function idOf({ role, mixed, attribute, sources, owner }: PropertyBinding): string {
  if (role === "value" || role === "otherAttributes") return UNNAMED[role];
  if (attribute) return attributeId(attribute.declaration.name);
  if (mixed) return UNNAMED.mixed;
  if (!sources.length) return UNNAMED.openContent;
  const terms = leavesOf(sources[0] as Particle).map(({ term }) => term);
  return groupId(
    terms.map((term) => (term.kind === "element" ? elementId(term.name, owner.type.namespace) : UNNAMED.wildcard)),
  );
}

/** What identifies each of a class's own properties: `total`, `@id`, `{urn:other}note` or `coffee|tea`. */
export function propertyIds({ properties }: ClassBinding): string[] {
  return properties.map(idOf).map(numbering());
}
