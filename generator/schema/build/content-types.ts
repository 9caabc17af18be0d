import type {
  ComplexTypeDefinition,
  ContentType,
  Particle,
  SimpleTypeDefinition,
  TypeDefinition,
} from "../components.js";
import { childOf, flagOf, type SchemaNode } from "../grammar/schema-node.js";
import { describeType } from "../names.js";
import { isEmptiable, isLeaf } from "../rules/occurrences.js";
import { isDerived, isSpecial, valueTypeOf } from "../rules/type-derivation.js";
import { union } from "../rules/wildcard-algebra.js";
import type { Context, Scope } from "./build-context.js";
import { buildParticle, modelGroup, once } from "./particles.js";
import { restrictSimpleContent } from "./simple-types.js";
import { anonymousSimpleType, unknownType } from "./type-lookup.js";
import { buildWildcard } from "./wildcards.js";

type ElementContent = Extract<ContentType, { kind: "elements" }>;
type OpenContent = ElementContent["openContent"];

const MODEL_TAGS = ["group", "all", "choice", "sequence"];
const EMPTY: ContentType = { kind: "empty" };

/** The content type that the `xs:restriction` or `xs:extension` in an `xs:simpleContent` gives (src-ct.2). */
export function simpleContent(node: SchemaNode, base: TypeDefinition, scope: Scope): ContentType {
  const type = node.tag === "extension" ? valueTypeOf(base) : restrictedValueType(node, base, scope);
  if (type) return { kind: "simple", type };
  const { context } = scope;
  if (!context.broken.has(base)) {
    const message =
      base.kind === "simple"
        ? `Simple content cannot restrict the simple type ${describeType(base)}; extend it, or restrict it in an xs:simpleType.`
        : `Simple content cannot be derived from ${describeType(base)}, which has none.`;
    context.reporter.error("src-ct.2", message, node.position);
  }
  context.progress.gaps++;
  return { kind: "simple", type: unknownType(context) };
}

function restrictedValueType(node: SchemaNode, base: TypeDefinition, scope: Scope): SimpleTypeDefinition | undefined {
  const { context } = scope;
  const child = childOf(node, "simpleType");
  const inline = child && anonymousSimpleType(child, scope);
  if (base.kind === "simple") return undefined;
  const { content } = base;
  if (content.kind !== "simple") {
    const takesText = content.kind === "elements" && content.mixed && isEmptiable(content.particle);
    return takesText && inline ? restrictSimpleContent(inline, node, scope) : undefined;
  }
  if (inline && !isDerived(inline, content.type, [], context)) {
    const message = `The inline type is not derived from the base's content type, ${describeType(content.type)}.`;
    context.reporter.tolerate("derivation-ok-restriction.5.2.2.1", message, inline.position);
  } else if (!inline && context.version === "1.1" && isSpecial(content.type) && !context.broken.has(content.type)) {
    const message = `Content of ${describeType(content.type)} can be restricted only with an inline simple type.`;
    context.reporter.tolerate("cos-st-restricts.1.1", message, node.position);
  }
  return restrictSimpleContent(inline ?? content.type, node, scope);
}

/** The content type that the children of `node` give. `extended` is the base, in an extension. */
export function complexContent(
  node: SchemaNode,
  mixed: boolean,
  extended: ComplexTypeDefinition | undefined,
  scope: Scope,
): ContentType {
  const { context } = scope;
  const own = explicitParticle(node, scope);
  const nothing = (): Particle => once(modelGroup(node, "sequence", [], context));
  const inherited = extended?.content ?? EMPTY;
  let content: ContentType;
  if (inherited.kind === "empty") {
    const particle = own ?? (mixed ? nothing() : undefined);
    const ownParticle = extended ? own : particle;
    content = particle ? { kind: "elements", mixed, particle, ownParticle, openContent: undefined } : EMPTY;
  } else if (inherited.kind === "simple") {
    const message = `${describeType(extended!)} has simple content, so an extension of it can add only attributes.`;
    if (own) context.reporter.error("cos-ct-extends.1.4", message, node.position);
    else if (mixed) context.reporter.tolerate("cos-ct-extends.1.4", message, node.position);
    return inherited;
  } else {
    if ((own || mixed) && mixed !== inherited.mixed) {
      const message = `The content of ${describeType(extended!)} is ${inherited.mixed ? "" : "not "}mixed, and an extension must be the same.`;
      context.reporter.tolerate("cos-ct-extends.1.4.3.2.2.1", message, node.position);
    }
    const particle = own ? extendedParticle(inherited.particle, own, context) : inherited.particle;
    content = { ...inherited, mixed: mixed || inherited.mixed, particle, ownParticle: own };
  }

  const open = openContentOf(node, content.kind === "empty", scope);
  if (!open) return content;
  if (content.kind === "elements")
    return { ...content, openContent: extendedOpenContent(content.openContent, open, node, context) };
  const particle = nothing();
  return { kind: "elements", mixed, particle, ownParticle: extended ? undefined : particle, openContent: open };
}

