import { addTo } from "../../runtime/xml/add-to.js";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import { sortedBy } from "../common/ordering.js";
import type { ElementDeclaration } from "../schema/components.js";
import type { NamedType, Observations, Owner, Place, Shape } from "./observations.js";
import { Partition } from "./partition.js";

/** The places whose elements share one declaration. */
export interface Declaration {
  readonly name: ExpandedName;
  readonly isGlobal: boolean;
  /** Where the name has several kinds of content, a parent of this kind. */
  readonly within: ExpandedName | undefined;
  readonly shape: Shape;
  readonly nillable: boolean;
  readonly head: ElementDeclaration | undefined;
  /** Whether xsi:type gave it a type that no inferred one can be the base of. */
  readonly takesAnyType: boolean;
  readonly family: Family | undefined;
}

/** Types that xsi:type named, with the elements that had them. They need one base. */
export interface Family {
  readonly types: readonly NamedType[];
  readonly elements: readonly Owner[];
}

/** Decides which elements of one name are the same thing. */
export function declarationsOf(seen: Observations): Map<Place, Declaration> {
  const places = sortedBy(seen.places, ({ name, owner }) => `${name.key} ${owner?.id ?? ""}`);
  const byName = new Map<string, Place[]>();
  for (const place of places) addTo(byName, place.name.key, place);
  const open = new Set(places.filter(({ hasKnownType }) => hasKnownType).map(({ name }) => name.key));
  const families = familiesOf(
    places.filter(({ name }) => !open.has(name.key)),
    seen,
  );
  const familyOf = new Map(
    families.flatMap((family) => family.elements.map(({ name }) => [name.key, family] as const)),
  );

  const same = new Partition<Place>();
  const global = new Set(seen.globalPlaces.values());
  for (const { types, elements } of families) {
    // What its types have in common moves to their base, which may be in another namespace.
    const owners = [...elements, ...types];
    const children = owners.flatMap((owner) => [...owner.places.values()]);
    same.joinBy(children, ({ name }) => [name.key]);
    const isSpread = new Set(owners.map(({ name }) => name.namespace)).size > 1;
    for (const child of children) if (isSpread && child.name.namespace) global.add(child);
  }
  // Within xs:anyType, only global declarations apply.
  for (const key of open) for (const child of seen.elements.get(key)?.places.values() ?? []) global.add(child);

  const declarations = new Map<Place, Declaration>();
  for (const [key, namesakes] of byName) {
    same.join(open.has(key) || familyOf.has(key) ? namesakes : namesakes.filter((place) => global.has(place)));
    joinAlike(namesakes, same);
    const groups = same
      .groups(namesakes)
      .map((group) => ({ group, shape: seen.merged(group.map(({ shape }) => shape)) }));
    const kinds = groups.filter(({ shape }) => shape.attributes.size > 0 || hasChildren(shape)).length;
    for (const { group, shape } of groups) {
      const isGlobal = group.some((place) => global.has(place));
      const declaration = {
        name: group[0]!.name,
        isGlobal,
        within: kinds > 1 && !isGlobal ? group[0]!.owner!.name : undefined,
        shape,
        nillable: group.some(({ nillable }) => nillable),
        head: lowestHead(group.flatMap(({ heads }) => [...heads])),
        takesAnyType: open.has(key),
        family: familyOf.get(key),
      };
      for (const place of group) declarations.set(place, declaration);
    }
  }
  return declarations;
}

export function hasChildren({ order }: Shape): boolean {
  return order.names.size > 0;
}

function familiesOf(places: readonly Place[], seen: Observations): Family[] {
  const kin = new Partition<Owner>();
  const elements = new Set<Owner>();
  for (const { name, types } of places.filter(({ types }) => types.size > 0)) {
    elements.add(seen.element(name.key));
    kin.join([seen.element(name.key), ...types]);
  }
  const types = sortedBy(seen.types.values(), ({ id }) => id);
  const groups = kin.groups([...elements, ...types]).filter(([first]) => elements.has(first!));
  return groups.map((owners) => ({
    elements: owners.filter((owner) => elements.has(owner)),
    types: owners.filter((owner): owner is NamedType => !elements.has(owner)),
  }));
}

/** Elements of one name are alike if they share a child or, having none, an attribute. Plain texts stay apart. */
function joinAlike(namesakes: readonly Place[], same: Partition<Place>): void {
  const parents = namesakes.filter(({ shape }) => hasChildren(shape));
  same.joinBy(parents, ({ shape }) => shape.order.names);
  // Where there is one kind of parent, the others are taken for it if they could be: empty, or text in mixed content.
  const isOneKind = same.groups(parents).length === 1;
  const isMixed = parents.some(({ shape }) => shape.hasText);
  const leaves = namesakes.filter(({ shape }) => !hasChildren(shape));
  const fitting = new Set(leaves.filter(({ shape }) => isOneKind && (isMixed || !shape.hasText)));
  if (isOneKind) same.join([parents[0]!, ...fitting]);
  same.joinBy(
    leaves.filter((leaf) => !fitting.has(leaf)),
    ({ shape }) => shape.attributes.keys(),
  );
}

/** A member of a group may also stand where that group's heads do, so the deepest serves for most. */
function lowestHead(heads: readonly ElementDeclaration[]): ElementDeclaration | undefined {
  const depthOf = ({ heads: [head] }: ElementDeclaration): number => (head ? depthOf(head) + 1 : 0);
  return sortedBy(heads, ({ name }) => name.key).sort((a, b) => depthOf(b) - depthOf(a))[0];
}
