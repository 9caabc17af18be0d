import type { Definition } from "../assembly/definitions.js";
import { ANY_TYPE } from "../builtins.js";
import type { AttributeSet, ComplexTypeDefinition, TypeDefinition } from "../components.js";
import { childOf, componentOf, flagOf, type SchemaNode } from "../grammar/schema-node.js";
import { describeType } from "../names.js";
import { distinctUses } from "../rules/attribute-rules.js";
import { checkComplexType } from "../rules/complex-type-rules.js";
import { isExpressibleInXsd10, union } from "../rules/wildcard-algebra.js";
import { ownAttributes } from "./attribute-sets.js";
import { complexContent, simpleContent } from "./content-types.js";
import { derivationSet, scopeOf, type ComplexTypeDraft, type Context, type Scope } from "./build-context.js";
import { countModel } from "./particles.js";
import { namesOf, resolveType, unknownType, type TypeNames } from "./type-lookup.js";
import { itemsOfEncodedArray } from "./wsdl-conventions.js";
import { assertionsOf } from "./xpath-tests.js";

const DERIVATIONS = ["extension", "restriction"] as const;

export function globalComplexDraft(definition: Definition, context: Context): ComplexTypeDraft {
  let draft = context.complexTypeDrafts.get(definition);
  if (!draft) {
    draft = draftComplexType(definition.node, namesOf(definition, context), scopeOf(definition, context));
    context.complexTypeDrafts.set(definition, draft);
  }
  return draft;
}

/** A type with its name and flags. The rest is filled in later, or when it is needed as a base. */
export function draftComplexType(node: SchemaNode, names: TypeNames, scope: Scope): ComplexTypeDraft {
  const type: ComplexTypeDraft["type"] = {
    kind: "complex",
    namespace: scope.use.targetNamespace,
    builtin: false,
    final: derivationSet(node, "final", DERIVATIONS, scope),
    block: derivationSet(node, "block", DERIVATIONS, scope),
    abstract: flagOf(node, "abstract") ?? false,
    base: ANY_TYPE,
    derivation: "restriction",
    attributeUses: [],
    attributeWildcard: undefined,
    content: { kind: "empty" },
    assertions: [],
    ...componentOf(node),
    ...names,
  };
  const draft = { type, node, scope };
  scope.context.later.fill.push(() => completeComplexType(draft));
  return draft;
}

/** Undefined where the type is being filled in, and so is its own base. */
export function completeComplexType(draft: ComplexTypeDraft): ComplexTypeDefinition | undefined {
  const { type, node, scope } = draft;
  const { context } = scope;
  return context.complexTypes.get(draft, node.position, () => {
    const gaps = context.progress.gaps;
    fillIn(draft);
    if (node.faulty || context.broken.has(type.base!)) context.progress.gaps++;
    if (context.progress.gaps > gaps) context.broken.add(type);
    for (const checked of type.derivation === "restriction" ? [type, type.base] : [type]) {
      if (checked?.kind === "complex" && checked.content.kind === "elements")
        countModel(checked.content.particle, node.position, context);
    }
    context.meter?.countAttributes(type.attributeUses, node.position);
    context.later.link.push(() => context.meter?.countChildren(type, context));
    context.later.check.push(() => checkComplexType(type, context));
    return type;
  });
}

function fillIn({ type, node, scope: outer }: ComplexTypeDraft): void {
  const { context } = outer;
  const wrapper = childOf(node, "simpleContent", "complexContent");
  const step = wrapper && childOf(wrapper, "restriction", "extension");
  const body = step ?? node;
  const base = wrapper ? baseOf(wrapper, step, outer) : ANY_TYPE;
  const isExtension = body.tag === "extension";
  const scope = { ...outer, inRestriction: !isExtension && base !== ANY_TYPE };
  const mixed = mixedOf(node, wrapper, context);
  const complexBase = base.kind === "complex" ? base : undefined;

  type.base = base;
  type.derivation = isExtension ? "extension" : "restriction";
  type.documentation ??= wrapper?.documentation ?? step?.documentation;
  type.content =
    wrapper?.tag === "simpleContent"
      ? simpleContent(body, base, scope)
      : complexContent(body, mixed, isExtension ? complexBase : undefined, scope);
  if (!isExtension && type.content.kind === "empty") type.content = itemsOfEncodedArray(base) ?? type.content;
  type.assertions = assertionsOf(body, "assert", scope);

  const own = ownAttributes(body, flagOf(node, "defaultAttributesApply") ?? true, scope);
  const inherited = complexBase ?? { attributeUses: [], attributeWildcard: undefined };
  const attributes = isExtension
    ? extendedAttributes(own, inherited, body, context)
    : restrictedAttributes(own, inherited);
  type.attributeUses = distinctUses(attributes.attributeUses, "ct", node.position, context);
  type.attributeWildcard = attributes.attributeWildcard;
}

function baseOf(wrapper: SchemaNode, step: SchemaNode | undefined, scope: Scope): TypeDefinition {
  const { context } = scope;
  if (!step) return unknownType(context);
  const base = resolveType(step.attributes.get("base")!, step, scope, true);
  if (wrapper.tag === "simpleContent" || base.kind === "complex" || context.broken.has(base)) return base;
  const message = `Complex content cannot be derived from the simple type ${describeType(base)}; use xs:simpleContent.`;
  context.reporter.error("src-ct.1", message, step.position);
  return unknownType(context);
}

function mixedOf(node: SchemaNode, wrapper: SchemaNode | undefined, { version, reporter }: Context): boolean {
  const outer = flagOf(node, "mixed");
  const inner = wrapper && flagOf(wrapper, "mixed");
  if (version === "1.1" && outer && wrapper?.tag === "simpleContent") {
    reporter.tolerate("src-ct.1", "A type with simple content may not be mixed.", node.position);
  } else if (version === "1.1" && outer !== undefined && inner === !outer) {
    reporter.tolerate("src-ct.5", "xs:complexType and xs:complexContent disagree on mixed.", node.position);
  }
  return inner ?? outer ?? false;
}

function extendedAttributes(own: AttributeSet, base: AttributeSet, node: SchemaNode, context: Context): AttributeSet {
  const attributeUses = [...base.attributeUses, ...own.attributeUses];
  if (!own.attributeWildcard || !base.attributeWildcard) {
    return { attributeUses, attributeWildcard: own.attributeWildcard ?? base.attributeWildcard };
  }
  const attributeWildcard = union(own.attributeWildcard, base.attributeWildcard);
  if (context.version === "1.0" && !isExpressibleInXsd10(attributeWildcard)) {
    const message = "XSD 1.0 cannot express the union of this attribute wildcard with the base's.";
    context.reporter.tolerate("src-ct.5", message, node.position);
  }
  return { attributeUses, attributeWildcard };
}

/** A use that is declared again keeps its place among the base's. */
function restrictedAttributes(
  own: AttributeSet & { prohibited: ReadonlySet<string> },
  base: AttributeSet,
): AttributeSet {
  const byName = new Map(own.attributeUses.toReversed().map((use) => [use.declaration.name.key, use]));
  const kept = base.attributeUses.flatMap((use) => {
    const { key } = use.declaration.name;
    return byName.get(key) ?? (own.prohibited.has(key) ? [] : use);
  });
  return { attributeUses: [...kept, ...own.attributeUses], attributeWildcard: own.attributeWildcard };
}