/** Undefined where the explicit content is empty. */
function explicitParticle(parent: SchemaNode, scope: Scope): Particle | undefined {
  const node = childOf(parent, ...MODEL_TAGS);
  const particle = node && buildParticle(node, scope);
  if (!node || node.tag === "group" || node.children.length > 0) return particle;
  return node.tag === "choice" && particle?.min !== 0 ? particle : undefined;
}

function extendedParticle(base: Particle, own: Particle, context: Context): Particle {
  const { reporter } = context;
  const [first, second] = [base.term, own.term];
  if (first.kind === "all" && second.kind === "all") {
    if (context.version === "1.0") {
      reporter.tolerate("cos-all-limited.1.2", "In XSD 1.0 an xs:all group cannot be extended.", own.position);
    } else if (base.min !== own.min) {
      const message = `An xs:all that extends another must have the same minOccurs, ${base.min}.`;
      reporter.tolerate("cos-particle-extend.3.1", message, own.position);
    }
    return { ...own, term: modelGroup(own, "all", [...first.particles, ...second.particles], context) };
  }
  if (first.kind === "all" || second.kind === "all") {
    const message = "An xs:all group must be the whole content of a type, so it cannot be joined with another group.";
    const isAlone = !isLeaf(first) && first.kind === "sequence" && first.particles.length === 0;
    reporter[isAlone ? "tolerate" : "error"]("cos-all-limited.1.2", message, own.position);
    return own;
  }
  return once(modelGroup({ ...own, documentation: undefined }, "sequence", [base, own], context));
}

function openContentOf(parent: SchemaNode, isEmpty: boolean, scope: Scope): OpenContent {
  const fallback = scope.use.defaultOpenContent;
  const applies = fallback && (!isEmpty || flagOf(fallback, "appliesToEmpty"));
  const node = childOf(parent, "openContent") ?? (applies ? fallback : undefined);
  if (node !== fallback && node && parent.tag === "restriction" && !childOf(parent, ...MODEL_TAGS)) {
    const message = "In a restriction, an xs:openContent must be followed by a model group, even an empty one.";
    scope.context.reporter.tolerate("s4s-elt-must-match", message, node.position);
  }
  return node && openContentIn(node, scope);
}

/** For `xs:openContent` and `xs:defaultOpenContent`. */
export function openContentIn(node: SchemaNode, scope: Scope): OpenContent {
  const mode = node.attributes.get("mode");
  const any = childOf(node, "any");
  if ((mode === "none") === (any !== undefined) && !node.faulty) {
    const message = 'An xs:openContent needs an xs:any, unless its mode is "none", when it may not have one.';
    scope.context.reporter.error(any ? "src-ct.4" : "src-ct.3", message, node.position);
  }
  if (!any || mode === "none") return undefined;
  return { mode: mode === "suffix" ? mode : "interleave", wildcard: buildWildcard(any, scope) };
}

function extendedOpenContent(
  base: OpenContent,
  own: NonNullable<OpenContent>,
  node: SchemaNode,
  context: Context,
): OpenContent {
  if (!base) return own;
  if (base.mode === "interleave" && own.mode === "suffix") {
    const message = "The base's open content is interleaved, so an extension may not make it a suffix.";
    context.reporter.tolerate("cos-ct-extends.1.4.3.2.2.3", message, node.position);
  }
  return { mode: own.mode, wildcard: union(own.wildcard, base.wildcard) };
}
