import type { ValidateOptions } from "../../engine/validate/options.js";
import { Tolerances } from "../../engine/validate/tolerance.js";
import type { DoctypeCheck } from "../../engine/write/prolog.js";
import { slotsByProperty } from "../../model/children.js";
import { placeEntryName } from "../../model/choose-element.js";
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement, Property, Type, TypeMember } from "../../model/components.js";
import { slotsInPropertyOrder, trackLists } from "../../model/document-order.js";
import type { Layout } from "../../model/layout.js";
import { describeValue, listNames, pointerInto } from "../../model/messages.js";
import { createPlacement, entryFor, ROOT, UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { placeAsRoot } from "../../model/root.js";
import { typedValueOf } from "../../model/typed-value.js";
import { ELEMENT, fieldName, type Fields, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { GenericElement, isEntry } from "../../objects/generic.js";
import { slotFor } from "../../objects/match-slots.js";
import { addUsedPrefixes, Occurrence, occurrenceOf, prefixesUsedIn } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { QName } from "../../values/classes/index.js";
import { sameValue } from "../../values/classes/same-value.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { isBlank, isNCName } from "../../xml/chars.js";
import { LimitError } from "../../xml/errors.js";
import type { NamespaceScope } from "../../xml/events.js";
import { parseNameKey } from "../../xml/expanded-name.js";
import { withDefaultLimits } from "../../xml/limits.js";
import { childScope, mayBind, ROOT_SCOPE } from "../../xml/scope.js";
import { simpleFromJson, simpleToJson } from "./simple-values.js";
import { anonymousTypes, digitLimit, isDoctype, TEXT_TAGS } from "./tags.js";

/** A place in the JSON. */
export interface At {
  readonly path: string;
  readonly depth: number;
  readonly scope: NamespaceScope;
}

export const TOP: At = { path: "", depth: 0, scope: ROOT_SCOPE };

/** The occurrences of the simple children of one instance, by property and index. */
export type Occurrences = Map<Property, Occurrence[]>;

export type Tagged = Record<string, unknown>;
export const isObject = (json: unknown): json is Tagged =>
  typeof json === "object" && json !== null && !Array.isArray(json);
const isText = (json: unknown): json is string => typeof json === "string";

export function into(at: At, key: string | number): At {
  return { ...at, path: pointerInto(at.path, key) };
}

export function noteOccurrence(given: Occurrences, property: Property, index: number, occurrence: Occurrence): void {
  (given.get(property) ?? given.set(property, []).get(property)!)[index] = occurrence;
}

/** Children that `order` does not list come last. */
function recordChildren(
  layout: Layout,
  object: Fields,
  given: ReadonlyMap<Property, Occurrence[]>,
  order: readonly string[],
): void {
  const queues = slotsByProperty(slotsInPropertyOrder(layout, object, given).reverse());
  const listed = order.flatMap((key) => queues.get(key)?.pop() ?? []);
  trackLists(layout, object, (occurrenceOf(object).children = listed.concat([...queues.values()].flat().reverse())));
}

/** As the reader does, so that an object which is written alone still has the prefixes that its texts use. */
function notePrefixes(object: Fields, json: Tagged, scope: NamespaceScope): void {
  const texts = Object.entries(json).flatMap(([key, value]) =>
    key[0] === "$" ? [] : key === "otherAttributes" && isObject(value) ? Object.values(value) : value,
  );
  for (const text of texts.map((one) => (isObject(one) ? (one.$value ?? (isEntry(one) && one.value)) : one))) {
    const used = isText(text) && prefixesUsedIn(text, scope);
    if (used) addUsedPrefixes(occurrenceOf(object), used);
  }
}

/** Nothing is bound under a wildcard that skips, unless it was an instance before. */
export function unboundIfSkipped(registry: Registry, placement: Placement, json: unknown): Placement {
  const skipped =
    placement.wildcard?.process === "skip" &&
    isObject(json) &&
    Object.keys(json).every((key) => /^(\$(?!type|value)|content$|otherAttributes$)/.test(key));
  return skipped ? createPlacement(registry.undeclared(placement.element.name), placement.property) : placement;
}

/** The steps of reading the JSON form. `create` takes them too, wherever its data has tags. */
export interface JsonReader {
  /** The element that a name in a property stands for. */
  place(property: Property, name: unknown, at: At): Placement | undefined;
  /** The type that `$type` names, or else the declared one. */
  typeIn(json: Tagged, declared: Type, at: At): Type | undefined;
  /** Gives an instance what its tags say, and returns the place of its properties. */
  open(object: Fields, json: Tagged, at: At): At;
  readMember(object: Fields, layout: Layout, member: TypeMember, json: unknown, given: Occurrences, at: At): void;
  /** Once an instance has all its properties. */
  close(object: Fields, layout: Layout, json: Tagged, given: Occurrences, at: At): void;
  content(json: unknown, placement: Placement, at: At): [value: unknown, occurrence?: Occurrence | undefined];
  item(json: unknown, property: Property, at: At): [item: unknown, occurrence?: Occurrence | undefined] | undefined;
  /** Fills the instances that the other steps have made. */
  finish(): void;
  expected(what: string, found: unknown, at: At): undefined;
}

export function jsonReader(
  registry: Registry,
  options: ValidateOptions & { readonly validate?: boolean | undefined },
  checkDoctype: DoctypeCheck,
  report: (fault: Invalid, at: At) => undefined,
  instanceOf: (type: ComplexType) => Fields = (type) => fieldsOf(new type.class()),
  dropped?: Set<string>,
): JsonReader {
  const limits = withDefaultLimits(options.limits);
  const digits = digitLimit(limits);
  const tolerances = new Tolerances(registry, options.tolerate);
  const tasks: [Fields, ComplexType, Tagged, At][] = [];

  const expected = (what: string, found: unknown, at: At): undefined =>
    report(new Invalid("invalid-json", `found ${describeValue(found)}; expected ${what}`), at);

  function textMap(json: unknown, at: At): Map<string, string> | undefined {
    const fits = isObject(json) && Object.values(json).every(isText);
    return fits ? new Map(Object.entries(json as Record<string, string>)) : expected("an object of strings", json, at);
  }

  function scopeOf(json: unknown, at: At): NamespaceScope {
    const declared = textMap(json, at) ?? new Map<string, string>();
    for (const [prefix, namespace] of declared)
      if (!mayBind(prefix, namespace)) expected("a namespace that this prefix can have", namespace, into(at, prefix));
    return childScope(at.scope, declared);
  }

  /** What the tags say. `handled` are the other keys that may be there; by default, those of an instance. */
  function readTags(json: Tagged, at: At, handled?: readonly string[]): Occurrence | undefined {
    let occurrence: Occurrence | undefined;
    for (const [key, value] of Object.entries(json)) {
      if (value === undefined || (handled?.includes(key) ?? !/^\$(?!(element|type|unknown|order)$)/.test(key)))
        continue;
      const tag = TEXT_TAGS.find((name) => key === `$${name}`);
      occurrence ??= new Occurrence();
      if (tag && isText(value) && (tag !== "doctype" || isDoctype(value, checkDoctype))) occurrence[tag] = value;
      else if (key === "$nil" && typeof value === "boolean") occurrence.nil = value;
      else if (key === "$showXsiType" && typeof value === "boolean") occurrence.showsType = value;
      else if (key === "$xmlVersion" && value === "1.1") occurrence.xml11 = true;
      else if (key === "$unknownAttributes") occurrence.unknownAttributes = textMap(value, into(at, key));
      else if (key === "$namespaces") occurrence.scope = scopeOf(value, into(at, key));
      else expected("a known tag, with a value of its kind", key, into(at, key));
    }
    return occurrence;
  }

  function simple(type: SimpleType, codec: Codec, json: unknown, occurrence: Occurrence | undefined, at: At): unknown {
    const scope = occurrence?.scope ?? at.scope;
    const spelled =
      occurrence?.text === undefined
        ? undefined
        : codec.parseUnchecked(occurrence.text, { ...digits, resolve: (prefix) => scope.resolve(prefix) });
    // The spelling tells the members of a union apart, unless the value has been changed since.
    if (spelled !== undefined && sameValue(simpleToJson(type, codec, spelled, digits), json)) return spelled;
    const value = simpleFromJson(type, codec, json, digits);
    if (value instanceof Invalid && isText(json) && isBlank(json) && tolerances.empty) return undefined;
    if (value instanceof QName && scope.resolve("") === value.namespace)
      return new QName(value.namespace, value.local, "");
    return value instanceof Invalid ? report(value, at) : value;
  }

  function typeIn({ $type }: Tagged, declared: Type, at: At): Type | undefined {
    if ($type == null) return declared;
    return (isText($type) && registry.type(parseNameKey($type))) || expected("a known type", $type, into(at, "$type"));
  }

  function open(object: Fields, json: Tagged, at: At): At {
    const occurrence = readTags(json, at);
    if (occurrence) object[OCCURRENCE] = occurrence;
    return { ...at, depth: at.depth + 1, scope: occurrence?.scope ?? at.scope };
  }

  /** Whether a `null` for an element is left out. Without validation it stays, as it was in the stored objects. */
  function dropsNull({ element }: Placement, at: At): boolean {
    if (element.nillable || element.scope === "none") return false;
    if (tolerances.empty) return true;
    if (options.validate === false) return false;
    const message = `found null, but ${registry.display(element.name)} is not nillable${tolerances.hint("empty")}`;
    report(new Invalid("not-nillable", message), at);
    return true;
  }

  /** The value of an element, and the occurrence on it. */
  function content(json: unknown, placement: Placement, at: At): [unknown, Occurrence?] {
    const { element, holder, property } = placement;
    const tags = isObject(json) ? json : {};
    if (json === null && dropsNull(placement, at)) return [undefined];
    let type = typeIn(tags, element.type, at);
    if (!type) return [undefined];
    if (type.kind === "complex" && !("$value" in tags)) {
      if (json === null) return content({ $nil: true }, placement, at);
      if (!isObject(json)) return [expected("an object", json, at)];
      if (at.depth >= limits.depth) throw new LimitError("depth", limits.depth);
      const object = instanceOf(type);
      if (element.scope !== "local" || property.shape === "any") object[ELEMENT] = element.name;
      tasks.push([object, type, json, open(object, json, at)]);
      return [object];
    }
    let occurrence = readTags(tags, at, ["$element", "$type", "$value", "$object"]);
    const plain = isObject(json) && "$value" in json ? json.$value : json;
    const whole = tags.$object === undefined ? undefined : wholeElement(tags.$object, placement, into(at, "$object"));
    const valueOf = (type: SimpleType, codec: Codec): unknown => {
      const value = plain === null ? null : simple(type, codec, plain, occurrence, at);
      if (occurrence?.nil) occurrence.valueWhileNil = value;
      return value;
    };
    if (whole) occurrence = Object.assign(occurrenceOf(whole), { whole });
    if (property.shape === "value" && tags.$element) (occurrence ??= new Occurrence()).element = element.name.key;
    if (holder.codec) {
      if (type !== element.type) (occurrence ??= new Occurrence()).type = type.name?.key;
      else if (tags.$type) (occurrence ??= new Occurrence()).showsType = true;
      return [valueOf(holder.type as SimpleType, holder.codec), occurrence];
    }
    if (tags.$type === null)
      type = anonymousTypes(placement).find(
        (one) => !(simpleFromJson(one as SimpleType, one as SimpleType, plain, digits) instanceof Invalid),
      );
    if (type?.kind !== "simple") return [expected("the name of a simple type", tags.$type, into(at, "$type"))];
    const typed = typedValueOf(registry, type, valueOf(type, type));
    if (occurrence?.nil) occurrence.valueWhileNil = typed;
    return [typed, occurrence];
  }

  function wholeElement(json: unknown, { element, property }: Placement, at: At): XmlObject | undefined {
    const placement = createPlacement(element.codec ? registry.undeclared(element.name) : element, property);
    const [object] = isObject(json) && !("$value" in json || "$object" in json) ? content(json, placement, at) : [];
    return object instanceof XmlObject ? object : expected("an instance", json, at);
  }

  function place(property: Property, name: unknown, at: At): Placement | undefined {
    if (name === undefined && property.shape === "value") return property.placements.values().next().value;
    if (!isText(name)) return expected("the name of an element", name, at);
    if (property !== ROOT && property !== UNKNOWN) {
      const placement = placeEntryName(registry, property, name);
      return placement instanceof Invalid ? report(placement, at) : placement;
    }
    const resolved = registry.resolveName(name);
    if (!isNCName(resolved.local)) return expected("the name of an element", name, at);
    return placeAsRoot(registry, (property === ROOT && registry.element(resolved)) || registry.undeclared(resolved));
  }

  /** An item of a property, in the form that the property holds. With it comes the occurrence of a bare value. */
  function item(
    json: unknown,
    property: Property,
    at: At,
  ): [item: unknown, occurrence?: Occurrence | undefined] | undefined {
    const { shape } = property;
    const tagged = isObject(json) ? json : {};
    const entry = shape === "entry" || (shape === "any" && isEntry(json) && !("$element" in tagged));
    const placement = place(property, entry ? tagged.name : tagged.$element, into(at, entry ? "name" : "$element"));
    if (!placement) return undefined;
    for (const key of entry ? Object.keys(tagged) : [])
      if (key !== "name" && key !== "value") expected("name or value", key, into(at, key));
    const inner = entry ? tagged.value : json;
    const actual = unboundIfSkipped(registry, placement, inner);
    const [value, occurrence] = content(inner, actual, entry ? into(at, "value") : at);
    if (value === undefined) return undefined;
    if (!entry && shape === "any" && !(value instanceof XmlObject)) return expected("{ name, value }", json, at);
    if (property === UNKNOWN && (entry || !(value instanceof GenericElement)))
      return expected("a text, or a generic element with $element", json, at);
    const made = entry ? entryFor(placement, value) : value;
    if (occurrence && entry) slotFor(property.key, made, occurrence);
    return [made, occurrence];
  }

  function readMember(
    object: Fields,
    layout: Layout,
    member: TypeMember,
    value: unknown,
    given: Occurrences,
    at: At,
  ): void {
    const mayBeNil = member.kind === "child" && member.shape === "value" && !member.list;
    if (value === null && tolerances.empty && !mayBeNil) return;
    if (member.kind === "otherAttributes") object[member.field] = textMap(value, at);
    else if (member.kind !== "child") {
      const occurrence = isObject(value) ? readTags(value, at, ["$value"]) : undefined;
      const { type, codec } = member.holder;
      object[member.field] = simple(type, codec, isObject(value) ? value.$value : value, occurrence, at);
      if (occurrence?.text === undefined) return;
      if (member.kind === "value") occurrenceOf(object).text = occurrence.text;
      else (occurrenceOf(object).attributeTexts ??= new Map()).set(member.key, occurrence.text);
    } else if (member.list && !Array.isArray(value)) expected("an array", value, at);
    else {
      const takesText = member === UNKNOWN || member === layout.mixed;
      const items: unknown[] = [];
      for (const [index, one] of (member.list ? (value as unknown[]) : [value]).entries()) {
        const [made, occurrence] =
          takesText && isText(one) ? [one] : (item(one, member, member.list ? into(at, index) : at) ?? []);
        if (occurrence) noteOccurrence(given, member, items.length, occurrence);
        if (made !== undefined) items.push(made);
        else if (member.list) dropped?.add(into(at, index).path);
      }
      if (member === UNKNOWN) occurrenceOf(object).unknown = items as string[];
      else object[member.field] = member.list ? items : items[0];
    }
  }

  function fill(object: Fields, { layout }: ComplexType, json: Tagged, outer: At): void {
    const given: Occurrences = new Map();
    for (const [key, value] of Object.entries(json)) {
      if (value === undefined || key[0] === "$") continue;
      const member = layout.members.get(fieldName(key));
      const at = into(outer, key);
      if (member) readMember(object, layout, member, value, given, at);
      else expected(listNames([...layout.members.values()].map((known) => known.key)), key, at);
    }
    close(object, layout, json, given, outer);
  }

  function close(object: Fields, layout: Layout, json: Tagged, given: Occurrences, outer: At): void {
    if (json.$unknown !== undefined)
      readMember(object, layout, UNKNOWN, json.$unknown, given, into(outer, UNKNOWN.key));
    const order = json.$order;
    if (order !== undefined && !(Array.isArray(order) && order.every(isText)))
      expected("a known tag, with a value of its kind", "$order", into(outer, "$order"));
    else if (order ?? json.$unknown ?? given.size) recordChildren(layout, object, given, order ?? []);
    if (outer.scope !== ROOT_SCOPE) notePrefixes(object, json, outer.scope);
  }

  // A work list, not recursion: documents can be deeper than the call stack.
  function finish(): void {
    for (let task; (task = tasks.pop());) {
      const waiting = tasks.length;
      fill(...task);
      for (const inner of tasks.splice(waiting).reverse()) tasks.push(inner);
    }
  }

  return { place, typeIn, open, readMember, close, content, item, finish, expected };
}
