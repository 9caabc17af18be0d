import { collapse } from "../../runtime/values/datatypes/white-space.js";
import { XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { getOrAdd } from "../common/maps.js";
import { contentHash } from "../load/content-hash.js";
import { type SchemaDocument, type SourceElement, targetNamespaceOf } from "../load/documents.js";
import type { Includes } from "./includes.js";
import type { RuleSchema } from "./read-set.js";
import { type RuleElement, tagOf, withContent, XSLT_NAMESPACE } from "./rule-element.js";

/** The rules of one target namespace. */
export interface EmbeddedSchema extends RuleSchema {
  /** One for the rules of each document that has any. It is the same for every copy of the document. */
  readonly hashes: readonly string[];
}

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

function essenceOf(part: SourceElement | string): unknown {
  return typeof part === "string" ? collapse(part) : [part.local, [...part.attributes], part.content.map(essenceOf)];
}

/**
 * The rules in `xs:appinfo`, as one schema for each target namespace. GML declares its prefixes and abstract rules in
 * one file for all that build on it, so each schema may use those of the others.
 */
export async function embeddedSchemas(
  documents: readonly SchemaDocument[],
  includes: Includes,
): Promise<EmbeddedSchema[]> {
  const byNamespace = new Map<string, { elements: RuleElement[]; hashes: string[] }>();
  for (const { file, root } of documents) {
    const rules = rulesIn(root);
    if (!rules.length) continue;
    const namespace = targetNamespaceOf(root);
    const found = getOrAdd(byNamespace, namespace, () => ({ elements: [], hashes: [] }));
    found.hashes.push(contentHash(JSON.stringify([namespace, rules.map(essenceOf)])).slice(0, 16));
    for (const element of rules)
      found.elements = found.elements.concat(
        await includes.expand(element, { kind: "found", source: { file }, address: file }),
      );
  }
  const schemas = [...byNamespace.values()].flatMap(({ elements, hashes }) => {
    const children = elements.flatMap((one) =>
      one.tag === "schema" ? one.children : one.tag === "rule" ? [wrapped("pattern", [one])] : [one],
    );
    const attributes = elements.find(({ tag }) => tag === "schema")?.attributes;
    return children.length ? [{ root: wrapped("schema", children, attributes), hashes }] : [];
  });
  return schemas.map((schema) => ({
    ...schema,
    library: schemas.flatMap((other) => (other === schema ? [] : other.root.children)),
  }));
}
