import type { ComplexType } from "../../runtime/model/complex-type.js";
import type { PropertyKind } from "../../runtime/model/descriptors.js";
import { stemOf, type XmlObject } from "../../runtime/objects/xml-object.js";
import type { ClassBinding, PropertyBinding } from "../binding/bindings.js";
import { recordTerms } from "../binding/child-properties.js";
import type { ClassMembers } from "../binding/class-members.js";
import { type ContentNode, contentTree, occurrences } from "../binding/content-tree.js";
import { addProperty, inheritedProperties } from "../binding/property.js";
import type { Surroundings } from "./restate-module.js";

/**
 * What `bindMembers` decided for a class that exists, read from its descriptor and its accessors. Deciding again could give
 * other names, after a rename or with another release.
 */
export function adoptMembers(
  owner: ClassBinding,
  base: ClassMembers | undefined,
  { descriptor, class: Class }: ComplexType,
  keys: Surroundings["keys"],
): ClassMembers {
  const { content, derivation, attributeUses, attributeWildcard } = owner.type;
  const instance = Object.create(Class.prototype as object) as XmlObject;
  const byKey = new Map(inheritedProperties(owner).map((property) => [property.key, property]));
  function property(key: string, role: PropertyBinding["role"], details: Partial<PropertyBinding>): PropertyBinding {
    if (!byKey.has(key)) byKey.set(key, addProperty(owner, role, stemOf(instance, key)!, { ...details, key }));
    return byKey.get(key)!;
  }
  const child = ([key, kind]: [string, PropertyKind]): PropertyBinding =>
    property(key, "child", {
      shape: kind.replace("[]", "") as PropertyBinding["shape"],
      min: 0,
      max: kind.endsWith("[]") ? Infinity : 1,
      mixed: key === descriptor.mixed,
    });
  const ownChildren = Object.entries(descriptor.children ?? {}).map(child);

  function assign(node: ContentNode): void {
    const { particle } = node;
    const key = keys.get(particle) ?? (particle.term.kind === "element" ? particle.term.name.local : undefined);
    if (key === undefined) return node.children.forEach(assign);
    node.property = byKey.get(key)!;
    if (node.property.owner === owner) node.property.sources.push(particle, particle.term);
  }
  const elements = content.kind === "elements" ? content : undefined;
  const tree = elements?.ownParticle && contentTree(elements.ownParticle);
  if (tree) {
    assign(tree);
    recordTerms(tree);
    for (const [held, { min }] of occurrences(tree)) if (held.owner === owner) held.min = min;
  }
  const openContent = byKey.get(descriptor.openContent?.property ?? "");
  openContent?.terms.push(elements!.openContent!.wildcard);

  const extended = derivation === "extension" ? base : undefined;
  const { value, anyAttribute } = descriptor;
  const attributes = attributeUses.map((attribute) => {
    const details = { attribute, simpleType: attribute.declaration.type, min: Number(attribute.required) };
    return [
      attribute,
      base?.attributes.get(attribute) ?? property(keys.get(attribute)!, "attribute", details),
    ] as const;
  });
  return {
    tree,
    ownChildren,
    children: [...new Set([...(extended?.children ?? []), ...ownChildren])],
    mixed: byKey.get(descriptor.mixed ?? ""),
    openContent,
    value:
      value && content.kind === "simple"
        ? property(value.property ?? "value", "value", { simpleType: content.type })
        : extended?.value,
    attributes: new Map(attributes),
    otherAttributes:
      attributeWildcard &&
      (anyAttribute
        ? property(anyAttribute.property ?? "otherAttributes", "otherAttributes", { min: 0 })
        : base?.otherAttributes),
  };
}
