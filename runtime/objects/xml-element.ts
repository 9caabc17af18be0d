import { type ExpandedName, nameKey } from "../xml/expanded-name.js";
import { ELEMENT, fieldsOf, OCCURRENCE } from "./fields.js";
import { type Entry, isEntry, type WildcardEntry, withElement } from "./generic.js";
import { type Home, withHome } from "./home.js";
import { XmlObject } from "./xml-object.js";

/**
 * A global element of the schema. Each generated module exports these constants as `elements`. Use them to choose or
 * test the element where a class or a property allows several.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
 * const { card, transfer } = shop.elements;
 * console.log(card.match(order.getPayment())?.getHolder()); // => Harbour Café
 * console.log(transfer.match(order.getPayment())); // => undefined
 * ```
 */
export class XmlElement<Value = unknown, Name extends string = string> {
  /** The element's namespace, or `""` if it has none. */
  readonly namespace: string;
  /** The element's name, without a prefix. */
  readonly local: Name;
  /** The full name, as `{namespace}local`. */
  readonly key: string;

  constructor(namespace: string, local: Name, home?: Home) {
    this.namespace = namespace;
    this.local = local;
    this.key = nameKey(namespace, local);
    // Vue would put it behind a proxy otherwise.
    Object.freeze(withHome(this, home));
  }

  /** Marks an instance to be written as this element wherever several are allowed. Returns the same instance. */
  of<T extends Value & XmlObject>(instance: T): T {
    fieldsOf(instance)[ELEMENT] = this;
    return instance;
  }

  /**
   * Returns a `{ name, value }` entry for a list that declares this element. The entry remembers the element, even if
   * another one in the list has the same local name.
   */
  entry(value: Value): Entry<Name, Value> {
    return withElement({ name: this.local, value }, this);
  }

  /** Returns a `{ name, value }` entry for a wildcard (`xs:any`) that allows this element. */
  wildcardEntry(value: Value): WildcardEntry {
    const entry: WildcardEntry = { name: `{${this.namespace}}${this.local}`, value };
    return withElement(entry, this);
  }

  /**
   * Tests whether an item is this element. Returns the value of a matching entry, or the instance itself if it was
   * parsed from this element or marked with `of`. Otherwise returns `undefined`.
   */
  match(item: unknown): Value | undefined {
    if (item instanceof XmlObject) return (fieldsOf(item)[ELEMENT]?.key === this.key ? item : undefined) as Value;
    const named = isEntry(item) && [this.local, `{${this.namespace}}${this.local}`].includes(nameOfEntry(item));
    return named ? (item.value as Value) : undefined;
  }
}

/**
 * Returns the name of the global element that an instance was parsed from, or that `XmlElement.of` assigned to it. For
 * a streamed member and its ancestors, the element may also be a local one. Otherwise returns `undefined`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { elementOf } from "xsdbind";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
 * console.log(elementOf(order.getPayment()!)?.key); // => {urn:example:shop}card
 * ```
 */
export function elementOf(instance: XmlObject): ExpandedName | undefined {
  const name = fieldsOf(instance)[ELEMENT] ?? fieldsOf(instance)[OCCURRENCE]?.streamedAs;
  return name && { namespace: name.namespace, local: name.local, key: name.key };
}

/** An entry's name; in full where an element constant made the entry. */
export function nameOfEntry(entry: Entry): string {
  const element = fieldsOf(entry)[ELEMENT];
  return element instanceof XmlElement && element.local === entry.name
    ? `{${element.namespace}}${element.local}`
    : entry.name;
}
