import { isXsd, type SourceElement, targetNamespaceOf } from "../load/documents.js";

// Schema component designators (`scd`), as far as binding files use them: `x-schema::p`, and steps by name.

const TYPES = ["complexType", "simpleType"];
const AXES: ReadonlyMap<string, readonly string[]> = new Map([
  ["", ["element"]],
  ["element::", ["element"]],
  ["schemaElement::", ["element"]],
  ["@", ["attribute"]],
  ["attribute::", ["attribute"]],
  ["schemaAttribute::", ["attribute"]],
  ["~", TYPES],
  ["type::", TYPES],
  ["group::", ["group"]],
  ["attributeGroup::", ["attributeGroup"]],
  ["model::", ["sequence", "choice", "all"]],
]);
const STEP = /^(~|@|[\w-]+::|)(?:([^:/[\]]+):)?([^:/[\]]*)$/;

const localOf = ({ attributes }: SourceElement): string | undefined =>
  (attributes.get("name") ?? attributes.get("ref"))?.trim().replace(/.*:/, "");

/** What stands within a declaration, without entering the named ones that it holds. */
function partsOf(element: SourceElement): SourceElement[] {
  const parts = element.children.filter((child) => isXsd(child) && child.local !== "annotation");
  return parts.flatMap((part) => (localOf(part) === undefined ? [part, ...partsOf(part)] : [part]));
}

/** The elements that a designator stands for; undefined where it has a form that is not supported. */
export function designate(
  designator: string,
  prefixes: ReadonlyMap<string, string>,
  context: readonly SourceElement[],
  roots: readonly SourceElement[],
): SourceElement[] | undefined {
  const rootsOf = (prefix: string): SourceElement[] =>
    roots.filter((root) => targetNamespaceOf(root) === (prefixes.get(prefix) ?? (prefix || "")));
  let found = [...(designator.startsWith("/") || !context.length ? roots : context)];
  for (const step of designator.replace(/^\//, "").split("/")) {
    const [, axis, prefix = "", name] = STEP.exec(step.trim()) ?? [];
    if (axis === "x-schema::") {
      found = rootsOf(name!);
      continue;
    }
    const tags = AXES.get(axis!);
    if (!tags || !name) return undefined;
    const matches = (part: SourceElement): boolean =>
      tags.includes(part.local) &&
      (name === "*" || name === (axis === "model::" ? part.local : (localOf(part) ?? "0")));
    const homes = rootsOf(prefix);
    found = found
      .filter((element) => !roots.includes(element) || name === "*" || homes.includes(element))
      .flatMap((element) => partsOf(element).filter(matches));
  }
  return found;
}
