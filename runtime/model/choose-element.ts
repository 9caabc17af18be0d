import { ELEMENT, type Fields, fieldsOf } from "../objects/fields.js";
import { type Entry, GenericElement } from "../objects/generic.js";
import type { Occurrence } from "../objects/occurrence.js";
import { nameOfEntry, XmlElement } from "../objects/xml-element.js";
import { XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { isNCName } from "../xml/chars.js";
import { type ExpandedName, parseNameKey } from "../xml/expanded-name.js";
import type { ComplexType } from "./complex-type.js";
import type { ElementDeclaration, Placement, Property, Type } from "./components.js";
import { derivesFrom } from "./derivation.js";
import { fullName } from "./entry-names.js";
import { describeValue, listNames } from "./messages.js";
import { checkExtension, missingExtension, ofOtherBindings } from "./missing-extension.js";
import { namesApart } from "./namesakes.js";
import { createPlacement } from "./placement.js";
import type { Registry } from "./registry.js";

/**
 * The element that a class implies: the one whose type it is, else whose type is its nearest base. Of several, the
 * `head`, or the one that the type is named after. Guessing further could turn "less than" into "equal to".
 */
export function impliedElement(
  registry: Registry,
  type: ComplexType,
  elements: readonly ElementDeclaration[],
  head?: ElementDeclaration,
): ElementDeclaration | Invalid | undefined {
  for (let at: Type | undefined = type; at; at = at.base) {
    const fitting = elements.filter((element) => element.type === at && !element.abstract);
    const namesake = fitting.filter(({ name }) => `${name.key}Type`.toLowerCase() === at!.name?.key.toLowerCase());
    const [first, second] = fitting.includes(head!) ? [head] : namesake.length === 1 ? namesake : fitting;
    if (first && !second) return first;
    if (first) {
      const names = listNames(
        namesApart(
          registry,
          fitting.map(({ name }) => name),
        ),
      );
      return new Invalid(
        "ambiguous-element",
        `${type.class.name} fits ${names}; choose one with elements.NAME.of(instance)`,
      );
    }
  }
  return undefined;
}

export function placeByClass(registry: Registry, property: Property, type: ComplexType): Placement | Invalid {
  const known = (property.byClass ??= new Map<ComplexType, Placement | Invalid>());
  let placement = known.get(type);
  if (placement) return placement;
  const declared = [...property.placements.values()];
  const elements = property.wildcards.length ? registry.globalElements() : declared.map(({ element }) => element);
  // A restriction may name a substitute before the head.
  const head = declared.find(({ element, holder }) => property.shape === "value" && element === holder) ?? declared[0];
  const element = impliedElement(registry, type, elements, head?.element);
  if (element instanceof Invalid) placement = element;
  else if (element) placement = placeByName(registry, property, element.name);
  else if (property.shape === "value") placement = head!;
  else placement = new Invalid("no-element", `no element fits ${type.class.name}; give it a name`);
  known.set(type, placement);
  return placement;
}

/** The place of a named element in a property: as declared, or as its wildcard would take it. */
export function placeByName(
  registry: Registry,
  property: Property,
  name: ExpandedName,
  value?: unknown,
): Placement | Invalid {
  const declared = property.placements.get(name.key);
  if (declared) return declared;
  const [wildcard] = property.wildcards;
  if (!wildcard || !isNCName(name.local)) {
    const expected = [...property.placements.values()].map(({ entryName }) => `"${entryName}"`);
    const message = `found the name "${name.key}" in ${property.key}; expected ${wildcard ? "an XML name" : listNames(expected)}`;
    return new Invalid("unexpected-element", message);
  }
  const skipped = value instanceof GenericElement && wildcard.process === "skip";
  const element = skipped
    ? registry.undeclared(name, registry.skipped)
    : (registry.element(name) ?? registry.undeclared(name));
  return createPlacement(element, property, wildcard);
}

function namedPlacement(property: Property, name: string): Placement | undefined {
  property.byEntryName ??= new Map([...property.placements.values()].map((one) => [one.entryName, one]));
  return property.byEntryName.get(name);
}

export function placeEntryName(
  registry: Registry,
  property: Property,
  name: string,
  value?: unknown,
): Placement | Invalid {
  const named = namedPlacement(property, name);
  if (named) return named;
  const placement = placeByName(registry, property, registry.resolveName(name), value);
  const isDeclared = !(placement instanceof Invalid) && placement.element.scope !== "none";
  if (isDeclared || value instanceof GenericElement || name.startsWith("{")) return placement;
  const claims = registry
    .elementsCalled(name.slice(name.indexOf(":") + 1))
    .filter((element) => property.wildcards.length || property.placements.has(element.name.key))
    .map((element) => `"${fullName(element.name)}"`);
  return claims.length > 1
    ? new Invalid(
        "unexpected-element",
        `the name "${name}" in ${property.key} could be ${listNames(claims)}; give one of these`,
      )
    : placement;
}

export function placeEntry(registry: Registry, property: Property, entry: Entry): Placement | Invalid {
  const name = nameOfEntry(entry);
  const named = namedPlacement(property, name);
  if (named && !named.isForeign) return named;
  // Where the entry was made, no other element may have had its local name.
  const madeFor = fieldsOf(entry)[ELEMENT] ?? (entry.value as Fields | null | undefined)?.[ELEMENT];
  const isMeant = madeFor?.local === name && !property.wildcards.length;
  const missing = isMeant ? checkExtension(registry, property, madeFor) : undefined;
  const meant = madeFor?.local === name ? property.placements.get(madeFor.key) : undefined;
  return missing ?? named ?? meant ?? placeEntryName(registry, property, name, entry.value);
}

/** The element under which an item of a property is written. */
export function placeItem(
  registry: Registry,
  property: Property,
  item: unknown,
  occurrence?: Occurrence,
): Placement | Invalid {
  const { shape, placements, only } = property;
  if (only?.element.scope === "local") return only;
  const own = (item as Fields | null | undefined)?.[ELEMENT];
  // Most instances still stand where they were read, and `instanceof` is slow where it sees many classes.
  const asRead = shape === "value" && placements.get(own?.key as string);
  if (asRead && (asRead.element.type as ComplexType).class === (item as object).constructor) return asRead;
  if (shape === "value") {
    const key = occurrence?.element;
    if (key && !registry.element(parseNameKey(key)) && !placements.has(key))
      return missingExtension("unexpected-element", key);
    const settled = checkExtension(registry, property, own) ?? only;
    if (settled) return settled;
  }
  if (shape !== "entry" && item instanceof XmlObject) {
    const type = registry.typeOf(item.constructor);
    if (!type) return ofOtherBindings(item);
    if (own && shape === "any") return placeByName(registry, property, own, item);
    const remembered = own && placements.get(own.key);
    // The element that it was read as is only a hint; one that was chosen is not to be swapped in silence.
    if (!remembered && own instanceof XmlElement) {
      return new Invalid("unexpected-element", `found ${registry.display(own)}, which ${property.key} does not admit`);
    }
    return remembered && derivesFrom(type, remembered.element.type)
      ? remembered
      : placeByClass(registry, property, type);
  }
  if (shape === "value") return placements.get(occurrence?.element ?? "") ?? placements.values().next().value!;
  const expected = `${shape === "any" ? "an instance or " : ""}a { name, value } entry`;
  return new Invalid("wrong-type", `found ${describeValue(item)} in ${property.key}; expected ${expected}`);
}
