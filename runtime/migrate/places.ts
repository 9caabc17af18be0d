// Finds the place of a child element in the target's type.
import type { ComplexType } from "../model/complex-type.js";
import type { ElementDeclaration } from "../model/components.js";
import { listNames } from "../model/messages.js";
import type { PropertyView, WildcardView } from "../operations/reflect/views.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { type ExpandedName, expandedName } from "../xml/expanded-name.js";
import type { Migration } from "./draft.js";
import type { SourceElement } from "./source.js";

export interface Place {
  readonly property: PropertyView;
  readonly element: ElementDeclaration;
}

export function ambiguity(local: string, names: readonly ExpandedName[]): Invalid {
  return new Invalid("ambiguous-name", `${local} could become ${listNames([...new Set(names.map(({ key }) => key))])}`);
}

export function noPlace(what: string, renamed: string | false, target: ExpandedName): Invalid {
  return new Invalid(
    "no-place",
    `${what}${renamed ? `, renamed to ${renamed},` : ""} has no place in the target's ${target.local}`,
  );
}

function declaredPlaces(
  { reflection, versions }: Migration,
  owner: ComplexType,
  child: SourceElement,
  local: string,
): Place[] {
  const { name, parent } = child;
  const siblings = parent!.type.kind === "complex" ? parent!.type.layout.model : undefined;
  const isMeant = ({ namespace }: ExpandedName, isGlobal: boolean): boolean => {
    if (namespace !== name.namespace) {
      if (versions.isForeign(name.namespace)) return false;
      // Where the source has both names, as with gml:boundedBy and bldg:boundedBy, they mean different things.
      const isRival = local === name.local && siblings?.declaring(expandedName(namespace, local));
      if (isRival && versions.sideOf(namespace) !== "new") return false;
    }
    return (
      !isGlobal || versions.reach(owner.id.namespace).has(namespace) || versions.mayReplace(name.namespace, namespace)
    );
  };
  return reflection
    .complexType(owner)
    .properties.flatMap((property) =>
      property.elements
        .filter(
          (one) => one.name.local === local && !one.isAbstract && property.max > 0 && isMeant(one.name, one.isGlobal),
        )
        .map((one) => ({ property, element: reflection.declarationOf(one) })),
    );
}

/** The names under which a wildcard might take a child: the global elements that succeed it, and its own. */
function wildcardNames(
  { reflection: { registry }, versions }: Migration,
  child: SourceElement,
  local: string,
  mayStay: boolean,
): ExpandedName[][] {
  const { namespace } = child.name;
  const own = expandedName(namespace, local);
  const isSuperseded = versions.isSuperseded(namespace);
  if (versions.isForeign(namespace) || (!isSuperseded && (!namespace || registry.hasNamespace(namespace))))
    return [[own]];
  const successors = registry
    .elementsCalled(local)
    .filter(({ abstract, name }) => !abstract && versions.mayReplace(namespace, name.namespace))
    .map(({ name }) => name)
    .filter(
      (name) => versions.sideOf(name.namespace) === "new" || !versions.source.registry.hasNamespace(name.namespace),
    );
  if (!mayStay) return [successors];
  // Markup that no schema declares follows the root, while a declared element without a successor keeps its declaration.
  const follows = child.declaration.scope === "none" ? [expandedName(versions.successorOf(namespace), local)] : [];
  return [successors, follows, [own]];
}

function wildcardPlaces({ reflection }: Migration, owner: ComplexType, names: readonly ExpandedName[]): Place[] {
  const { registry } = reflection;
  const elementIn = ({ process }: WildcardView, name: ExpandedName): ElementDeclaration | undefined =>
    process === "skip"
      ? registry.undeclared(name, registry.skipped)
      : (registry.element(name) ?? (process === "lax" ? registry.undeclared(name) : undefined));
  return reflection.complexType(owner).properties.flatMap((property) =>
    (property.isAttribute ? [] : property.wildcards).flatMap((wildcard) =>
      names.flatMap((name) => {
        const element = wildcard.allows(name) && elementIn(wildcard, name);
        return element ? [{ property, element }] : [];
      }),
    ),
  );
}

/** The places for a child, best first, in groups that differ only in their namespaces or their properties. */
function* rankedPlaces(
  migration: Migration,
  owner: ComplexType,
  child: SourceElement,
  local: string,
): Generator<Place[]> {
  const { namespace } = child.name;
  const declared = declaredPlaces(migration, owner, child, local);
  // An extension stays one, even where the target has an element of its own with that local name.
  const isExtension = child.isExtra && !migration.versions.isSuperseded(namespace);
  yield isExtension ? declared.filter(({ element }) => element.name.namespace === namespace) : declared;
  if (child.isExtra || !declared.length) {
    for (const names of wildcardNames(migration, child, local, child.isExtra || owner.isAnyType))
      yield wildcardPlaces(migration, owner, names);
  }
  if (isExtension) yield declared;
}

/** `hasRoom` says whether a property can take one more item. Undefined if the type has no such element. */
export function placeOf(
  migration: Migration,
  owner: ComplexType,
  child: SourceElement,
  local: string,
  hasRoom: (property: PropertyView) => boolean,
): Place | Invalid | undefined {
  let full: Place | undefined;
  for (const places of rankedPlaces(migration, owner, child, local)) {
    const best = migration.versions.closest(child.name.namespace, places, ({ element }) => element.name.namespace);
    const names = best.map(({ element }) => element.name);
    if (names.some(({ key }) => key !== names[0]!.key)) return ambiguity(local, names);
    const free = best.find(({ property }) => hasRoom(property));
    if (free) return free;
    full ??= best[0];
  }
  return full && new Invalid("no-room", `${local} is one too many: the target allows ${full.property.max} here`);
}
