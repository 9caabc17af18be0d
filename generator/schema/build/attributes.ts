import { XSI_NAMESPACE, type ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { Definition } from "../assembly/definitions.js";
import { builtinAttribute, builtinSimpleType } from "../builtins.js";
import type { AttributeDeclaration, AttributeUse } from "../components.js";
import { componentOf, flagOf, type SchemaNode } from "../grammar/schema-node.js";
import { checkedValue, checkNotationUse, keepsFixedValue } from "../rules/value-constraints.js";
import { scopeOf, type Context, type Scope } from "./build-context.js";
import { localName, roleOf, valueConstraintOf } from "./element-or-attribute.js";
import { checkImported, existingComponent, readReference, resolve } from "./resolve-references.js";
import { simpleTypeOf } from "./type-lookup.js";

export function globalAttribute(definition: Definition, context: Context): AttributeDeclaration {
  const { node, name } = definition;
  const build = (): AttributeDeclaration => buildAttribute(node, name, true, scopeOf(definition, context));
  return context.attributes.get(definition, node.position, build)!;
}

/** An `xml:` or `xsi:` attribute that no loaded schema declares. */
export function usedBuiltinAttribute(name: ExpandedName, context: Context): AttributeDeclaration | undefined {
  if (context.assembly.definitions.attribute.has(name.key)) return undefined;
  const declaration = context.builtinAttributes.get(name.key) ?? builtinAttribute(name, context.version);
  if (declaration) context.builtinAttributes.set(name.key, declaration);
  return declaration;
}

/** The use that a local `xs:attribute` makes, also where it is prohibited. Undefined after an error. */
export function buildAttributeUse(node: SchemaNode, scope: Scope): AttributeUse | undefined {
  const { context } = scope;
  const { attributes, position } = node;
  const use = attributes.get("use") ?? "optional";
  if (attributes.has("default") && use !== "optional") {
    context.reporter.tolerate("src-attribute.2", `An attribute with a default must be optional, not ${use}.`, position);
  } else if (attributes.has("fixed") && use === "prohibited" && context.version === "1.1") {
    context.reporter.tolerate("src-attribute.5", "A prohibited attribute may not have a fixed value.", position);
  }
  const role = roleOf(node, scope);
  const declaration =
    role === "name" ? buildAttribute(node, localName(node, scope), false, scope) : role && referredTo(node, scope);
  if (!declaration) return undefined;

  const { type } = declaration;
  const given = role === "ref" ? valueConstraintOf(node, scope) : undefined;
  let valueConstraint = checkedValue({ type, valueConstraint: given }, "attribute", position, context);
  if (valueConstraint && !keepsFixedValue({ type, valueConstraint }, declaration)) {
    const message = `"${declaration.name.local}" is declared with the fixed value "${declaration.valueConstraint?.text}", which a use of it may not change.`;
    context.reporter.tolerate("au-props-correct.2", message, position);
    valueConstraint = undefined;
  }
  return {
    declaration,
    required: use === "required",
    valueConstraint: valueConstraint ?? declaration.valueConstraint,
    inheritable: flagOf(node, "inheritable") ?? declaration.inheritable,
    ...componentOf(node),
  };
}

function referredTo(node: SchemaNode, scope: Scope): AttributeDeclaration | undefined {
  const reference = readReference(node.attributes.get("ref")!, node, scope);
  if (!reference) return undefined;
  const existing = existingComponent("attribute", reference, scope);
  if (existing) return existing;
  const builtin = usedBuiltinAttribute(reference.name, scope.context);
  if (builtin) {
    checkImported(reference, scope);
    return builtin;
  }
  const definition = resolve("attribute", reference, scope);
  return definition && globalAttribute(definition, scope.context);
}

function buildAttribute(node: SchemaNode, name: ExpandedName, global: boolean, scope: Scope): AttributeDeclaration {
  const { context } = scope;
  const { position } = node;
  if (name.local === "xmlns") context.reporter.error("no-xmlns", 'An attribute may not be named "xmlns".', position);
  if (name.namespace === XSI_NAMESPACE) {
    context.reporter.tolerate("no-xsi", `No attribute may be declared in the namespace ${XSI_NAMESPACE}.`, position);
  }
  const type =
    simpleTypeOf(node, "type", "src-attribute.4", scope) ?? builtinSimpleType("anySimpleType", context.version);
  checkNotationUse(type, position, context);
  return {
    kind: "attribute",
    name,
    global,
    type,
    valueConstraint: checkedValue(
      { type, valueConstraint: valueConstraintOf(node, scope) },
      "attribute",
      position,
      context,
    ),
    inheritable: flagOf(node, "inheritable") ?? false,
    ...componentOf(node),
  };
}
