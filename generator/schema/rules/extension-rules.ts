import type { SourcePosition } from "../../diagnostics/diagnostic.js";
import type { ComplexTypeDefinition, ElementDeclaration, Particle, TypeDefinition } from "../components.js";
import { describeType } from "../names.js";
import { leavesOf } from "./occurrences.js";
import type { RuleContext } from "./rule-context.js";
import { isDerived } from "./type-derivation.js";

/** cos-ct-extends.1.5: what a restriction took away, an extension may not bring back with another type. */
export function checkNothingReturns(
  type: ComplexTypeDefinition,
  base: ComplexTypeDefinition,
  context: RuleContext,
): void {
  const inherited = new Set(base.attributeUses);
  const attributes = type.attributeUses.filter((use) => !inherited.has(use)).map((use) => use.declaration);
  const elements = elementsOf(type.content.kind === "elements" ? type.content.ownParticle : undefined);
  const report = (what: string, ancestor: TypeDefinition, at: SourcePosition): void => {
    const message = `The ${what} was in ${describeType(ancestor)} with another type, so an extension may not add it.`;
    context.reporter.tolerate("cos-ct-extends.1.5", message, at);
  };
  for (const ancestor of restrictedAncestors(base)) {
    const attributeTypes = new Map(
      ancestor.attributeUses.map(({ declaration }) => [declaration.name.key, declaration.type]),
    );
    for (const { name, type, position } of attributes) {
      const former = attributeTypes.get(name.key);
      if (former && !isDerived(type, former, [], context)) report(`attribute "${name.local}"`, ancestor, position);
    }
    const formerElements = elementsOf(ancestor.content.kind === "elements" ? ancestor.content.particle : undefined);
    const elementTypes = new Map(formerElements.map(({ name, type }) => [name.key, type]));
    for (const { name, type, position } of elements) {
      const former = elementTypes.get(name.key);
      if (former && !isDerived(type, former, [], context)) report(`element "${name.local}"`, ancestor, position);
    }
  }
}

function restrictedAncestors(start: ComplexTypeDefinition): ComplexTypeDefinition[] {
  const ancestors: ComplexTypeDefinition[] = [];
  for (let type = start; type.base?.kind === "complex" && !type.base.builtin; type = type.base) {
    if (type.derivation === "restriction") ancestors.push(type.base);
  }
  return ancestors;
}

function elementsOf(particle: Particle | undefined): ElementDeclaration[] {
  return particle ? leavesOf(particle).flatMap(({ term }) => (term.kind === "element" ? term : [])) : [];
}
