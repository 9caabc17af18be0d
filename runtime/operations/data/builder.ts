import { checkUsualDoctype } from "../../engine/write/usual-doctype.js";
import { placeByClass, placeEntry } from "../../model/choose-element.js";
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement, Property, Type, TypeMember } from "../../model/components.js";
import type { Layout } from "../../model/layout.js";
import { describeValue, listKeysLike } from "../../model/messages.js";
import { ofOtherBindings } from "../../model/missing-extension.js";
import { notAnInstance } from "../../model/namesakes.js";
import { entryFor, ROOT } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { ELEMENT, fieldName, type Fields, fieldsOf } from "../../objects/fields.js";
import { type Entry, isEntry, TypedValue, withElement } from "../../objects/generic.js";
import { slotFor } from "../../objects/match-slots.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { type Issue, LimitError } from "../../xml/errors.js";
import { withDefaultLimits } from "../../xml/limits.js";
import {
  type At,
  into,
  type JsonReader,
  jsonReader,
  noteOccurrence,
  type Occurrences,
  type Tagged,
  TOP,
  unboundIfSkipped,
} from "../json/json-reader.js";
import { isPlainObject, isTaggedValue } from "./plain-object.js";
import { declaredPlacement, headPlacement, nullIsAbsent, usualPlacement, wrappingProperty } from "./short-forms.js";
import { simpleFromData } from "./simple-data.js";

type Class = new () => XmlObject;
/** What a property is to hold. With a simple value comes what its tags say. */
export type Made = [value: unknown, occurrence?: Occurrence | undefined];

const tagsIn = (data: unknown): Tagged => (isPlainObject(data) ? data : {});
/** `toJSON` names the element of what it is given, or else the type. */
const isJsonRoot = (data: unknown): boolean => (tagsIn(data).$element ?? tagsIn(data).$type) !== undefined;
const isWithin = (type: Type, base: ComplexType): type is ComplexType =>
  type === base || (type.kind === "complex" && (base.isAnyType || type.class.prototype instanceof base.class));

/** Builds the instances that some data stands for, and gathers every fault on the way. Tags go to the JSON reader. */
export class Builder {
  readonly issues: Issue[] = [];
  private readonly registry: Registry;
  private readonly json: JsonReader;
  private readonly open = new Set<unknown>();
  /** What the running task leaves to do, in the order of the data. Faults wait their turn here too. */
  private readonly following: (() => unknown)[] = [];
  /** The data is what `toJSON` gave, which decides the few values that could be read in two ways. */
  private prefersJson: boolean = false;

  constructor(registry: Registry) {
    this.registry = registry;
    this.json = jsonReader(
      registry,
      { validate: false },
      checkUsualDoctype,
      (fault, at) => void this.checked(fault, at),
    );
  }

  build(Class: Class, data: unknown): unknown {
    this.prefersJson = isJsonRoot(data);
    return this.finish(this.root(Class, data));
  }

  /** The value of an element whose place the caller knows. */
  buildElement(placement: Placement, data: unknown): Made {
    this.prefersJson = isJsonRoot(data);
    return this.finish(this.element(placement, data, TOP));
  }

  /** Fills the instances that have been made. */
  private finish<T>(made: T): T {
    // A work list, not recursion: data can be deeper than the call stack.
    const tasks: (() => unknown)[] = [];
    for (;;) {
      this.json.finish();
      while (this.following.length) tasks.push(this.following.pop()!);
      const task = tasks.pop();
      if (!task) return made;
      task();
    }
  }

  /** Undefined for a fault. */
  private checked<T>(value: T | Invalid, { path }: At): T | undefined {
    if (!(value instanceof Invalid)) return value;
    this.following.push(() => this.issues.push({ code: value.code, message: value.message, path: path || "/" }));
    return undefined;
  }

  private refuse(found: unknown, expected: string, at: At): undefined {
    const shown = isPlainObject(found) ? "a plain object" : describeValue(found);
    this.checked(new Invalid("wrong-type", `found ${shown}; expected ${expected}`), at);
  }

