import type { Definition } from "../assembly/definitions.js";
import { builtinDefinition, builtinSimpleType } from "../builtins.js";
import type { SimpleTypeDefinition, TypeDefinition } from "../components.js";
import { childOf, type SchemaNode } from "../grammar/schema-node.js";
import { describeType } from "../names.js";
import { draftComplexType, globalComplexDraft, completeComplexType } from "./complex-types.js";
import { scopeOf, type Context, type Scope } from "./build-context.js";
import { existingComponent, readReference, resolve } from "./resolve-references.js";
import { buildSimpleType } from "./simple-types.js";

/** A name for a type: the original of a redefined type gives up its own. */
export type TypeNames = Pick<TypeDefinition, "name" | "redefinedName">;

const ANONYMOUS: TypeNames = { name: undefined, redefinedName: undefined };

export function namesOf(definition: Definition, context: Context): TypeNames {
  const { name } = definition;
  const isCurrent = context.assembly.definitions.type.get(name.key) === definition;
  return isCurrent ? { name, redefinedName: undefined } : { name: undefined, redefinedName: name };
}

/** Undefined for a simple type that is being built. A complex type may not be filled in yet. */
export function globalType(definition: Definition, context: Context): TypeDefinition | undefined {
  const { node } = definition;
  if (node.tag === "complexType") return globalComplexDraft(definition, context).type;
  return context.simpleTypes.get(definition, node.position, () =>
    buildSimpleType(node, namesOf(definition, context), scopeOf(definition, context)),
  );
}

/** Stands in for a type that could not be resolved or built. */
export function unknownType(context: Context): SimpleTypeDefinition {
  const type = { ...builtinSimpleType("anySimpleType", context.version) };
  context.broken.add(type);
  return type;
}

/** The type that a QName names. One that is to be a base is filled in first. */
export function resolveType(text: string, node: SchemaNode, scope: Scope, asBase = false): TypeDefinition {
  const { context } = scope;
  const reference = readReference(text, node, scope);
  const builtin = reference && builtinDefinition(reference.name, context.version);
  if (builtin) return builtin;
  const existing = existingComponent("type", reference, scope);
  if (existing) return existing;
  const definition = resolve("type", reference, scope);
  if (!definition) return unknownType(context);
  const isComplex = definition.node.tag === "complexType";
  const type =
    isComplex && asBase
      ? completeComplexType(globalComplexDraft(definition, context))
      : globalType(definition, context);
  if (type) return type;
  const code = isComplex ? "ct-props-correct.3" : "st-props-correct.2";
  context.reporter.error(code, `The type "${text}" is defined in terms of itself.`, node.position);
  return unknownType(context);
}

export function resolveSimpleType(text: string, node: SchemaNode, scope: Scope): SimpleTypeDefinition {
  const type = resolveType(text, node, scope);
  if (type.kind === "simple") return type;
  const message = `This xs:${node.tag} needs a simple type, but ${describeType(type)} is a complex type.`;
  scope.context.reporter.error("src-resolve", message, node.position);
  return unknownType(scope.context);
}

export function anonymousSimpleType(node: SchemaNode, scope: Scope): SimpleTypeDefinition {
  return scope.context.progress.nested(node.position, () => buildSimpleType(node, ANONYMOUS, scope));
}

/** The simple type that `node` names in an attribute or holds as a child. `code` is the rule against both. */
export function simpleTypeOf(
  node: SchemaNode,
  attribute: string,
  code: string,
  scope: Scope,
): SimpleTypeDefinition | undefined {
  const text = node.attributes.get(attribute);
  const child = childOf(node, "simpleType");
  const named = text === undefined ? undefined : resolveSimpleType(text, node, scope);
  const inline = child && anonymousSimpleType(child, scope);
  if (named && inline) return reportBoth(node, attribute, code, scope.context);
  return named ?? inline ?? (node.faulty ? unknownType(scope.context) : undefined);
}

/** The type of an element or a type alternative, if it gives one. `code` is the rule against giving two. */
export function typeOf(node: SchemaNode, code: string, scope: Scope): TypeDefinition | undefined {
  const text = node.attributes.get("type");
  const child = childOf(node, "simpleType", "complexType");
  const named = text === undefined ? undefined : resolveType(text, node, scope);
  const inline =
    child?.tag === "complexType"
      ? draftComplexType(child, ANONYMOUS, scope).type
      : child && anonymousSimpleType(child, scope);
  if (named && inline) return reportBoth(node, "type", code, scope.context);
  return named ?? inline ?? (node.faulty ? unknownType(scope.context) : undefined);
}

function reportBoth(node: SchemaNode, attribute: string, code: string, context: Context): SimpleTypeDefinition {
  const message = `This xs:${node.tag} has both the attribute "${attribute}" and an inline type; keep one of them.`;
  context.reporter.error(code, message, node.position);
  return unknownType(context);
}
