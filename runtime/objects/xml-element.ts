import { type ExpandedName, nameKey } from "../xml/expanded-name.js";
import { ELEMENT, fieldsOf, OCCURRENCE } from "./fields.js";
import { type Entry, isEntry, type WildcardEntry, withElement } from "./generic.js";
import { type Home, withHome } from "./home.js";
import { XmlObject } from "./xml-object.js";

/** A global element, for choosing among several that one class or one property allows. */
export class XmlElement<Value = unknown, Name extends string = string> {
  readonly namespace: string;
  readonly local: Name;
  /** `{namespace}local`. */
  readonly key: string;

  constructor(namespace: string, local: Name, home?: Home) {
    this.namespace = namespace;
    this.local = local;
    this.key = nameKey(namespace, local);
    // Vue would put it behind a proxy otherwise.
    Object.freeze(withHome(this, home));
  }

  /** Makes an instance this element, wherever there is a choice, and returns it. */
  of<T extends Value & XmlObject>(instance: T): T {
    fieldsOf(instance)[ELEMENT] = this;
    return instance;
  }

  /** An entry for a list that declares this element. It stays this one where another has the same local name. */
  entry(value: Value): Entry<Name, Value> {
    return withElement({ name: this.local, value }, this);
  }

  /** An entry for a wildcard that admits this element. */
  wildcardEntry(value: Value): WildcardEntry {
    const entry: WildcardEntry = { name: `{${this.namespace}}${this.local}`, value };
    return withElement(entry, this);
  }

  /** The value of an entry for this element, or an instance that was read as it or told to be it; else undefined. */
  match(item: unknown): Value | undefined {
    if (item instanceof XmlObject) return (fieldsOf(item)[ELEMENT]?.key === this.key ? item : undefined) as Value;
    const named = isEntry(item) && [this.local, `{${this.namespace}}${this.local}`].includes(nameOfEntry(item));
    return named ? (item.value as Value) : undefined;
  }
}

/** The global element that an instance was read as, or was told to be. A streamed member and its ancestors also tell a local one. */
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