  private root(Class: Class, data: unknown): unknown {
    const own = this.registry.typeOf(Class)!;
    const { $element } = tagsIn(data);
    if ($element === undefined) return this.instance(own, data, TOP, Class);
    const at = into(TOP, "$element");
    const element = this.json.place(ROOT, $element, at)?.element;
    if (!element) return undefined;
    const { type } = element;
    const isNarrower = element.scope !== "none" && isWithin(type, own);
    if (!isNarrower && !(type.kind === "complex" ? isWithin(own, type) : own.layout.value))
      return this.refuse($element, `an element that can be a ${Class.name}`, at);
    const made = isNarrower && type !== own ? this.instance(type, data, TOP) : this.instance(own, data, TOP, Class);
    if (!made) return undefined;
    made[ELEMENT] = element.name;
    return made;
  }

  /** The instance is filled later. `Class` may be the user's subclass for the declared type. */
  private instance(declared: ComplexType, data: unknown, at: At, Class: Class = declared.class): Fields | undefined {
    const type = this.json.typeIn(tagsIn(data), declared, at);
    if (!type) return undefined;
    if (!isWithin(type, declared))
      return this.refuse(tagsIn(data).$type, `a type that derives from that of ${Class.name}`, into(at, "$type"));
    if (type !== declared) Class = type.class;
    if (type.abstract) return this.refuse(data, `an instance of a class that extends the abstract ${Class.name}`, at);
    if (this.open.has(data)) return this.checked<Fields>(new Invalid("cycle", "the data is inside itself"), at);
    const { depth } = withDefaultLimits();
    if (this.open.size >= depth) throw new LimitError("depth", depth);
    const bare = isPlainObject(data) ? undefined : (type.layout.value ?? wrappingProperty(type, data));
    if (!isPlainObject(data) && !bare) return this.refuse(data, `the properties of ${Class.name}`, at);
    const fields = fieldsOf(new Class());
    this.following.push(() => {
      if (bare) this.member(fields, type.layout, bare, data, new Map(), at);
      else this.fill(type, fields, data as Tagged, at);
      for (const { field, codec, valueConstraint } of type.layout.requiredAttributes) {
        if (valueConstraint?.fixed) fields[field] ??= codec.parse(valueConstraint.text, STORED_SCOPE);
      }
    });
    return fields;
  }

  private fill(type: ComplexType, fields: Fields, data: Tagged, outer: At): void {
    const { layout } = type;
    const at = this.json.open(fields, data, outer);
    const occurrences: Occurrences = new Map();
    this.open.add(data);
    for (const [key, given] of Object.entries(data)) {
      if (given === undefined || key[0] === "$") continue;
      const member = layout.members.get(fieldName(key));
      if (member?.key !== key) this.unknownKey(type, key, into(at, key));
      else if (given !== null || !nullIsAbsent(layout, member))
        this.member(fields, layout, member, given, occurrences, into(at, key));
    }
    this.json.close(fields, layout, data, occurrences, at);
    this.following.push(() => this.open.delete(data));
  }

  private unknownKey({ layout, class: Class }: ComplexType, key: string, at: At): void {
    const keys = [...layout.members.values()].map((member) => member.key);
    const message = `${Class.name} has no property "${key}"; expected ${listKeysLike(key, keys)}`;
    this.checked(new Invalid("unknown-property", message), at);
  }

  private member(
    fields: Fields,
    layout: Layout,
    member: TypeMember,
    given: unknown,
    occurrences: Occurrences,
    at: At,
  ): void {
    const { field } = member;
    if (member.kind === "otherAttributes") {
      const pairs = given instanceof Map ? [...given] : isPlainObject(given) && Object.entries(given);
      const fits = pairs && pairs.flat().every((text) => typeof text === "string");
      fields[field] = fits ? new Map(pairs) : this.refuse(given, "a Map or an object of strings", at);
    } else if (member.kind !== "child") {
      if (isTaggedValue(given)) this.json.readMember(fields, layout, member, given, occurrences, at);
      else fields[field] = this.checked(simpleFromData(member.holder, member.codec, given, this.prefersJson), at);
    } else if (member.list && !Array.isArray(given)) this.refuse(given, "an array", at);
    else {
      const items = Array.from(member.list ? (given as unknown[]) : [given], (one, index) => {
        const [item, occurrence] = this.item(layout, member, one, member.list ? into(at, index) : at);
        if (occurrence) noteOccurrence(occurrences, member, index, occurrence);
        return item;
      });
      fields[field] = member.list ? items.filter((item) => item !== undefined) : items[0];
    }
  }

