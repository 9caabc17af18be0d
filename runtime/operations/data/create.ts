import { placeEntry } from "../../model/choose-element.js";
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement, Property, TypeMember } from "../../model/components.js";
import { withDataPaths } from "../../model/data-path.js";
import type { Layout } from "../../model/layout.js";
import { describeValue, listNames, pointerInto } from "../../model/messages.js";
import { notAnInstance } from "../../model/namesakes.js";
import type { Registry } from "../../model/registry.js";
import { ELEMENT, fieldName, type Fields, fieldsOf } from "../../objects/fields.js";
import { type Entry, isEntry, TypedValue, withElement } from "../../objects/generic.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { type Issue, LimitError, ValidationError } from "../../xml/errors.js";
import { withDefaultLimits } from "../../xml/limits.js";
import type { DataOf } from "./data-types.js";
import { homeOfGivenClass } from "./given-class.js";
import { simpleFromData } from "./simple-data.js";

/** Of any realm: under Jest, `Object.prototype` is not that of parsed JSON. */
function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype: unknown = typeof value === "object" && value !== null && Object.getPrototypeOf(value);
  return prototype === null || (prototype !== false && Object.getPrototypeOf(prototype) === null);
}

/** The element that plain data in a property stands for. Undefined where a restriction names several, of other types. */
export function declaredPlacement(layout: Layout, property: Property): Placement | undefined {
  if (property.only) return property.only;
  const [first, ...others] = layout.model!.leaves.filter((leaf) => leaf.property === property).map(({ head }) => head!);
  const isSettled = first!.type.kind === "simple" || others.every(({ type }) => type === first!.type);
  return isSettled ? property.placements.get(first!.name.key) : undefined;
}

/** Builds the instances that some data stands for, and gathers every fault on the way. */
class Builder {
  readonly issues: Issue[] = [];
  private readonly registry: Registry;
  private readonly open = new Set<unknown>();
  /** What the running task leaves to do, in the order of the data. Faults wait their turn here too. */
  private readonly following: (() => unknown)[] = [];

  constructor(registry: Registry) {
    this.registry = registry;
  }

  build(type: ComplexType, Class: new () => XmlObject, data: unknown): unknown {
    const made = this.instance(type, Class, data, "");
    // A work list, not recursion: data can be deeper than the call stack.
    const tasks: (() => unknown)[] = [];
    for (;;) {
      while (this.following.length) tasks.push(this.following.pop()!);
      const task = tasks.pop();
      if (!task) return made;
      task();
    }
  }

  private checked(value: unknown, path: string): unknown {
    if (value instanceof Invalid)
      this.following.push(() => this.issues.push({ code: value.code, message: value.message, path: path || "/" }));
    return value;
  }

  private refuse(found: unknown, expected: string, path: string, code: string = "wrong-type"): unknown {
    const shown = isPlainObject(found) ? "a plain object" : describeValue(found);
    return this.checked(new Invalid(code, `found ${shown}; expected ${expected}`), path);
  }

  /** The instance is filled later. */
  private instance(type: ComplexType, Class: new () => XmlObject, data: unknown, path: string): unknown {
    if (type.abstract) return this.refuse(data, `an instance of a class that extends the abstract ${Class.name}`, path);
    if (this.open.has(data)) return this.checked(new Invalid("cycle", "the data is inside itself"), path);
    const { depth } = withDefaultLimits();
    if (this.open.size >= depth) throw new LimitError("depth", depth);
    if (!isPlainObject(data) && !type.layout.value) return this.refuse(data, `the properties of ${Class.name}`, path);
    const fields = fieldsOf(new Class());
    this.following.push(() => this.fill(type, fields, data, path));
    return fields;
  }

  private fill(type: ComplexType, fields: Fields, data: unknown, path: string): void {
    const { layout } = type;
    if (isPlainObject(data)) {
      this.open.add(data);
      for (const [key, given] of Object.entries(data)) {
        if (given === undefined) continue;
        const member = layout.members.get(fieldName(key));
        if (member?.key === key) fields[member.field] = this.member(layout, member, given, pointerInto(path, key));
        else this.unknownKey(type, key, pointerInto(path, key));
      }
      this.following.push(() => this.open.delete(data));
    } else fields[layout.value!.field] = this.member(layout, layout.value!, data, path);
    for (const { field, codec, valueConstraint } of layout.requiredAttributes) {
      if (valueConstraint?.fixed) fields[field] ??= codec.parse(valueConstraint.text, STORED_SCOPE);
    }
  }

