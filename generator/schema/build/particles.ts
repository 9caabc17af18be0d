import type { ExpandedName } from "../../../runtime/xml/expanded-name.js";
import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { Definition } from "../assembly/definitions.js";
import type { Component, ModelGroup, Particle } from "../components.js";
import { componentOf, countOf, type SchemaNode } from "../grammar/schema-node.js";
import { checkExpansion, checkTotalExpansion } from "../limits.js";
import { checkConsistentDeclarations } from "../rules/consistent-declarations.js";
import { contentRestrictionFault } from "../rules/content-restriction.js";
import { isLeaf, type Range } from "../rules/occurrences.js";
import { scopeOf, type Context, type Scope } from "./build-context.js";
import { elementTerm } from "./elements.js";
import { existingComponent, readReference, resolve } from "./resolve-references.js";
import { buildWildcard } from "./wildcards.js";
import { withDataOfInlineSchema } from "./wsdl-conventions.js";

/** Undefined where the group is being built, and so holds itself. */
export function globalGroup(definition: Definition, context: Context): ModelGroup | undefined {
  const { node, name, redefines } = definition;
  return context.groups.get(definition, node.position, () => {
    const gaps = context.progress.gaps;
    const [body] = node.children;
    if (node.faulty) context.progress.gaps++;
    const built = body
      ? buildGroup(body, scopeOf(definition, context), name)
      : modelGroup(node, "sequence", [], context);
    const group = Object.assign(built, { documentation: node.documentation ?? built.documentation });
    const original = redefines?.references.length === 0 ? globalGroup(redefines.original, context) : undefined;
    countModel(once(group), node.position, context);
    context.later.check.push(() => checkConsistentDeclarations(once(group), context));
    if (original && context.progress.gaps === gaps)
      context.later.check.push(() => checkRedefinition(group, original, context));
    return group;
  });
}

function checkRedefinition(group: ModelGroup, original: ModelGroup, context: Context): void {
  const fault = contentRestrictionFault({ particle: once(group) }, { particle: once(original) }, context);
  if (!fault) return;
  const message = `A redefined group must refer to its original or restrict it: ${fault.reason}.`;
  context.reporter.tolerate("src-redefine.6.2.2", message, group.position);
}

export function once(term: ModelGroup): Particle {
  return { position: term.position, source: term.source, documentation: undefined, min: 1, max: 1, term };
}

export function modelGroup(
  { position, source, documentation }: Component,
  kind: ModelGroup["kind"],
  particles: readonly Particle[],
  context: Context,
  name?: ExpandedName,
): ModelGroup {
  const size = sizeOfGroup(particles, context);
  checkExpansion(size, "particles", position);
  context.particleCount.written += particles.length;
  const group = { position, source, documentation, kind, name, particles };
  context.sizes.set(group, size);
  return group;
}

function sizeOf(term: Particle["term"], context: Context): number {
  if (isLeaf(term)) return 1;
  let size = context.sizes.get(term);
  if (size === undefined) context.sizes.set(term, (size = sizeOfGroup(term.particles, context)));
  return size;
}

function sizeOfGroup(particles: readonly Particle[], context: Context): number {
  return particles.reduce((sum, { term }) => sum + sizeOf(term, context), 1);
}

/** Takes note of a model that the checks will walk in its expanded form. */
export function countModel({ term }: Particle, at: SourcePosition, context: Context): void {
  const total = context.particleCount;
  total.expanded += sizeOf(term, context);
  context.meter?.countMembers(sizeOf(term, context), at);
  checkTotalExpansion(total.written, total.expanded, at);
}

/** For `xs:element`, `xs:any`, `xs:group` and the compositors. Undefined where it may not occur at all. */
export function buildParticle(node: SchemaNode, scope: Scope): Particle | undefined {
  const { context } = scope;
  const range = rangeOf(node, context);
  const term = termOf(node, scope) ?? unknownTerm(node, context);
  if (term.kind === "all" && (range.max > 1 || (range.max === 0 && context.version === "1.0" && node.tag === "all"))) {
    context.reporter.error("cos-all-limited.1.2", "An xs:all group must have a maxOccurs of 1.", node.position);
  }
  return range.max === 0 ? undefined : { min: range.min, max: range.max, term, ...componentOf(node) };
}

function rangeOf({ attributes, position, faulty }: SchemaNode, { reporter }: Context): Range {
  const min = countOf(attributes.get("minOccurs") ?? "1");
  const text = attributes.get("maxOccurs") ?? "1";
  const max = text === "unbounded" ? Infinity : countOf(text);
  if (min <= max) return { min, max };
  const message = `minOccurs is ${min}, which is more than maxOccurs, ${max}.`;
  // A lone maxOccurs="0" plainly means that the particle is absent.
  if (!attributes.has("minOccurs")) reporter.tolerate("p-props-correct.2.1", message, position);
  else if (!faulty) reporter.error("p-props-correct.2.1", message, position);
  return { min: max, max };
}

function termOf(node: SchemaNode, scope: Scope): Particle["term"] | undefined {
  const { context } = scope;
  if (node.tag === "element") return elementTerm(node, scope);
  if (node.tag === "any") return buildWildcard(node, scope);
  if (node.tag !== "group") return context.progress.nested(node.position, () => buildGroup(node, scope));
  const reference = readReference(node.attributes.get("ref")!, node, scope);
  const existing = existingComponent("group", reference, scope);
  if (existing) return existing;
  const definition = resolve("group", reference, scope);
  const group = definition && globalGroup(definition, context);
  if (definition && !group) {
    context.reporter.error("mg-props-correct.2", `The group "${definition.name.local}" holds itself.`, node.position);
  }
  return group;
}

/** Keeps the place of a term that could not be resolved. It matches nothing, so it competes with nothing. */
function unknownTerm(node: SchemaNode, context: Context): Particle["term"] {
  context.progress.gaps++;
  return { ...componentOf(node), kind: "wildcard", variety: "only", namespaces: [], notNames: [], process: "skip" };
}

function buildGroup(node: SchemaNode, scope: Scope, name?: ExpandedName): ModelGroup {
  const kind = node.tag === "all" || node.tag === "choice" ? node.tag : "sequence";
  const particles = node.children.flatMap((child) => buildParticle(child, scope) ?? []);
  for (const particle of particles) checkAllLimits(kind, particle, scope.context);
  return modelGroup(
    node,
    kind,
    kind === "sequence" ? withDataOfInlineSchema(particles) : particles,
    scope.context,
    name,
  );
}

/** cos-all-limited. */
function checkAllLimits(parent: ModelGroup["kind"], { term, min, max, position }: Particle, context: Context): void {
  const { reporter } = context;
  if (parent !== "all") {
    const message = `An xs:all group must be the whole content of a type, and may not stand in an xs:${parent}.`;
    if (term.kind === "all") reporter.error("cos-all-limited.1.2", message, position);
  } else if (!isLeaf(term) && (term.kind !== "all" || min !== 1 || max !== 1)) {
    reporter.error(
      "cos-all-limited.2",
      "A group in an xs:all must itself be an xs:all, and occur exactly once.",
      position,
    );
  } else if (max > 1 && context.version === "1.0") {
    reporter.tolerate("cos-all-limited.2", "In XSD 1.0 an element in an xs:all may occur at most once.", position);
  }
}
