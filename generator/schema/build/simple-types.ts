import { listType, restrictType, unionType } from "../../../runtime/values/datatypes/derive.js";
import type { SimpleType } from "../../../runtime/values/datatypes/simple-type.js";
import { splitItems } from "../../../runtime/values/datatypes/white-space.js";
import type { ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { SimpleTypeDefinition } from "../components.js";
import { childrenOf, componentOf, type SchemaNode } from "../grammar/schema-node.js";
import { checkExpansion } from "../limits.js";
import { describeType } from "../names.js";
import { isSpecial, namedIn } from "../rules/type-derivation.js";
import { derivationSet, type Context, type Scope } from "./build-context.js";
import { readFacets } from "./facets.js";
import { anonymousSimpleType, resolveSimpleType, simpleTypeOf, unknownType, type TypeNames } from "./type-lookup.js";
import { assertionsOf } from "./xpath-tests.js";

type Step = NonNullable<SimpleTypeDefinition["definition"]>;

export function buildSimpleType(node: SchemaNode, names: TypeNames, scope: Scope): SimpleTypeDefinition {
  const [child] = node.children;
  const final = names.name || names.redefinedName ? FINALS : [];
  return assembleSimpleType(
    node,
    names,
    child && readStep(child, scope),
    derivationSet(node, "final", final, scope),
    scope,
  );
}

/** The type that the facets in a restriction of simple content make of `base`. */
export function restrictSimpleContent(
  base: SimpleTypeDefinition,
  node: SchemaNode,
  scope: Scope,
): SimpleTypeDefinition {
  const step = restrictionStep(base, node, scope);
  if (step && Object.keys(step.facets).length + step.assertions.length === 0) return base;
  return assembleSimpleType(node, { name: undefined, redefinedName: undefined }, step, [], scope);
}

const FINALS = ["extension", "restriction", "list", "union"] as const;

/** Without a step, the type is marked as broken. */
function assembleSimpleType(
  node: SchemaNode,
  names: TypeNames,
  step: Step | undefined,
  final: SimpleTypeDefinition["final"],
  { context, use }: Scope,
): SimpleTypeDefinition {
  const size = step ? namedIn(step).reduce((sum, part) => sum + (context.sizes.get(part) ?? 1), 0) : 1;
  checkExpansion(size, "member types", node.position);
  if (step) context.meter?.countSimpleType(step, node.position);
  const type: SimpleTypeDefinition = {
    kind: "simple",
    namespace: use.targetNamespace,
    builtin: false,
    final,
    definition: step,
    datatype: step ? datatypeOf(step, names.name) : unknownType(context).datatype,
    ...componentOf(node),
    ...names,
  };
  context.sizes.set(type, size);
  if (!step) context.broken.add(type);
  return type;
}

export function datatypeOf(step: Step, name: ExpandedName | undefined): SimpleType {
  const parts = namedIn(step).map((part) => part.datatype);
  if (step.kind === "restriction") return restrictType(parts[0]!, step.facets, name);
  return step.kind === "list" ? listType(parts[0]!, name) : unionType(parts, name);
}

function readStep(node: SchemaNode, scope: Scope): Step | undefined {
  if (node.tag === "union") return unionStep(node, scope);
  const { reporter } = scope.context;
  const [attribute, code] = node.tag === "list" ? ["itemType", "src-simple-type.3"] : ["base", "src-simple-type.2"];
  const type = simpleTypeOf(node, attribute, code, scope);
  if (!type) {
    reporter.error(code, `This xs:${node.tag} needs the attribute "${attribute}" or an inline type.`, node.position);
    return undefined;
  }
  if (node.tag === "list") return listStep(type, node, scope.context);
  checkUsable(type, "restriction", node, scope.context);
  return restrictionStep(type, node, scope);
}

function restrictionStep(
  base: SimpleTypeDefinition,
  node: SchemaNode,
  scope: Scope,
): Extract<Step, { kind: "restriction" }> | undefined {
  const assertions = assertionsOf(node, "assertion", scope);
  if (scope.context.broken.has(base)) return undefined;
  return { kind: "restriction", base, ...readFacets(node, base, scope.context), assertions };
}

function listStep(itemType: SimpleTypeDefinition, node: SchemaNode, context: Context): Step | undefined {
  if (context.broken.has(itemType)) return undefined;
  checkUsable(itemType, "list", node, context);
  if (!holdsList(itemType.datatype)) return { kind: "list", itemType };
  const message = `The items of a list may not be lists, but ${describeType(itemType)} is or holds one.`;
  context.reporter.error("cos-st-restricts.2.1", message, node.position);
  return undefined;
}

function holdsList(type: SimpleType): boolean {
  return type.variety === "list" || type.memberTypes.some(holdsList);
}

function unionStep(node: SchemaNode, scope: Scope): Step | undefined {
  const { context } = scope;
  const memberTypes = [
    ...splitItems(node.attributes.get("memberTypes") ?? "").map((text) => resolveSimpleType(text, node, scope)),
    ...childrenOf(node, "simpleType").map((child) => anonymousSimpleType(child, scope)),
  ];
  if (memberTypes.length === 0 && !node.faulty) {
    context.reporter.error("src-simple-type.4", "An xs:union needs at least one member type.", node.position);
  }
  for (const member of memberTypes) checkUsable(member, "union", node, context);
  const isWhole = memberTypes.length > 0 && !memberTypes.some((member) => context.broken.has(member));
  return isWhole ? { kind: "union", memberTypes } : undefined;
}

const RULES = {
  restriction: { special: "cos-st-restricts.1.1", final: "st-props-correct.3" },
  list: { special: "cos-st-restricts.2.1", final: "cos-st-restricts.2.3.1.1" },
  union: { special: "cos-st-restricts.3.1", final: "cos-st-restricts.3.3.1.1" },
};

function checkUsable(type: SimpleTypeDefinition, way: keyof typeof RULES, node: SchemaNode, context: Context): void {
  if (context.broken.has(type)) return;
  // Only XSD 1.1 bars the special types from unions.
  if (isSpecial(type) && (way !== "union" || context.version === "1.1")) {
    const message = `No ${way} may be made of ${describeType(type)}; use xs:string or another built-in type.`;
    context.reporter.tolerate(RULES[way].special, message, node.position);
  } else if (type.final.includes(way)) {
    const message = `No ${way} may be made of ${describeType(type)}, which is final for that.`;
    context.reporter.tolerate(RULES[way].final, message, node.position);
  }
}
