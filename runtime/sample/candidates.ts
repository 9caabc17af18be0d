// What can stand at a place in a document.
import { once } from "../operations/reflect/lazy.js";
import type {
  ElementParticleView,
  ElementView,
  Name,
  SchemaView,
  TypeView,
  WildcardParticleView,
  WildcardView,
} from "../operations/reflect/views.js";

export type Leaf = ElementParticleView | WildcardParticleView;

/** A wildcard may admit thousands of elements, and each that is considered has to be linked. */
const MOST_FOR_A_WILDCARD = 32;

const byLeaf = new WeakMap<Leaf, readonly ElementView[]>();

export function isConcrete(type: TypeView): boolean {
  return type.kind === "simple" || !type.isAbstract;
}

export function concreteMembers(head: ElementView): ElementView[] {
  return [head, ...head.substitutes].filter(({ isAbstract }) => !isAbstract);
}

/** The declared elements that a sample may use for a particle. A wildcard needs one only if it is strict. */
export function elementsFor(schema: SchemaView, leaf: Leaf): readonly ElementView[] {
  return once(byLeaf, leaf, () => {
    if (leaf.kind === "wildcard") {
      const declared = leaf.wildcard.process === "strict" ? schema.elements : [];
      return declared.filter((one) => !one.isAbstract && leaf.wildcard.allows(one.name)).slice(0, MOST_FOR_A_WILDCARD);
    }
    const { kind, elements } = leaf.property;
    // By name, since a content model may declare one element twice.
    const held = new Set(elements.map(({ name }) => name.key));
    const members = concreteMembers(leaf.element).filter(({ name }) => held.has(name.key));
    // A bare value cannot say which element it is.
    return kind === "element" && members[0]?.type.kind === "simple" ? members.slice(0, 1) : members;
  });
}

/** The types that an element has unless an `xsi:type` says otherwise; for an abstract one, those that stand in for it. */
export function usualTypes({ type, alternatives, derivedTypes }: ElementView): TypeView[] {
  const fallback = alternatives.find(({ test }) => test === undefined)?.type ?? type;
  const declared = [fallback, ...alternatives.map((one) => one.type)];
  return [...new Set(declared)].flatMap((one): TypeView[] =>
    one.kind === "simple" || !one.isAbstract
      ? [one]
      : derivedTypes.filter((derived) => isConcrete(derived) && one.derivedTypes.includes(derived)),
  );
}

/** A name that a wildcard admits, and that nothing declares. */
export function freeName(schema: SchemaView, wildcard: WildcardView): Omit<Name, "key"> | undefined {
  return (wildcard.namespaces ?? ["https://example.org/extension", "https://example.org/other"])
    .flatMap((namespace) => ["extension", "extension-2"].map((local) => ({ namespace, local })))
    .find((name) => wildcard.allows(name) && !schema.element(name));
}
