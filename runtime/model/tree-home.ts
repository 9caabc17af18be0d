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

/** Gathers the bindings of some objects. */
class Gathering {
  #registry: Registry;
  /** What has been joined already: classes and homes. */
  readonly #joined = new Set<object>();
  /** The names that their holder's own bindings lack, each with the holder's class. */
  readonly #strangers: [holder: object, lookUp: Lookup][] = [];

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  /** Adds what one instance holds, and gives the instances among that. */
  addContents(object: XmlObject): XmlObject[] {
    const holder = object.constructor;
    const instances: XmlObject[] = [];
    const { [OCCURRENCE]: occurrence } = fieldsOf(object);
    const addItem = (item: unknown, field: string): void => {
      if (typeof item !== "object" || item === null) return;
      if (item instanceof XmlObject) instances.push(this.addInstance(item));
      else if (item instanceof TypedValue) this.#addTypedValue(holder, item);
      else if (isEntry(item)) {
        this.#addEntry(holder, field, item);
        addRecord(fieldsOf(item)[OCCURRENCE]);
        if (!isEntry(item.value)) addItem(item.value, field);
      }
    };
    const addRecord = (record: Occurrence | undefined): void => {
      if (record?.type) this.#expect(holder, (registry) => registry.type(parseNameKey(record.type!))?.name);
      if (record?.element) this.#expect(holder, (registry) => registry.element(parseNameKey(record.element!))?.name);
      if (record?.whole) instances.push(this.addInstance(record.whole));
    };
    for (const [field, held] of Object.entries(object)) {
      if (!Array.isArray(held)) addItem(held, field);
      else if (typeof held[0] !== "number") for (const item of held) addItem(item, field);
    }
    for (const slot of occurrence?.children ?? []) if (slot.value !== undefined) addRecord(slot);
    for (const item of occurrence?.unknown ?? []) addItem(item, "");
    return instances;
  }

  addInstance(object: XmlObject): XmlObject {
    const type = object.constructor;
    this.addHome(homeOn(fieldsOf(object)[ELEMENT]));
    if (!this.#joined.has(type)) {
      this.#joined.add(type);
      this.#join(ownHomeOfClass(type));
    }
    return object;
  }

  addHome(home: Home | undefined): void {
    if (!home || this.#joined.has(home)) return;
    this.#joined.add(home);
    this.#join(home() as Registry);
  }

  /** A name that nothing in the tree accounts for may be that of an extension which the program has imported. */
  finish(): Registry {
    for (const [holder, lookUp] of this.#strangers) {
      if (lookUp(this.#registry)) continue;
      const extended = homeOfClass(holder);
      const name = lookUp(extended);
      if (name) this.addHome(extended.homeOfNamespace(name.namespace));
    }
    return this.#registry;
  }

  #join(other: Registry): void {
    this.#registry = joinRegistries(this.#registry, other);
  }

  #expect(holder: object, lookUp: Lookup): void {
    if (!lookUp(ownHomeOfClass(holder))) this.#strangers.push([holder, lookUp]);
  }

  #addTypedValue(holder: object, value: TypedValue): void {
    const { type } = value;
    this.addHome(homeOn(value));
    if (type) this.#expect(holder, (registry) => registry.type(expandedName(type.namespace, type.local))?.name);
  }

  #addEntry(holder: object, field: string, entry: Entry): void {
    const { value } = entry;
    this.addHome(homeOn(fieldsOf(entry)[ELEMENT]));
    this.#expect(holder, (registry) => {
      const property = registry.typeOf(holder)?.layout.members.get(field);
      const placement = property?.kind === "child" ? placeEntry(registry, property, entry) : undefined;
      if (!placement || placement instanceof Invalid) return undefined;
      // Free markup and typed values stay what they are, also where some extension declares their name.
      const needsDeclaration = !(value instanceof GenericElement || value instanceof TypedValue);
      return placement.element.scope === "none" && needsDeclaration ? undefined : placement.element.name;
    });
  }
}

function gatheringFrom(object: XmlObject, outer: Registry | undefined): Gathering {
  const own = ownHomeOfClass(object.constructor);
  const gathering = new Gathering(outer?.typeOf(object.constructor) ? outer : own);
  gathering.addInstance(object);
  return gathering;
}

/** For an instance and its children. `outer` is that of the instance around it. */
export function homeOfObject(object: XmlObject, outer?: Registry): Registry {
  const gathering = gatheringFrom(object, outer);
  gathering.addContents(object);
  return gathering.finish();
}

/** For an instance and all that is below it. */
export function homeOfTree(root: XmlObject): Registry {
  const gathering = gatheringFrom(root, undefined);
  const reached = new Set([root]);
  for (const object of reached) for (const inner of gathering.addContents(object)) reached.add(inner);
  return gathering.finish();
}
