import type { ValidateOptions } from "../../engine/validate/validator.js";
import { mayBind } from "../../engine/write/prefixes.js";
import { placeEntry } from "../../model/choose-element.js";
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement, Property, Type } from "../../model/components.js";
import { describeValue, listNames } from "../../model/messages.js";
import { createPlacement, ROOT, UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { placeAsRoot } from "../../model/root.js";
import { ELEMENT, fieldName, type Fields, fieldsOf, KEPT } from "../../objects/fields.js";
import { GenericElement, isEntry, TypedValue } from "../../objects/generic.js";
import { addNote, keptOf, type Note } from "../../objects/occurrence.js";
import type { XmlClass } from "../../objects/origin.js";
import { XmlObject } from "../../objects/xml-object.js";
import { QName } from "../../values/classes/index.js";
import { sameValue } from "../../values/classes/same-value.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { isNCName } from "../../xml/chars.js";
import { type Issue, LimitError } from "../../xml/errors.js";
import type { NamespaceScope } from "../../xml/events.js";
import { parseNameKey } from "../../xml/expanded-name.js";
import { withDefaultLimits } from "../../xml/limits.js";
import { childScope, ROOT_SCOPE } from "../../xml/scope.js";
import { imposeValue } from "./impose-value.js";
import { simpleFromJson, simpleToJson } from "./simple-values.js";
import { anonymousTypes, digitLimit, isDoctype, TEXT_TAGS } from "./tags.js";

export interface FromJsonOptions extends ValidateOptions {
  /** What the root must be. With it, the JSON needs no `$element`. */
  readonly as?: XmlClass | undefined;
  /** False restores what is not valid too, as long as it has the shape of the JSON form. */
  readonly validate?: boolean | undefined;
}

/** A place in the JSON. */
interface At {
  readonly path: string;
  readonly depth: number;
  readonly scope: NamespaceScope;
}

type Tagged = Record<string, unknown>;
const isObject = (json: unknown): json is Tagged => typeof json === "object" && json !== null && !Array.isArray(json);
const isText = (json: unknown): json is string => typeof json === "string";

/** Paths are JSON Pointers (RFC 6901). */
function into(at: At, key: string | number): At {
  return { ...at, path: `${at.path}/${isText(key) ? key.replaceAll("~", "~0").replaceAll("/", "~1") : key}` };
}

/** Builds the objects that a JSON form stands for. The issues are those of its shape; validation comes after. */
export function fromJson(
  registry: Registry,
  json: unknown,
  options: FromJsonOptions,
): { root: unknown; issues: Issue[] } {
  const limits = withDefaultLimits(options.limits);
  const digits = digitLimit(limits);
  const issues: Issue[] = [];
  const tasks: [Fields, ComplexType, Tagged, At][] = [];
  const afterwards: (() => void)[] = [];

  function report({ code, message }: Invalid, at: At): undefined {
    if (issues.push({ code, message, path: at.path || "/" }) > limits.issues)
      throw new LimitError("issues", limits.issues);
  }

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
  function readTags(json: Tagged, at: At, handled?: readonly string[]): Partial<Note> | undefined {
    let kept: Partial<Note> | undefined;
    for (const [key, value] of Object.entries(json)) {
      if (value === undefined || (handled?.includes(key) ?? !/^\$(?!(element|type|unknown)$)/.test(key))) continue;
      const tag = TEXT_TAGS.find((name) => key === `$${name}`);
      kept ??= {};
      if (tag && isText(value) && (tag !== "doctype" || isDoctype(value))) kept[tag] = value;
      else if (key === "$nil" && typeof value === "boolean") kept.nil = value;
      else if (key === "$xmlVersion" && value === "1.1") kept.xml11 = true;
      else if (key === "$order" && Array.isArray(value) && value.every(isText)) kept.order = [...value];
      else if (key === "$unknownAttributes") kept.unknownAttributes = textMap(value, into(at, key));
      else if (key === "$namespaces") kept.scope = scopeOf(value, into(at, key));
      else expected("a known tag, with a value of its kind", key, into(at, key));
    }
    return kept;
  }

  function simple(type: SimpleType, codec: Codec, json: unknown, note: Partial<Note> | undefined, at: At): unknown {
    const scope = note?.scope ?? at.scope;
    const spelled =
      note?.text === undefined
        ? undefined
        : codec.parseUnchecked(note.text, { ...digits, resolve: (prefix) => scope.resolve(prefix) });
    // The spelling tells the members of a union apart, unless the value has been changed since.
    if (spelled !== undefined && sameValue(simpleToJson(type, codec, spelled, digits), json)) return spelled;
    const value = simpleFromJson(type, codec, json, digits);
    if (value instanceof QName && scope.resolve("") === value.namespace)
      return new QName(value.namespace, value.local, "");
    return value instanceof Invalid ? report(value, at) : value;
  }

  /** The value of an element, and the note on it. */
  function content(json: unknown, placement: Placement, at: At): [unknown, Partial<Note>?] {
    const { element, holder, property } = placement;
    const tags = isObject(json) ? json : {};
    let type: Type | undefined = element.type;
    if (tags.$type != null) type = isText(tags.$type) ? registry.type(parseNameKey(tags.$type)) : undefined;
    if (!type) return [expected("a known type", tags.$type, into(at, "$type"))];
    if (type.kind === "complex" && !("$value" in tags)) {
      if (json === null) return content({ $nil: true }, placement, at);
      if (!isObject(json)) return [expected("an object", json, at)];
      if (at.depth >= limits.depth) throw new LimitError("depth", limits.depth);
      const object = fieldsOf(new type.class());
      const kept = readTags(json, at);
      if (element.scope !== "local" || property.shape === "any") object[ELEMENT] = element.name;
      if (kept) object[KEPT] = kept;
      tasks.push([object, type, json, { ...at, depth: at.depth + 1, scope: kept?.scope ?? at.scope }]);
      return [object];
    }
    let note = readTags(tags, at, ["$element", "$type", "$value", "$object"]);
    const plain = isObject(json) && "$value" in json ? json.$value : json;
    if (tags.$object !== undefined) (note ??= {}).object = wholeElement(tags.$object, placement, into(at, "$object"));
    const valueOf = (type: SimpleType, codec: Codec): unknown => {
      const value = plain === null ? null : simple(type, codec, plain, note, at);
      if (note?.object) afterwards.push(() => imposeValue(registry, note!.object!, value, codec, digits));
      return value;
    };
    if (property.shape === "value" && tags.$element) (note ??= {}).element = element.name.key;
    if (holder.codec) {
      if (type !== element.type) (note ??= {}).type = type.name?.key;
      return [valueOf(holder.type as SimpleType, holder.codec), note];
    }
    if (tags.$type === null)
      type = anonymousTypes(placement).find(
        (one) => !(simpleFromJson(one as SimpleType, one as SimpleType, plain, digits) instanceof Invalid),
      );
    if (type?.kind !== "simple") return [expected("the name of a simple type", tags.$type, into(at, "$type"))];
    return [new TypedValue(type.name && new QName(type.name.namespace, type.name.local), valueOf(type, type)), note];
  }

  function wholeElement(json: unknown, { element, property }: Placement, at: At): XmlObject | undefined {
    const placement = createPlacement(element.codec ? registry.undeclared(element.name) : element, property);
    const [object] = isObject(json) && !("$value" in json) ? content(json, placement, at) : [];
    return object instanceof XmlObject ? object : expected("an instance", json, at);
  }

  function place(property: Property, name: unknown, at: At): Placement | undefined {
    if (name === undefined && property.shape === "value") return property.placements.values().next().value;
    if (!isText(name)) return expected("the name of an element", name, at);
    if (property !== ROOT && property !== UNKNOWN) {
      const placement = placeEntry(registry, property, name);
      return placement instanceof Invalid ? report(placement, at) : placement;
    }
    const resolved = registry.resolveName(name);
    if (!isNCName(resolved.local)) return expected("the name of an element", name, at);
    return placeAsRoot(registry, (property === ROOT && registry.element(resolved)) || registry.undeclared(resolved));
  }

  /** An item of a property, in the form that the property holds. Its note goes to `owner`, or else to itself. */
  function item(json: unknown, property: Property, owner: Fields | undefined, index: number, at: At): unknown {
    const { shape } = property;
    const tagged = isObject(json) ? json : {};
    const entry = shape === "entry" || (shape === "any" && isEntry(json) && !("$element" in tagged));
    const placement = place(property, entry ? tagged.name : tagged.$element, into(at, entry ? "name" : "$element"));
    if (!placement) return undefined;
    for (const key of entry ? Object.keys(tagged) : [])
      if (key !== "name" && key !== "value") expected("name or value", key, into(at, key));
    const inner = entry ? tagged.value : json;
    // Nothing is bound under a wildcard that skips, unless it was an instance before.
    const skipped =
      placement.wildcard?.process === "skip" &&
      isObject(inner) &&
      Object.keys(inner).every((key) => /^(\$(?!type|value)|content$|otherAttributes$)/.test(key));
    const actual = skipped ? createPlacement(registry.undeclared(placement.element.name), property) : placement;
    const [value, note] = content(inner, actual, entry ? into(at, "value") : at);
    if (value === undefined) return undefined;
    if (!entry && shape === "any" && !(value instanceof XmlObject)) return expected("{ name, value }", json, at);
    if (property === UNKNOWN && (entry || !(value instanceof GenericElement)))
      return expected("a text, or a generic element with $element", json, at);
    const made = entry ? { name: placement.entryName, value } : value;
    if (note) addNote(keptOf(owner ?? (made as object)), property.key, { ...note, item: made, index });
    return made;
  }

  function fill(object: Fields, { layout }: ComplexType, json: Tagged, outer: At): void {
    for (const [key, value] of Object.entries(json)) {
      if (value === undefined || (key[0] === "$" && key !== UNKNOWN.key)) continue;
      const member = key === UNKNOWN.key ? UNKNOWN : layout.members.get(fieldName(key));
      const at = into(outer, key);
      if (!member) expected(listNames([...layout.members.values()].map((known) => known.key)), key, at);
      else if (member.kind === "otherAttributes") object[member.field] = textMap(value, at);
      else if (member.kind !== "child") {
        const note = isObject(value) ? readTags(value, at, ["$value"]) : undefined;
        const made = (object[member.field] = simple(
          member.holder.type,
          member.holder.codec,
          isObject(value) ? value.$value : value,
          note,
          at,
        ));
        if (note) addNote(keptOf(object), key, { ...note, item: made, index: 0 });
      } else if (!member.list) object[member.field] = item(value, member, object, 0, at);
      else if (!Array.isArray(value)) expected("an array", value, at);
      else {
        const takesText = member === layout.mixed || member === UNKNOWN;
        const items = Array.from(value, (one: unknown, index) =>
          takesText && isText(one) ? one : item(one, member, object, index, into(at, index)),
        );
        if (member === UNKNOWN) keptOf(object).unknown = items as string[];
        else object[member.field] = items;
      }
    }
  }

  const top: At = { path: "", depth: 0, scope: ROOT_SCOPE };
  const wanted = options.as && registry.typeOf(options.as);
  let root: unknown;
  if (isObject(json) && !("$element" in json) && (wanted || "$type" in json)) {
    const element = registry.undeclared((wanted ?? registry.anyType).id, wanted);
    [root] = content(json, createPlacement(element, ROOT), top);
    if (root instanceof XmlObject) fieldsOf(root)[ELEMENT] = undefined;
    else if (root) expected("the name of a complex type", json.$type, into(top, "$type"));
  } else root = isObject(json) ? item(json, ROOT, undefined, 0, top) : expected("an object", json, top);
  // A work list, not recursion: documents can be deeper than the call stack.
  for (let task; (task = tasks.pop());) {
    const waiting = tasks.length;
    fill(...task);
    for (const inner of tasks.splice(waiting).reverse()) tasks.push(inner);
  }
  if (!issues.length) for (const step of afterwards) step();
  if (options.as && !issues.length && !(root instanceof options.as)) expected(options.as.name, root, top);
  return { root, issues };
}
