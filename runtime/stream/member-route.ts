import { Invalid } from "../datatypes/simple-type.js";
import { describeValue, impliedElement, placeEntry } from "../model/choose-element.js";
import type { ComplexType } from "../model/complex-type.js";
import type { Placement, Type } from "../model/components.js";
import { derivesFrom } from "../model/derivation.js";
import type { Registry } from "../model/registry.js";
import { isEntry } from "../objects/generic.js";
import { ELEMENT, fieldsOf, KEPT } from "../objects/kept.js";
import { XmlObject } from "../objects/xml-object.js";

/** One element on the way from the root to a member. */
export interface Step {
  readonly placement: Placement;
  readonly value: unknown;
}

function declaredIn({ layout }: ComplexType): Placement[] {
  return layout.properties.flatMap(({ placements }) => [...placements.values()]);
}

/** The place for an instance among a type's own children. */
function placeInstance(
  registry: Registry,
  parent: ComplexType,
  member: XmlObject,
  type: ComplexType,
): Placement | undefined {
  const { model } = parent.layout;
  const elements = declaredIn(parent).map(({ element }) => element);
  const implied = [elements, registry.globalElements()].map((among) => impliedElement(registry, type, among));
  return [
    fieldsOf(member)[ELEMENT],
    ...implied.map((element) => (element instanceof Invalid ? undefined : element?.name)),
  ]
    .map((name) => name && model?.placementOf(name))
    .find((placement) => placement && (placement.wildcard || derivesFrom(type, placement.element.type)));
}

/** A declaration says more of a member than a wildcard does, and a narrow one more than a wide one. */
function closeness({ wildcard, holder }: Placement): number {
  let depth = wildcard ? 0 : 1;
  for (let at: Type | undefined = holder.type; at && !wildcard; at = at.base) depth++;
  return depth;
}

/** The way that a streamed member came, if it fits this root. */
function routeRead(registry: Registry, root: ComplexType, member: XmlObject): Step[] | undefined {
  const [top, ...lineage] = fieldsOf(member)[KEPT]?.lineage ?? [];
  let parent = top && registry.typeOf(top.object.constructor);
  if (parent !== root || !lineage.length) return undefined;
  const steps: Step[] = [];
  for (const [index, { name, object }] of lineage.entries()) {
    const last = index === lineage.length - 1;
    const placement = parent?.layout.model?.placementOf((last && fieldsOf(member)[ELEMENT]) || name);
    if (!placement) return undefined;
    steps.push({ placement, value: last ? member : object });
    parent = registry.typeOf(object.constructor);
  }
  return steps;
}

/** Finds the place of members under a root: directly, or in a repeated element made to hold each, as GML has them. */
export class MemberRouter {
  private readonly registry: Registry;
  private readonly root: ComplexType;
  /** By class and element name. */
  private readonly known = new Map<string, Placement[] | undefined>();

  constructor(registry: Registry, root: ComplexType) {
    this.registry = registry;
    this.root = root;
  }

  route(member: unknown): Step[] | Invalid {
    const { registry, root } = this;
    const type = member instanceof XmlObject && registry.typeOf(member.constructor);
    if (type) {
      const read = routeRead(registry, root, member);
      if (read) return read;
      const key = `${type.id.key} ${fieldsOf(member)[ELEMENT]?.key}`;
      if (!this.known.has(key)) this.known.set(key, this.search(member, type));
      const placements = this.known.get(key);
      const wrap = ({ element }: Placement): XmlObject => new (element.type as ComplexType).class();
      if (placements)
        return placements.map((placement, index) => ({
          placement,
          value: placements[index + 1] ? wrap(placement) : member,
        }));
    } else if (isEntry(member)) {
      for (const property of root.layout.properties) {
        const placement = placeEntry(registry, property, member.name, member.value);
        if (!(placement instanceof Invalid)) return [{ placement, value: member.value }];
      }
    }
    return new Invalid("unexpected-element", `${root.class.name} has no place for ${describeValue(member)}`);
  }

  private search(member: XmlObject, type: ComplexType): Placement[] | undefined {
    const { registry, root } = this;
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