  private item(layout: Layout, property: Property, given: unknown, at: At): Made {
    const { shape } = property;
    const { $element } = tagsIn(given);
    if (shape !== "entry" && $element !== undefined) {
      if (shape === "any" && isTaggedValue(given)) return this.json.item(given, property, at) ?? [undefined];
      const placement = this.json.place(property, $element, into(at, "$element"));
      return placement ? this.element(unboundIfSkipped(this.registry, placement, given), given, at) : [undefined];
    }
    if (shape === "value") {
      const isOpen = given instanceof XmlObject && !declaredPlacement(layout, property);
      return isOpen ? [given] : this.element(usualPlacement(layout, property), given, at);
    }
    if (shape === "any" ? given instanceof XmlObject : property === layout.mixed && typeof given === "string")
      return [given];
    if (isEntry(given)) return this.entry(property, given, at);
    const head = isPlainObject(given) ? undefined : headPlacement(layout, property);
    if (head) return [this.bareEntry(head, given, at)];
    return [this.refuse(given, `${shape === "any" ? "an instance or " : ""}a { name, value } entry`, at)];
  }

  /** An instance may say that it is a substitute, by its element or its class. */
  private bareEntry(head: Placement, given: unknown, at: At): Entry | undefined {
    const { property, element } = head;
    let placement: Placement | Invalid = head;
    if (given instanceof XmlObject && element.type.kind === "complex" && given instanceof element.type.class) {
      const type = this.registry.typeOf(given.constructor);
      placement =
        property.placements.get(fieldsOf(given)[ELEMENT]?.key ?? "") ??
        (type ? placeByClass(this.registry, property, type) : ofOtherBindings(given));
    }
    const placed = this.checked(placement, at);
    return placed && entryFor(placed, this.element(placed, given, at)[0]);
  }

  private entry(property: Property, given: Entry, at: At): Made {
    const named = placeEntry(this.registry, property, given);
    // A constant may be of bindings that only the context which writes it will know.
    if (named instanceof Invalid) return [fieldsOf(given)[ELEMENT] ? given : this.checked(named, into(at, "name"))];
    const { type } = named.element;
    const isOwnKey = (key: string): boolean => type.kind === "complex" && type.layout.members.has(fieldName(key));
    const isJson = isPlainObject(given.value) && (this.prefersJson || !Object.keys(given.value).every(isOwnKey));
    const placement = isJson ? unboundIfSkipped(this.registry, named, given.value) : named;
    const [value, occurrence] = this.element(placement, given.value, into(at, "value"));
    if (value === undefined) return [undefined];
    const needsElement = placement.isForeign && !(value instanceof XmlObject) && !fieldsOf(given)[ELEMENT];
    if (value === given.value && !needsElement) return [given];
    const own = Object.getOwnPropertyDescriptors(given);
    const entry = Object.defineProperties({}, { ...own, ...Object.getOwnPropertyDescriptors({ value }) }) as Entry;
    if (needsElement) withElement(entry, placement.element.name);
    if (occurrence) slotFor(property.key, entry, occurrence);
    return [entry, occurrence];
  }

  protected element(placement: Placement, given: unknown, at: At): Made {
    const { element, holder, codec, property } = placement;
    const { type } = element;
    if (given === null && element.nillable) return [null];
    if (isTaggedValue(given)) return this.json.content(given, placement, at);
    // Its type is checked when it is written, as it is after a setter.
    if (holder.codec && given instanceof TypedValue) return [given];
    if (holder.codec) return [this.checked(simpleFromData(holder, codec ?? holder.codec, given, this.prefersJson), at)];
    if (type.kind === "simple" || (type.isAnyType && !isPlainObject(given))) {
      const fits = given instanceof XmlObject || given instanceof TypedValue;
      return [fits ? given : this.refuse(given, "an instance, a GenericElement or a TypedValue", at)];
    }
    if (given instanceof XmlObject) {
      if (given instanceof type.class) return [given];
      if (!wrappingProperty(type, given))
        return [this.checked(new Invalid("wrong-type", notAnInstance(given, type.class)), at)];
    }
    const made = this.instance(type, given, at);
    // Otherwise its class implies the element.
    const { $element, $type } = tagsIn(given);
    const isNamed = $element !== undefined || $type !== undefined || type.isAnyType || this.prefersJson;
    if (made && isNamed && (element.scope !== "local" || property.shape === "any")) made[ELEMENT] = element.name;
    return [made];
  }
}
