import type * as data from "../../runtime/model/descriptors.js";
import { parseNameKey } from "../../runtime/xml/expanded-name.js";
import type * as xsd from "../schema/components.js";
import { isLeaf, type Leaf } from "../schema/rules/occurrences.js";
import { valueTypeOf } from "../schema/rules/type-derivation.js";
import { storedText } from "../schema/stored-text.js";
import { type ClassBinding, kindOf, type PropertyBinding } from "./bindings.js";
import type { ClassMembers } from "./class-members.js";
import { isAnyType } from "./components.js";
import type { ContentNode } from "./content-tree.js";
import { type References, sparse, typeKey } from "./references.js";

function valueConstraint(
  constraint: xsd.ValueConstraint | undefined,
  type: xsd.TypeDefinition,
): data.ValueConstraintDescriptor {
  if (!constraint) return {};
  const simple = valueTypeOf(type);
  return { [constraint.kind]: simple ? storedText(simple, constraint.text, constraint.namespaces) : constraint.text };
}

export function describeWildcard({ variety, namespaces, notNames, process }: xsd.Wildcard): data.WildcardDescriptor {
  return {
    ...(variety === "only" && { only: namespaces }),
    ...sparse<data.WildcardDescriptor>({ not: variety === "not" && namespaces, notNames, process }),
  };
}

function identityConstraint(constraint: xsd.IdentityConstraint, names: References): data.IdentityConstraintDescriptor {
  const step = (key: string): string => names.name(parseNameKey(key));
  const paths = (alternatives: readonly xsd.IdentityPath[]): string =>
    alternatives
      .map(({ anyDepth, steps, attribute }) => {
        const all = [...steps.map(step), ...(attribute === undefined ? [] : [`@${step(attribute)}`])];
        return (anyDepth ? ".//" : "") + (all.join("/") || ".");
      })
      .join("|");
  const { kind, name, selector, fields, refer } = constraint;
  return sparse<data.IdentityConstraintDescriptor>({
    kind,
    name: names.name(name),
    selector: paths(selector),
    fields: fields.map(paths),
    refer: refer && names.name(refer.name),
  });
}

export function describeElement(
  element: xsd.ElementDeclaration,
  names: References,
  heads: readonly xsd.ElementDeclaration[] = [],
): data.GlobalElementDescriptor {
  if (element.alternatives.length) names.usesXPath = true;
  return sparse<data.GlobalElementDescriptor>({
    type: names.type(element.type),
    abstract: element.abstract,
    substitutes: heads.map(({ name }) => names.global(name)),
    nillable: element.nillable,
    ...valueConstraint(element.valueConstraint, element.type),
    block: element.block,
    constraints: element.identityConstraints.map((constraint) => identityConstraint(constraint, names)),
    alternatives: element.alternatives.map(({ test, type }) => ({
      ...(test && { when: names.test(test) }),
      type: names.type(type),
    })),
  });
}

export function describeAttribute(
  { type }: xsd.AttributeDeclaration,
  use: Pick<xsd.AttributeUse, "valueConstraint" | "inheritable">,
  names: References,
): data.AttributeDeclarationDescriptor {
  return sparse<data.AttributeDeclarationDescriptor>({
    type: names.type(type),
    ...valueConstraint(use.valueConstraint, type),
    inheritable: use.inheritable,
  });
}

function keyUnless(usual: string | undefined, { key }: PropertyBinding): { property?: string } {
  return key === usual ? {} : { property: key };
}

export function describeUse(use: xsd.AttributeUse, names: References): data.AttributeDescriptor {
  const { declaration, required } = use;
  return {
    name: declaration.global ? names.global(declaration.name) : names.name(declaration.name),
    ...describeAttribute(declaration, use, names),
    ...(required && { required }),
  };
}

export function describeBounds({ min, max }: xsd.Particle): { min?: number; max?: number } {
  return { ...(min !== 1 && { min }), ...(max !== 1 && { max }) };
}

export function describeLeaf(term: Leaf, names: References): data.ParticleDescriptor {
  if (term.kind === "wildcard") return { any: describeWildcard(term) };
  return term.global
    ? { ref: names.global(term.name) }
    : { element: names.name(term.name), ...describeElement(term, names) };
}

function describeParticle({ particle, children, property }: ContentNode, names: References): data.ParticleDescriptor {
  const { term } = particle;
  const rest = {
    ...describeBounds(particle),
    ...(property && keyUnless(term.kind === "element" ? term.name.local : undefined, property)),
  };
  if (isLeaf(term)) return { ...describeLeaf(term, names), ...rest };
  const members = children.map((child) => describeParticle(child, names));
  // A group that occurs once inside one of its own kind adds nothing.
  const flat = members.flatMap((member) =>
    Object.keys(member).join() === term.kind ? (Object.values(member)[0] as data.ParticleDescriptor[]) : [member],
  );
  return { ...rest, [term.kind]: flat } as data.ParticleDescriptor;
}

export function describeComplexType(
  binding: ClassBinding,
  members: ClassMembers,
  names: References,
): data.ComplexTypeDescriptor {
  const { type, base } = binding;
  const { content, attributeWildcard, derivation } = type;
  const inherited = new Set(base?.type.attributeUses);
  const present = new Set(type.attributeUses.map(({ declaration }) => declaration.name.key));
  const extended = derivation === "extension" ? base?.type : undefined;
  const open = content.kind === "elements" ? content.openContent : undefined;
  const baseName =
    type.base && (derivation === "extension" || !isAnyType(type.base)) && (names.type(type.base) as string);
  return sparse<data.ComplexTypeDescriptor>({
    class: typeKey(binding).replace("#", "") !== binding.name && binding.name,
    extends: derivation === "extension" && baseName,
    restricts: derivation === "restriction" && baseName,
    abstract: type.abstract,
    block: type.block,
    value: content.kind === "simple" &&
      extended?.content.kind !== "simple" && { type: names.type(content.type), ...keyUnless("value", members.value!) },
    mixed: members.mixed?.key,
    content: members.tree && describeParticle(members.tree, names),
    openContent: open && { mode: open.mode, ...describeWildcard(open.wildcard), property: members.openContent!.key },
    children:
      members.ownChildren.length > 0 &&
      Object.fromEntries(members.ownChildren.map((property) => [property.key, kindOf(property)])),
    attributes: type.attributeUses
      .filter((use) => !inherited.has(use))
      .map((use) => ({
        ...describeUse(use, names),
        ...keyUnless(use.declaration.name.local, members.attributes.get(use)!),
      })),
    prohibited: [...inherited]
      .filter(({ declaration }) => !present.has(declaration.name.key))
      .map(({ declaration }) => names.name(declaration.name)),
    anyAttribute: attributeWildcard &&
      attributeWildcard !== extended?.attributeWildcard && {
        ...describeWildcard(attributeWildcard),
        ...keyUnless("otherAttributes", members.otherAttributes!),
      },
    assertions: type.assertions.map((test) => names.test(test)),
  });
}
