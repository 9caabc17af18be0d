import { addTo } from "../../runtime/xml/add-to.js";
import type { ElementDeclaration, Schema, TypeDefinition, Wildcard } from "../schema/components.js";
import { leavesOf } from "../schema/rules/occurrences.js";
import { namedIn, valueTypeOf } from "../schema/rules/type-derivation.js";
import { allowsNamespace } from "../schema/rules/wildcard-algebra.js";
import { substitutionGroup } from "./components.js";

function partsOf(type: TypeDefinition): readonly (TypeDefinition | undefined)[] {
  if (type.kind === "simple") return namedIn(type.definition);
  return [type.base, valueTypeOf(type), ...type.attributeUses.map(({ declaration }) => declaration.type)];
}

/** The elements and types that a valid document with one of these roots can have. A lax wildcard needs none of them. */
export function reachableFrom(roots: readonly ElementDeclaration[], schema: Schema): Set<object> {
  const derived = new Map<TypeDefinition | undefined, TypeDefinition[]>();
  for (const type of schema.namespaces.flatMap(({ types }) => types)) {
    let [base] = type.kind === "complex" || type.definition?.kind === "restriction" ? partsOf(type) : [];
    while (base?.redefinedName) [base] = partsOf(base);
    if (base && !base.builtin) addTo(derived, base, type);
  }
  const globals = schema.namespaces.flatMap(({ elements }) => elements);
  const demandedBy = (wildcard: Wildcard): ElementDeclaration[] =>
    wildcard.process === "strict" ? globals.filter(({ name }) => allowsNamespace(wildcard, name.namespace)) : [];

  const attributeTypes = schema.namespaces.flatMap(({ attributes }) => attributes.map(({ type }) => type));
  const reached = new Set<ElementDeclaration | TypeDefinition>([...roots, ...attributeTypes]);
  for (const component of reached) {
    if (component.kind === "element") {
      // xsi:type can name any type derived from the declared one.
      const types = new Set([component.type, ...component.alternatives.map(({ type }) => type)]);
      for (const type of types) {
        reached.add(type);
        for (const other of derived.get(type) ?? []) types.add(other);
      }
      continue;
    }
    for (const part of partsOf(component)) if (part) reached.add(part);
    if (component.kind === "simple" || component.builtin || component.content.kind !== "elements") continue;
    const { particle, openContent } = component.content;
    for (const term of [
      ...leavesOf(particle).map(({ term }) => term),
      ...(openContent ? [openContent.wildcard] : []),
    ]) {
      for (const element of term.kind === "element" ? substitutionGroup(term) : demandedBy(term)) reached.add(element);
    }
  }
  // XPath can name any simple type.
  if (schema.version === "1.1") {
    const simple = new Set(schema.namespaces.flatMap(({ types }) => types.filter(({ kind }) => kind === "simple")));
    for (const type of simple) for (const part of partsOf(type)) if (part) simple.add(part);
    for (const type of simple) reached.add(type);
  }
  return reached;
}
