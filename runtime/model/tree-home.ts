// The registry for a call that was given objects and no context, such as `JSON.stringify(instance)` or `equals(a, b)`. It
// is made of the bindings that those objects come from, so importing others changes nothing.
import { ELEMENT, fieldsOf, OCCURRENCE } from "../objects/fields.js";
import { type Entry, GenericElement, isEntry, TypedValue } from "../objects/generic.js";
import { type Home, homeOn } from "../objects/home.js";
import type { Occurrence } from "../objects/occurrence.js";
import { XmlObject } from "../objects/xml-object.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { type ExpandedName, expandedName, parseNameKey } from "../xml/expanded-name.js";
import { placeEntry } from "./choose-element.js";
import { homeOfClass, ownHomeOfClass } from "./homes.js";
import { joinRegistries } from "./registries.js";
import type { Registry } from "./registry.js";

/** Finds a name that came without its bindings. Undefined if a registry lacks it. */
type Lookup = (registry: Registry) => ExpandedName | undefined;

function elementOfEntry(registry: Registry, holder: object, field: string, entry: Entry): ExpandedName | undefined {
  const property = registry.typeOf(holder)?.layout.members.get(field);
  const placement = property?.kind === "child" ? placeEntry(registry, property, entry) : undefined;
  if (!placement || placement instanceof Invalid) return undefined;
  const { name, scope } = placement.element;
  // Free markup and typed values stay what they are, also where some extension declares their name.
  return scope !== "none" || entry.value instanceof GenericElement || entry.value instanceof TypedValue
    ? name
    : undefined;
}

/** Gathers the bindings of some objects. */
class Gathering {
  /** The instances that have been met, and whose contents are yet to be added. */
  readonly met: XmlObject[] = [];
  #registry: Registry;
  #lastJoined: Registry | undefined;
  /** The names that were not known when they were met, each with the class of the instance that holds it. */
  #strangers: [holder: object, lookUp: Lookup][] | undefined;

  constructor(object: XmlObject, outer: Registry | undefined) {
    this.#registry = outer?.typeOf(object.constructor) ? outer : ownHomeOfClass(object.constructor);
    this.#addHome(homeOn(fieldsOf(object)[ELEMENT]));
  }

  addContents(object: XmlObject): void {
    const holder = object.constructor;
    const fields = fieldsOf(object);
    for (const field of Object.keys(fields)) {
      const held = fields[field];
      if (!Array.isArray(held)) this.#addItem(holder, field, held);
      else if (typeof held[0] !== "number") for (const item of held) this.#addItem(holder, field, item);
    }
    const occurrence = fields[OCCURRENCE];
    for (const slot of occurrence?.children ?? []) if (slot.value !== undefined) this.#addOccurrence(holder, slot);
    for (const item of occurrence?.unknown ?? []) this.#addValue(holder, item);
  }

  /** A name that nothing in the tree accounts for may be that of an extension which the program has imported. */
  finish(): Registry {
    for (const [holder, lookUp] of this.#strangers ?? []) {
      if (lookUp(this.#registry)) continue;
      const extended = homeOfClass(holder);
      const name = lookUp(extended);
      if (name) this.#addHome(extended.homeOfNamespace(name.namespace));
    }
    return this.#registry;
  }

  #addItem(holder: object, field: string, item: unknown): void {
    if (typeof item !== "object" || item === null) return;
    if (!isEntry(item)) return this.#addValue(holder, item);
    this.#addHome(homeOn(fieldsOf(item)[ELEMENT]));
    this.#addValue(holder, item.value);
    this.#addOccurrence(holder, fieldsOf(item)[OCCURRENCE]);
    this.#expect(holder, (registry) => elementOfEntry(registry, holder, field, item));
  }

  #addValue(holder: object, value: unknown): void {
    if (value instanceof XmlObject) {
      this.#addHome(homeOn(fieldsOf(value)[ELEMENT]));
      if (!this.#registry.typeOf(value.constructor)) this.#join(ownHomeOfClass(value.constructor));
      this.met.push(value);
    } else if (value instanceof TypedValue) {
      const { type } = value;
      this.#addHome(homeOn(value));
      if (type) this.#expect(holder, (registry) => registry.type(expandedName(type.namespace, type.local))?.name);
    }
  }

  /** For that of a simple value. */
  #addOccurrence(holder: object, occurrence: Occurrence | undefined): void {
    const { type, element, whole } = occurrence ?? {};
    if (type) this.#expect(holder, (registry) => registry.type(parseNameKey(type))?.name);
    if (element) this.#expect(holder, (registry) => registry.element(parseNameKey(element))?.name);
    if (whole) this.#addValue(holder, whole);
  }

  #addHome(home: Home | undefined): void {
    if (home) this.#join(home() as Registry);
  }

  #join(other: Registry): void {
    if (other !== this.#lastJoined) this.#registry = joinRegistries(this.#registry, (this.#lastJoined = other));
  }

  #expect(holder: object, lookUp: Lookup): void {
    if (!lookUp(this.#registry)) (this.#strangers ??= []).push([holder, lookUp]);
  }
}

/** For an instance and its children. `outer` is that of the instance around it. */
export function homeOfObject(object: XmlObject, outer?: Registry): Registry {
  const gathering = new Gathering(object, outer);
  gathering.addContents(object);
  return gathering.finish();
}

/** For an instance and all that is below it. */
export function homeOfTree(root: XmlObject): Registry {
  const gathering = new Gathering(root, undefined);
  const done = new Set<XmlObject>();
  for (let next: XmlObject | undefined = root; next; next = gathering.met.pop())
    if (done.size < done.add(next).size) gathering.addContents(next);
  return gathering.finish();
}
