import { impliedElement, placeByName, placeEntry } from "../../model/choose-element.js";
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement, Type } from "../../model/components.js";
import { derivesFrom } from "../../model/derivation.js";
import { describeValue } from "../../model/messages.js";
import type { Registry } from "../../model/registry.js";
import { ELEMENT, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { isEntry } from "../../objects/generic.js";
import { ownOccurrence } from "../../objects/match-slots.js";
import type { Occurrence, StreamedElement } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";

/** One element on the way from the root to a member. */
export interface Step {
  readonly placement: Placement;
  readonly value: unknown;
  /** That of an entry. */
  readonly occurrence?: Occurrence | undefined;
  /** If a stream read it: where, and in which object. */
  readonly read?: StreamedElement;
  readonly parent?: object;
}

function declaredIn({ layout }: ComplexType): Placement[] {
  return layout.properties.flatMap(({ placements }) => [...placements.values()]);
}

/** The place for an instance among a type's own children. Where a name stands twice, members belong to the list. */
function placeInstance(
  registry: Registry,
  parent: ComplexType,
  member: XmlObject,
  type: ComplexType,
): Placement | undefined {
  const declared = declaredIn(parent);
  const elements = declared.map(({ element }) => element);
  const implied = [elements, registry.globalElements()].map((among) => impliedElement(registry, type, among));
  const own = fieldsOf(member)[ELEMENT];
  // Another element must not be taken in place of a choice that is the caller's to make.
  const names = [own, ...implied.map((element) => (element instanceof Invalid ? undefined : element?.name))];
  for (const name of implied[0] instanceof Invalid ? [own] : names) {
    const listed = declared.find(({ element, property }) => property.list && element.name.key === name?.key);
    const placement = listed ?? (name && parent.layout.model?.placementOf(name));
    if (placement && (placement.wildcard || derivesFrom(type, placement.element.type))) return placement;
  }
  return undefined;
}

/** A declaration says more of a member than a wildcard does, and a narrow one more than a wide one. */
function closeness({ wildcard, holder }: Placement): number {
  let depth = wildcard ? 0 : 1;
  for (let at: Type | undefined = holder.type; at && !wildcard; at = at.base) depth++;
  return depth;
}

/** The way that a streamed member came, if it fits this root. */
function routeRead(registry: Registry, root: ComplexType, member: XmlObject): Step[] | undefined {
  const lineage = fieldsOf(member)[OCCURRENCE]?.lineage ?? [];
  if (lineage.length < 2 || lineage[0]!.object.constructor !== root.class) return undefined;
  const steps: Step[] = [];
  for (let depth = 1; depth < lineage.length; depth++) {
    const read = lineage[depth]!;
    const parent = lineage[depth - 1]!.object;
    const value = depth + 1 < lineage.length ? read.object : member;
    const property = registry.typeOf(parent.constructor)?.layout.properties.find(({ key }) => key === read.property);
    const placement = property && placeByName(registry, property, fieldsOf(value)[ELEMENT] ?? read.name, value);
    if (!placement || placement instanceof Invalid) return undefined;
    steps.push({ placement, value, read, parent });
  }
  return steps;
}

/** Finds the place of members under a root: directly, or in a repeated element made to hold each, as GML has them. */
export class MemberRouter {
  readonly #registry: Registry;
  readonly #root: ComplexType;
  /** By class and element name. */
  readonly #known = new Map<string, Placement[] | undefined>();

  constructor(registry: Registry, root: ComplexType) {
    this.#registry = registry;
    this.#root = root;
  }

  route(member: unknown): Step[] | Invalid {
    const registry = this.#registry;
    const root = this.#root;
    const type = member instanceof XmlObject && registry.typeOf(member.constructor);
    if (type) {
      const read = routeRead(registry, root, member);
      if (read) return read;
      const key = `${type.id.key} ${fieldsOf(member)[ELEMENT]?.key}`;
      if (!this.#known.has(key)) this.#known.set(key, this.#search(member, type));
      const placements = this.#known.get(key);
      const wrap = ({ element }: Placement): XmlObject => new (element.type as ComplexType).class();
      if (placements)
        return placements.map((placement, index) => ({
          placement,
          value: placements[index + 1] ? wrap(placement) : member,
        }));
      const implied = impliedElement(
        registry,
        type,
        declaredIn(root).map(({ element }) => element),
      );
      if (implied instanceof Invalid)
        return new Invalid(implied.code, `${implied.message}, or write a { name, value } entry`);
    } else if (isEntry(member)) {
      const rating = ({ wildcard, property }: Placement): number => (wildcard ? 0 : 2) + Number(property.list);
      const [placement] = root.layout.properties
        .map((property) => placeEntry(registry, property, member))
        .filter((place): place is Placement => !(place instanceof Invalid))
        .sort((a, b) => rating(b) - rating(a));
      if (placement) return [{ placement, value: member.value, occurrence: ownOccurrence(member) }];
      return new Invalid("unexpected-element", `${root.class.name} has no child called ${describeValue(member.name)}`);
    }
    return new Invalid("unexpected-element", `${root.class.name} has no place for ${describeValue(member)}`);
  }

  #search(member: XmlObject, type: ComplexType): Placement[] | undefined {
    const registry = this.#registry;
    const root = this.#root;
    const direct = placeInstance(registry, root, member, type);
    if (direct && !direct.wildcard) return [direct];
    const routes = direct ? [[direct]] : [];
    for (const wrapper of declaredIn(root)) {
      const { type: wrapperType, abstract } = wrapper.element;
      if (!wrapper.property.list || abstract || wrapperType.kind !== "complex" || wrapperType.abstract) continue;
      const inner = placeInstance(registry, wrapperType, member, type);
      if (inner) routes.push([wrapper, inner]);
    }
    const score = (route: Placement[]): number =>
      closeness(route.at(-1)!) * 2 + Number(route[0]!.element.name.namespace === root.id.namespace);
    return routes.sort((a, b) => score(b) - score(a))[0];
  }
}
