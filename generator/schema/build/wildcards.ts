import { splitItems } from "../../../runtime/values/datatypes/white-space.js";
import type { Wildcard } from "../components.js";
import { componentOf, type SchemaNode } from "../grammar/schema-node.js";
import { allowsNamespace } from "../rules/wildcard-algebra.js";
import type { Scope } from "./build-context.js";
import { readReference } from "./resolve-references.js";

/** For `xs:any` and `xs:anyAttribute`. */
export function buildWildcard(node: SchemaNode, scope: Scope): Wildcard {
  const { attributes, position } = node;
  const { reporter } = scope.context;
  if (attributes.has("namespace") && attributes.has("notNamespace")) {
    reporter.error("src-wildcard.1", "A wildcard may have namespace or notNamespace, but not both.", position);
  }
  const process = attributes.get("processContents");
  const notNames: string[] = [];
  const wildcard: Wildcard = {
    ...componentOf(node),
    ...namespaceConstraint(node, scope.use.targetNamespace),
    kind: "wildcard",
    notNames,
    process: process === "lax" || process === "skip" ? process : "strict",
  };
  for (const token of new Set(splitItems(attributes.get("notQName") ?? ""))) {
    if (token === "##defined" || (token === "##definedSibling" && node.tag === "any")) {
      notNames.push(token);
      continue;
    }
    const name = readReference(token, node, scope)?.name;
    if (!name) continue;
    if (allowsNamespace(wildcard, name.namespace)) notNames.push(name.key);
    else reporter.tolerate("w-props-correct.4", `notQName lists "${token}", whose namespace is not allowed.`, position);
  }
  return wildcard;
}

function namespaceConstraint({ attributes }: SchemaNode, target: string): Pick<Wildcard, "variety" | "namespaces"> {
  const list = (text: string): string[] => [
    ...new Set(
      splitItems(text).map((item) => (item === "##targetNamespace" ? target : item === "##local" ? "" : item)),
    ),
  ];
  const excluded = attributes.get("notNamespace");
  if (excluded !== undefined) return { variety: "not", namespaces: list(excluded) };
  const allowed = attributes.get("namespace") ?? "##any";
  if (allowed === "##any") return { variety: "not", namespaces: [] };
  if (allowed === "##other") return { variety: "not", namespaces: list("##targetNamespace ##local") };
  return { variety: "only", namespaces: list(allowed) };
}