  private unknownKey({ layout, class: Class }: ComplexType, key: string, path: string): void {
    const keys = [...layout.members.values()].map((member) => member.key);
    const alike = keys.filter((known) => known.slice(0, 3).toLowerCase() === key.slice(0, 3).toLowerCase());
    const message = `${Class.name} has no property "${key}"; expected ${listNames([...new Set([...alike, ...keys])])}`;
    this.checked(new Invalid("unknown-property", message), path);
  }

  private member(layout: Layout, member: TypeMember, given: unknown, path: string): unknown {
    if (member.kind === "otherAttributes") {
      const pairs = given instanceof Map ? [...given] : isPlainObject(given) && Object.entries(given);
      const fits = pairs && pairs.flat().every((text) => typeof text === "string");
      return fits ? new Map(pairs) : this.refuse(given, "a Map or an object of strings", path);
    }
    if (member.kind !== "child") return this.checked(simpleFromData(member.holder, member.codec, given), path);
    if (!member.list) return this.item(layout, member, given, path);
    if (!Array.isArray(given)) return this.refuse(given, "an array", path);
    return Array.from(given, (item: unknown, index) => this.item(layout, member, item, `${path}/${index}`));
  }

  private item(layout: Layout, property: Property, given: unknown, path: string): unknown {
    if (property.shape === "value") {
      const placement = declaredPlacement(layout, property);
      if (placement) return this.element(placement, given, path);
      return given instanceof XmlObject ? given : this.refuse(given, "an instance, as several elements fit", path);
    }
    if (property.shape === "any" ? given instanceof XmlObject : property === layout.mixed && typeof given === "string")
      return given;
    if (!isEntry(given))
      return this.refuse(given, `${property.shape === "any" ? "an instance or " : ""}a { name, value } entry`, path);
    const placement = placeEntry(this.registry, property, given);
    // A constant may be of bindings that only the context which writes it will know.
    if (placement instanceof Invalid) return fieldsOf(given)[ELEMENT] ? given : this.checked(placement, `${path}/name`);
    const value = this.element(placement, given.value, `${path}/value`);
    const needsElement = placement.isForeign && !(value instanceof XmlObject) && !fieldsOf(given)[ELEMENT];
    if (value === given.value && !needsElement) return given;
    const own = Object.getOwnPropertyDescriptors(given);
    const entry = Object.defineProperties({}, { ...own, ...Object.getOwnPropertyDescriptors({ value }) }) as Entry;
    return needsElement ? withElement(entry, placement.element.name) : entry;
  }

  private element({ element, holder, codec }: Placement, given: unknown, path: string): unknown {
    const { type } = element;
    if (given === null && element.nillable) return null;
    if (holder.codec) return this.checked(simpleFromData(holder, codec ?? holder.codec, given), path);
    if (type.kind === "simple" || type.isAnyType) {
      const fits = given instanceof XmlObject || given instanceof TypedValue;
      return fits ? given : this.refuse(given, "an instance, a GenericElement or a TypedValue", path);
    }
    if (!(given instanceof XmlObject)) return this.instance(type, type.class, given, path);
    return given instanceof type.class
      ? given
      : this.checked(new Invalid("wrong-type", notAnInstance(given, type.class)), path);
  }
}

/**
 * An instance from nested plain data. Instances in the data are taken as they are.
 *
 * Throws a `ValidationError` for an unknown key, and for a value that its type refuses. What is missing is left to the
 * compiler and to `marshal`, so that an object can be finished later. Data deeper than the default of `limits.depth`
 * gets a `LimitError`.
 */
export function create<T extends XmlObject>(Class: new () => T, data: DataOf<T>): T {
  const registry = homeOfGivenClass(Class);
  const builder = new Builder(registry);
  const made = builder.build(registry.typeOf(Class)!, Class, data);
  if (builder.issues.length) throw new ValidationError(withDataPaths(builder.issues, data));
  return made as T;
}
