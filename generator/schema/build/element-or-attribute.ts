import { expandedName, type ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { ValueConstraint } from "../components.js";
import type { SchemaNode } from "../grammar/schema-node.js";
import type { Scope } from "./build-context.js";

// What the representations of element and attribute declarations have in common.

/** Whether a local `xs:element` or `xs:attribute` declares or refers. Undefined after an error. */
export function roleOf(node: SchemaNode, { context }: Scope): "name" | "ref" | undefined {
  const { tag, attributes, position } = node;
  const isElement = tag === "element";
  if (attributes.has("name") === attributes.has("ref")) {
    const message = `A local xs:${tag} needs either a name or a ref.`;
    if (!node.faulty) context.reporter.error(isElement ? "src-element.2.1" : "src-attribute.3.1", message, position);
    return undefined;
  }
  if (attributes.has("name")) return "name";
  const barred = ["type", "form", "targetNamespace", ...(isElement ? ["nillable", "default", "fixed", "block"] : [])];
  const extras = [...barred.filter((name) => attributes.has(name)), ...node.children.map((child) => `xs:${child.tag}`)];
  if (extras.length > 0) {
    const message = `An xs:${tag} with a ref may not have ${extras.join(" or ")}; the global declaration decides that.`;
    context.reporter.tolerate(isElement ? "src-element.2.2" : "src-attribute.3.2", message, position);
  }
  return "ref";
}

export function localName(node: SchemaNode, scope: Scope): ExpandedName {
  const { tag, attributes, position } = node;
  const { use, context } = scope;
  const local = attributes.get("name")!;
  const namespace = attributes.get("targetNamespace");
  if (namespace === undefined) {
    const form = attributes.get("form") ?? use.root.attributes.get(`${tag}FormDefault`);
    return expandedName(form === "qualified" ? use.targetNamespace : "", local);
  }
  const code = tag === "element" ? "src-element.4" : "src-attribute.6";
  if (attributes.has("form")) {
    context.reporter.error(code, `An xs:${tag} may have form or targetNamespace, but not both.`, position);
  } else if (namespace !== use.targetNamespace && !scope.inRestriction) {
    const message = `An xs:${tag} may name another target namespace only in a restriction of a type other than xs:anyType.`;
    context.reporter.tolerate(code, message, position);
  }
  return expandedName(namespace, local);
}

export function valueConstraintOf(node: SchemaNode, { context }: Scope): ValueConstraint | undefined {
  const { tag, attributes } = node;
  if (attributes.has("default") && attributes.has("fixed")) {
    const message = `An xs:${tag} may have a default or a fixed value, but not both.`;
    context.reporter.tolerate(`src-${tag}.1`, message, node.position);
  }
  const kind = attributes.has("fixed") ? "fixed" : "default";
  const text = attributes.get(kind);
  return text === undefined ? undefined : { kind, text, namespaces: node.source.namespaces };
}
