import type { XPathTest } from "../components.js";
import { childrenOf, componentOf, type SchemaNode } from "../grammar/schema-node.js";
import type { Scope } from "./context.js";

export function assertionsOf(parent: SchemaNode, tag: "assert" | "assertion", scope: Scope): XPathTest[] {
  return childrenOf(parent, tag).map((node) => buildTest(node, scope));
}

/** For a node with a `test` attribute. */
export function buildTest(node: SchemaNode, scope: Scope): XPathTest {
  const test: XPathTest = {
    ...componentOf(node),
    expression: node.attributes.get("test")!,
    namespaces: new Map([...node.source.namespaces].filter(([prefix]) => prefix !== "")),
    defaultNamespace: xpathDefaultNamespace(node, scope),
  };
  return test;
}

export function xpathDefaultNamespace(node: SchemaNode, { use }: Scope): string {
  const text = node.attributes.get("xpathDefaultNamespace") ?? use.root.attributes.get("xpathDefaultNamespace");
  if (text === "##defaultNamespace") return node.source.namespaces.get("") ?? "";
  if (text === "##targetNamespace") return use.targetNamespace;
  return text === undefined || text === "##local" ? "" : text;
}
