import type { ElementDeclaration } from "../../model/components.js";
import { describe, type Described } from "../../model/descend.js";
import { homeOfClass } from "../../model/homes.js";
import { describeValue, instanceExpected, listNames } from "../../model/messages.js";
import { namesApart } from "../../model/namesakes.js";
import { joinRegistries } from "../../model/registries.js";
import type { Registry } from "../../model/registry.js";
import { homeOfObject } from "../../model/tree-home.js";
import type { Entry } from "../../objects/generic.js";
import { homeOn } from "../../objects/home.js";
import type { Child, HasShape, Head, InJson, PropertyKeyIn, ShapeOf } from "../../objects/shapes.js";
import { XmlElement } from "../../objects/xml-element.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { type ExpandedName, parseNameKey } from "../../xml/expanded-name.js";

type Held<Value> = Value extends InJson<infer Inner, unknown> ? Inner : Value;

/** Each element of a property, as an entry. One that its name does not give away has the name `string`. */
type Named<Item> = Item extends readonly (infer Inner)[]
  ? Named<Inner>
  : Item extends Child<infer Name, infer Value>
    ? Entry<Name, Held<Value>> | (Item extends Head<string, unknown> ? Entry<string, Held<Value>> : never)
    : Item extends Entry
      ? Entry<`{}a` extends Item["name"] ? string : Item["name"], Held<Item["value"]>>
      : never;

type Elements<T, Shape = ShapeOf<T>> =
  HasShape<T> extends true
    ? Named<Shape[keyof { [Key in keyof Shape as PropertyKeyIn<Shape, Key>]: 0 } & keyof Shape]>
    : Entry;

/** `& {}` keeps `string` from swallowing the names that an editor can offer. */
type NameIn<Element> = Element extends Entry<infer Name> ? (string extends Name ? string & {} : Name) : never;
type Declared<Element, Name> =
  Element extends Entry<infer Own, infer Value>
    ? string extends Own
      ? never
      : Name extends Own
        ? Value
        : never
    : never;
type Undeclared<Element> = Element extends Entry<infer Own, infer Value> ? (string extends Own ? Value : never) : never;

/** The names that `childrenOf` takes for a class. */
export type ChildName<T extends XmlObject> = NameIn<Elements<T>> | `${string}:${string}` | `{${string}}${string}`;

export type ChildValue<T extends XmlObject, Name extends string> = [Declared<Elements<T>, Name>] extends [never]
  ? Name extends `${string}${":" | "}"}${string}`
    ? unknown
    : Undeclared<Elements<T>>
  : Declared<Elements<T>, Name>;

/** Whether a child's name is the one that is asked for. Throws for a name that the type has no place for. */
function matcher({ object, registry, layout }: Described, asked: string | XmlElement): (name: ExpandedName) => boolean {
  const leaves = layout.model?.leaves ?? [];
  const placements = layout.properties.flatMap((property) => [...property.placements.values()]);
  const isLocal = typeof asked === "string" && !/[:{]/.test(asked);
  const key = typeof asked === "string" ? registry.resolveName(asked).key : asked.key;
  const isAsked = (name: ExpandedName): boolean => (isLocal ? name.local === asked : name.key === key);

  // Of namesakes, a bare name means the one that entries would call so.
  const namesakes = placements.filter(({ element }) => isAsked(element.name));
  const preferred = namesakes.filter(({ entryName }) => entryName === asked);
  const declared = (preferred.length ? preferred : namesakes).map(({ element }) => element);
  const names = [
    ...new Set(
      namesApart(
        registry,
        declared.map(({ name }) => name),
      ),
    ),
  ];
  if (names.length > 1) throw new TypeError(`"${String(asked)}" could be ${listNames(names)}; pass one of these`);
  const [element] = declared as (ElementDeclaration | undefined)[];
  if (element) {
    const keys = (element.abstract ? registry.substitutionGroup(element) : [element]).map(({ name }) => name.key);
    return (name) => keys.includes(name.key);
  }
  if (layout.properties.some(({ wildcards }) => wildcards.length)) return isAsked;
  const expected = listNames([...new Set(leaves.map(({ head }) => head!.name.local))]);
  throw new TypeError(`${object.constructor.name} has no element "${isLocal ? asked : key}"; expected ${expected}`);
}

/** The bindings that know the element, which may be an extension's that the object does not use. */
function homeFor(object: XmlObject, asked: string | XmlElement): Registry {
  const home = homeOfObject(object);
  if (typeof asked !== "string") return joinRegistries(home, (homeOn(asked)?.() as Registry | undefined) ?? home);
  const { key } = home.resolveName(asked);
  const isKnown = home
    .typeOf(object.constructor)!
    .layout.properties.some(({ placements }) =>
      [...placements.values()].some(({ element: { name } }) => name.local === asked || name.key === key),
    );
  return isKnown || home.element(parseNameKey(key)) ? home : joinRegistries(home, homeOfClass(object.constructor));
}

/**
 * Returns the values of an object's child elements with one name, in document order, whichever properties store them.
 * An abstract element selects the elements that substitute for it. The array is new: changing it does not change the
 * object.
 *
 * Name the element by its constant, or by a string: a local name, `prefix:local` or `{namespace}local`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { childrenOf } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
 * console.log(childrenOf(order, "item").map((item) => item.getTitle())); // => [ 'Green tea', 'Cup' ]
 * console.log(childrenOf(order, shop.elements.payment).length); // => 1
 * ```
 */
export function childrenOf<Value>(object: XmlObject, element: XmlElement<Value>): Value[];
/** Returns the values of the child elements with this name: a local name, `prefix:local` or `{namespace}local`. */
export function childrenOf<T extends XmlObject, Name extends ChildName<T>>(
  object: T,
  element: Name,
): ChildValue<T, Name>[];
export function childrenOf(object: XmlObject, element: string | XmlElement): unknown[] {
  if (!(object instanceof XmlObject)) throw instanceExpected(object);
  if (typeof element !== "string" && !(element instanceof XmlElement))
    throw new TypeError(`found ${describeValue(element)}; expected the name of an element, or its constant`);
  const described = describe(object, homeFor(object, element));
  const matches = matcher(described, element);
  return described.children
    .filter(({ placement, property }) => {
      const isBound = placement && !(placement instanceof Invalid) && described.layout.properties.includes(property);
      return isBound && matches(placement.element.name);
    })
    .map(({ value }) => value);
}
