import { splitItems } from "../../../runtime/values/datatypes/white-space.js";
import type { ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { Definition } from "../assembly/definitions.js";
import { ANY_TYPE } from "../builtins.js";
import type { ElementDeclaration, TypeDefinition } from "../components.js";
import { childrenOf, componentOf, flagOf, type SchemaNode } from "../grammar/schema-node.js";
import { describeType } from "../names.js";
import { checkMember } from "../rules/substitution-groups.js";
import { isDerived } from "../rules/type-derivation.js";
import { checkedValue, checkNotationUse } from "../rules/value-constraints.js";
import { derivationSet, scopeOf, type Context, type Draft, type Scope } from "./build-context.js";
import { localName, roleOf, valueConstraintOf } from "./element-or-attribute.js";
import { identityConstraintsOf } from "./identity-constraints.js";
import { existingComponent, readReference, resolve } from "./resolve-references.js";
import { typeOf, unknownType } from "./type-lookup.js";
import { inlineSchema } from "./wsdl-conventions.js";
import { buildTest } from "./xpath-tests.js";

/** Undefined where the element is among its own heads. */
export function globalElement(definition: Definition, context: Context): ElementDeclaration | undefined {
  const { node, name } = definition;
  return context.elements.get(definition, node.position, () => {
    const element = buildElement(node, name, true, scopeOf(definition, context));
    context.globalElements.set(name.key, element);
    return element;
  });
}

/** The term of an `xs:element` in a content model. Undefined after an error. */
export function elementTerm(node: SchemaNode, scope: Scope): ElementDeclaration | undefined {
  const role = roleOf(node, scope);
  if (role === "name") return buildElement(node, localName(node, scope), false, scope);
  const reference = role && readReference(node.attributes.get("ref")!, node, scope);
  const ready = reference && (existingComponent("element", reference, scope) ?? inlineSchema(reference, scope.context));
  if (ready) return ready;
  const definition = resolve("element", reference, scope);
  return definition && globalElement(definition, scope.context);
}

/** Tells each head of its members, in document order. */
export function linkMembers(elements: Iterable<ElementDeclaration>): void {
  for (const element of elements)
    for (const head of element.heads) (head.members as ElementDeclaration[]).push(element);
}

function buildElement(node: SchemaNode, name: ExpandedName, global: boolean, scope: Scope): ElementDeclaration {
  const { context } = scope;
  const heads = headsOf(node, scope);
  const headType = heads.length === 0 ? ANY_TYPE : (heads[0]?.type ?? unknownType(context));
  const type = typeOf(node, "src-element.3", scope) ?? headType;
  const element: Draft<ElementDeclaration> = {
    kind: "element",
    name,
    global,
    type,
    abstract: flagOf(node, "abstract") ?? false,
    nillable: flagOf(node, "nillable") ?? false,
    valueConstraint: valueConstraintOf(node, scope),
    block: derivationSet(node, "block", ["extension", "restriction", "substitution"], scope),
    final: global ? derivationSet(node, "final", ["extension", "restriction"], scope) : [],
    heads: [...new Set(heads.filter((head) => head !== undefined))],
    members: [],
    identityConstraints: identityConstraintsOf(node, scope),
    alternatives: alternativesOf(node, type, scope),
    ...componentOf(node),
  };
  context.later.link.push(() => {
    element.valueConstraint = checkedValue(element, "element", node.position, context);
    context.meter?.countUse(type, node.position);
    checkNotationUse(type, node.position, context);
    checkMember(element, context);
  });
  return element;
}

/** The list has undefined in place of each head that could not be resolved. */
function headsOf(node: SchemaNode, scope: Scope): (ElementDeclaration | undefined)[] {
  const { context } = scope;
  const text = node.attributes.get("substitutionGroup");
  if (text === undefined) return [];
  return (context.version === "1.0" ? [text] : splitItems(text)).map((token) => {
    const reference = readReference(token, node, scope);
    const existing = existingComponent("element", reference, scope);
    if (existing) return existing;
    const definition = resolve("element", reference, scope);
    const head = definition && globalElement(definition, context);
    if (definition && !head) {
      const message = `The substitution group of "${token}" leads back to this element.`;
      context.reporter.error("e-props-correct.6", message, node.position);
    }
    return head;
  });
}

function alternativesOf(
  element: SchemaNode,
  declared: TypeDefinition,
  scope: Scope,
): ElementDeclaration["alternatives"] {
  const { context } = scope;
  const { reporter } = context;
  const nodes = childrenOf(element, "alternative");
  return nodes.map((node) => {
    const hasTest = node.attributes.has("test");
    if (!hasTest && node !== nodes.at(-1)) {
      reporter.error("src-element.5", "Only the last xs:alternative may be without a test.", node.position);
    }
    const given = typeOf(node, "src-ta", scope);
    if (!given)
      reporter.error("src-ta", 'This xs:alternative needs the attribute "type" or an inline type.', node.position);
    const type = given ?? unknownType(context);
    context.later.check.push(() => {
      if ((type.builtin && type.name?.local === "error") || isDerived(type, declared, [], context)) return;
      const message = `An alternative must be derived from the element's type, but ${describeType(type)} is not derived from ${describeType(declared)}.`;
      reporter.error("e-props-correct.7", message, node.position);
    });
    return { test: hasTest ? buildTest(node, scope) : undefined, type };
  });
}
