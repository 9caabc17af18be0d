import { expandedName } from "../../../runtime/xml/expanded-name.js";
import type { IdentityConstraint, IdentityPath } from "../components.js";
import { childOf, childrenOf, componentOf, type SchemaNode } from "../grammar/schema-node.js";
import { describePlace } from "../names.js";
import type { Draft, Scope } from "./build-context.js";
import { parseIdentityPaths } from "./identity-paths.js";
import { checkImported, existingComponent, readReference, reportUnresolved } from "./resolve-references.js";
import { xpathDefaultNamespace } from "./xpath-tests.js";

/** The constraints of an element. Those that it only refers to join the list once all have been built. */
export function identityConstraintsOf(element: SchemaNode, scope: Scope): IdentityConstraint[] {
  const { reporter, later } = scope.context;
  const constraints: IdentityConstraint[] = [];
  for (const node of childrenOf(element, "key", "unique", "keyref")) {
    const { attributes, position } = node;
    const fault = representationFault(node);
    if (fault !== undefined) {
      if (!node.faulty) reporter.error("src-identity-constraint", `This xs:${node.tag} ${fault}.`, position);
    } else if (attributes.has("name")) {
      constraints.push(buildConstraint(node, scope));
    } else {
      later.link.push(() => {
        const constraint = resolveConstraint(attributes.get("ref")!, node, scope);
        if (!constraint || constraints.includes(constraint)) return;
        if (constraint.kind === node.tag) constraints.push(constraint);
        else
          reporter.error(
            "src-identity-constraint.5",
            `This xs:${node.tag} refers to an xs:${constraint.kind}.`,
            position,
          );
      });
    }
  }
  return constraints;
}

function representationFault(node: SchemaNode): string | undefined {
  const { attributes } = node;
  if (attributes.has("name") === attributes.has("ref")) return "needs either a name or a ref";
  if (attributes.has("ref")) {
    return node.children.length > 0 || attributes.has("refer") ? "has a ref, and so may hold nothing else" : undefined;
  }
  if (node.faulty) return undefined;
  if (!childOf(node, "selector") || !childOf(node, "field")) return "needs an xs:selector and an xs:field";
  return node.tag === "keyref" && !attributes.has("refer") ? 'needs the attribute "refer"' : undefined;
}

function buildConstraint(node: SchemaNode, scope: Scope): IdentityConstraint {
  const { context } = scope;
  const name = expandedName(scope.use.targetNamespace, node.attributes.get("name")!);
  const constraint: Draft<IdentityConstraint> = {
    kind: node.tag === "key" || node.tag === "keyref" ? node.tag : "unique",
    name,
    selector: childrenOf(node, "selector").flatMap((selector) => pathsOf(selector, scope)),
    fields: childrenOf(node, "field").map((field) => pathsOf(field, scope)),
    refer: undefined,
    ...componentOf(node),
  };
  if (node.faulty) context.broken.add(constraint);
  const first = context.identityConstraints.get(name.key);
  if (first) {
    const place = describePlace(first.position, node.position);
    const message = `The identity constraint "${name.local}" is already defined (${place}).`;
    context.reporter.error("sch-props-correct.2", message, node.position);
  } else {
    context.identityConstraints.set(name.key, constraint);
  }
  const refer = node.attributes.get("refer");
  if (refer !== undefined) context.later.link.push(() => linkKeyref(constraint, refer, node, scope));
  return constraint;
}

function pathsOf(node: SchemaNode, scope: Scope): IdentityPath[] {
  const expression = node.attributes.get("xpath")!;
  const isField = node.tag === "field";
  const defaultNamespace = xpathDefaultNamespace(node, scope);
  const paths = parseIdentityPaths(expression, { isField, namespaces: node.source.namespaces, defaultNamespace });
  if (typeof paths !== "string") return paths;
  const message = `"${expression}" is not a valid ${node.tag}: ${paths}.`;
  scope.context.reporter.error(isField ? "c-fields-xpaths" : "c-selector-xpath", message, node.position);
  return [];
}

function linkKeyref(keyref: Draft<IdentityConstraint>, text: string, node: SchemaNode, scope: Scope): void {
  const { reporter, broken } = scope.context;
  const key = (keyref.refer = resolveConstraint(text, node, scope));
  if (!key || broken.has(key) || broken.has(keyref)) return;
  if (key.kind === "keyref") {
    reporter.error("c-props-correct.1", `"${text}" is a keyref; refer must name a key or a unique.`, node.position);
  } else if (key.fields.length !== keyref.fields.length) {
    const message = `This keyref has ${keyref.fields.length} field(s), but "${text}" has ${key.fields.length}.`;
    reporter.error("c-props-correct.2", message, node.position);
  }
}

function resolveConstraint(text: string, node: SchemaNode, scope: Scope): IdentityConstraint | undefined {
  const reference = readReference(text, node, scope);
  if (!reference) return undefined;
  const existing = existingComponent("identity constraint", reference, scope);
  if (existing) return existing;
  const { identityConstraints } = scope.context;
  const constraint = identityConstraints.get(reference.name.key);
  if (constraint) checkImported(reference, scope);
  else reportUnresolved("identity constraint", reference, identityConstraints.values(), scope.context);
  return constraint;
}
