import type { AttributeUse, ComplexTypeDefinition, ElementDeclaration } from "../schema/components.js";
import type { ClassBinding, PropertyBinding } from "./bindings.js";
import { addChildProperties, recordTerms, reuseProperties } from "./child-properties.js";
import { fitsInto } from "./components.js";
import { type ContentNode, contentTree, writingOrder } from "./content-tree.js";
import { addProperty, inheritedProperties } from "./property.js";
import { stemFor } from "./words.js";

/** Which property holds each part of one complex type, be it the class's own or inherited. */
export interface ClassMembers {
  /** The content that the type adds to its base's, or all of it if it is a restriction. */
  readonly tree: ContentNode | undefined;
  /** For that content, in the order of writing. */
  readonly ownChildren: readonly PropertyBinding[];
  /** `ownChildren`, preceded by the children of the type that it extends. */
  readonly children: readonly PropertyBinding[];
  readonly mixed: PropertyBinding | undefined;
  readonly openContent: PropertyBinding | undefined;
  readonly value: PropertyBinding | undefined;
  readonly attributes: ReadonlyMap<AttributeUse, PropertyBinding>;
  readonly otherAttributes: PropertyBinding | undefined;
}

type Content = Omit<ClassMembers, "attributes" | "otherAttributes">;
const NO_CONTENT: Content = {
  tree: undefined,
  ownChildren: [],
  children: [],
  mixed: undefined,
  openContent: undefined,
  value: undefined,
};

function bindContent(
  owner: ClassBinding,
  base: ClassMembers | undefined,
  holdsEntries: (head: ElementDeclaration) => boolean,
): Content {
  const { content, derivation } = owner.type;
  const inherited = inheritedProperties(owner);
  if (content.kind === "empty") return NO_CONTENT;
  if (content.kind === "simple") {
    const reusable = base?.value && fitsInto(content.type, base.value.simpleType!) ? base.value : undefined;
    return {
      ...NO_CONTENT,
      value: reusable ?? addProperty(owner, "value", "Value", { simpleType: content.type, sources: [owner.type] }),
    };
  }
  const extended = derivation === "extension" ? base : undefined;
  const particle = extended ? content.ownParticle : content.particle;
  const tree = particle && contentTree(particle);
  const many = { min: 0, max: Infinity };
  const mixed = content.mixed
    ? (inherited.find((property) => property.mixed) ??
      addProperty(owner, "child", "Content", { ...many, shape: "entry", mixed: true }))
    : undefined;
  if (tree && mixed) tree.property = mixed;
  else if (tree) {
    // An extension can take up again what a restriction before it has dropped.
    const active = new Set(base?.children);
    const dormant = inherited.filter((property) => property.role === "child" && !active.has(property));
    const candidates = extended
      ? dormant
      : [...active].filter((property) => property !== base?.openContent).concat(dormant);
    if (candidates.length) reuseProperties(tree, candidates);
    addChildProperties(owner, tree, holdsEntries);
  }
  if (tree) recordTerms(tree);
  const openContent =
    content.openContent &&
    (mixed ?? base?.openContent ?? addProperty(owner, "child", "OpenContent", { ...many, shape: "any" }));
  openContent?.terms.push(content.openContent!.wildcard);
  const ownChildren = [...new Set([...(tree ? writingOrder(tree) : []), mixed, openContent])].filter(
    (one) => one !== undefined,
  );
  return {
    ...NO_CONTENT,
    tree,
    mixed,
    openContent,
    ownChildren,
    children: [...new Set([...(extended?.children ?? []), ...ownChildren])],
  };
}

function bindAttributes(owner: ClassBinding, base: ClassMembers | undefined): Map<AttributeUse, PropertyBinding> {
  const inherited = new Map(
    inheritedProperties(owner)
      .reverse()
      .map((property) => [property.attribute?.declaration.name.key, property]),
  );
  return new Map(
    owner.type.attributeUses.map((attribute) => {
      const { declaration, required } = attribute;
      const namesake = inherited.get(declaration.name.key);
      const property =
        base?.attributes.get(attribute) ??
        (namesake && fitsInto(declaration.type, namesake.simpleType!) ? namesake : undefined) ??
        addProperty(owner, "attribute", stemFor(declaration.name.local, owner.module.naming), {
          attribute,
          simpleType: declaration.type,
          min: Number(required),
          sources: [attribute, declaration],
        });
      return [attribute, property];
    }),
  );
}

/** Gives a class its properties. Those of its base must be there already. */
export function bindMembers(
  owner: ClassBinding,
  base: ClassMembers | undefined,
  holdsEntries: (head: ElementDeclaration) => boolean,
): ClassMembers {
  const { attributeWildcard }: ComplexTypeDefinition = owner.type;
  const content = bindContent(owner, base, holdsEntries);
  const attributes = bindAttributes(owner, base);
  const otherAttributes =
    attributeWildcard &&
    (inheritedProperties(owner).find(({ role }) => role === "otherAttributes") ??
      addProperty(owner, "otherAttributes", "OtherAttributes", { min: 0, sources: [attributeWildcard] }));
  return { ...content, attributes, otherAttributes };
}
