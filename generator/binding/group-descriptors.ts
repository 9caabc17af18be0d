// No document needs the named groups, since the types have them spelled out. A schema that is loaded at run time on top
// of these bindings may refer to one.
import type { GroupDescriptor, SchemaData } from "../../runtime/model/descriptors.js";
import { recordUnlessEmpty } from "../common/records.js";
import type {
  AttributeSet,
  ElementDeclaration,
  ModelGroup,
  SchemaNamespace,
  TypeDefinition,
} from "../schema/components.js";
import { isLeaf, leavesOf } from "../schema/rules/occurrences.js";
import { describeBounds, describeLeaf, describeUse, describeWildcard } from "./descriptors.js";
import { type References, sparse } from "./references.js";

export interface GroupSetting {
  readonly names: References;
  /** The groups that a name leads to. One that has been redefined still has its name, and is not among them. */
  readonly named: ReadonlySet<ModelGroup>;
  /** Whether the bindings hold a component. */
  readonly isBound: (component: ElementDeclaration | TypeDefinition) => boolean;
}

/** Leaves out a group that needs something which the bindings lack. */
export function describeGroups(
  namespace: SchemaNamespace,
  { names, named, isBound }: GroupSetting,
): Pick<SchemaData, "groups" | "attributeGroups"> {
  function describeGroup({ kind, particles }: ModelGroup): GroupDescriptor {
    const members = particles.map((particle): GroupDescriptor => {
      const { term } = particle;
      const bounds = describeBounds(particle);
      if (isLeaf(term)) return { ...describeLeaf(term, names), ...bounds };
      return named.has(term) ? { group: names.name(term.name!), ...bounds } : { ...bounds, ...describeGroup(term) };
    });
    return { [kind]: members } as unknown as GroupDescriptor;
  }

  const describeAttributes = ({ attributeUses, attributeWildcard }: AttributeSet): object =>
    sparse<object>({
      attributes: attributeUses.map((use) => describeUse(use, names)),
      anyAttribute: attributeWildcard && describeWildcard(attributeWildcard),
    });

  const isWhole = ({ particles }: ModelGroup): boolean =>
    particles
      .flatMap((particle) => leavesOf(particle))
      .every(
        ({ term }) =>
          term.kind === "wildcard" || [term, term.type, ...term.alternatives.map(({ type }) => type)].every(isBound),
      );
  const groups = namespace.groups.filter(isWhole).map((group) => [group.name!.local, describeGroup(group)] as const);
  const attributeGroups = [...namespace.attributeGroups]
    .filter(([, { attributeUses }]) => attributeUses.every(({ declaration }) => isBound(declaration.type)))
    .map(([local, group]) => [local, describeAttributes(group)] as const);
  return {
    groups: recordUnlessEmpty(groups),
    attributeGroups: recordUnlessEmpty(attributeGroups),
  };
}
