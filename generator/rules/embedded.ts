import { XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import type { SchemaDocument, SourceElement } from "../load/documents.js";
import type { Includes } from "./includes.js";
import type { RuleSchema } from "./read-set.js";
import { type RuleElement, tagOf, withContent, XSLT_NAMESPACE } from "./rule-element.js";

function rulesIn(element: SourceElement): SourceElement[] {
  if (element.namespace !== XSD_NAMESPACE) return [];
  if (element.local !== "appinfo") return element.children.flatMap(rulesIn);
  return element.children.filter(
    (child) => tagOf(child) && (child.namespace !== XSLT_NAMESPACE || ["function", "key"].includes(child.local)),
  );
}

function wrapped(tag: string, content: readonly RuleElement[], attributes?: RuleElement["attributes"]): RuleElement {
  return withContent({ ...content[0]!, tag, local: tag, attributes: attributes ?? new Map() }, content);
}

/**
 * The rules in `xs:appinfo`, as one schema for each target namespace. GML declares its prefixes and abstract rules in
 * one file for all that build on it, so each schema may use those of the others.
 */
export async function embeddedSchemas(documents: readonly SchemaDocument[], includes: Includes): Promise<RuleSchema[]> {
  const byNamespace = new Map<string | undefined, RuleElement[]>();
  for (const { file, root } of documents) {
    const namespace = root.attributes.get("targetNamespace")?.trim();
    for (const element of rulesIn(root)) {
      const expanded = await includes.expand(element, { kind: "found", source: { file }, address: file });
      byNamespace.set(namespace, [...(byNamespace.get(namespace) ?? []), ...expanded]);
    }
  }
  const roots = [...byNamespace.values()].flatMap((elements) => {
    const children = elements.flatMap((one) =>
      one.tag === "schema" ? one.children : one.tag === "rule" ? [wrapped("pattern", [one])] : [one],
    );
    return children.length
      ? [wrapped("schema", children, elements.find(({ tag }) => tag === "schema")?.attributes)]
      : [];
  });
  return roots.map((root) => ({ root, library: roots.flatMap((other) => (other === root ? [] : other.children)) }));
}
