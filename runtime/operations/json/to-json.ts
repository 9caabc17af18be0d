import { addChildren, type Child } from "../../model/children.js";
import type { Placement, Property } from "../../model/components.js";
import { fullName } from "../../model/entry-names.js";
import { describeValue } from "../../model/messages.js";
import { UNKNOWN } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { rootChild, type RootOptions } from "../../model/root.js";
import { ELEMENT, fieldsOf, KEPT } from "../../objects/fields.js";
import { TypedValue } from "../../objects/generic.js";
import { hasValue } from "../../objects/list-values.js";
import { type Kept, type Note, notesOn } from "../../objects/occurrence.js";
import { setFields, XmlObject } from "../../objects/xml-object.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { LimitError, ValidationError } from "../../xml/errors.js";
import type { NamespaceScope } from "../../xml/events.js";
import { expandedName } from "../../xml/expanded-name.js";
import { type Limits, withDefaultLimits } from "../../xml/limits.js";
import { prefixesInScope } from "../../xml/scope.js";
import { type Json, simpleToJson, textOf } from "./simple-values.js";
import { anonymousTypes, digitLimit, TEXT_TAGS } from "./tags.js";

export type JsonObject = Record<string, Json>;

export interface ToJsonOptions extends Pick<RootOptions, "element"> {
  readonly limits?: Partial<Limits> | undefined;
}

/** An instance whose JSON object is still to be filled. */
interface Task {
  readonly object: XmlObject;
  readonly json: JsonObject;
  readonly parent: Task | undefined;
  readonly path: string;
  readonly depth: number;
  readonly scope: NamespaceScope | undefined;
}

/** The tags for what is kept of an element. `outer` is the nearest scope that has been tagged. */
function keptTags(kept: Partial<Note> | undefined, outer: NamespaceScope | undefined): JsonObject {
  const json: JsonObject = {};
  if (!kept) return json;
  const { scope } = kept;
  const declared = scope && scope !== outer && (scope.parent === outer ? scope.declared : prefixesInScope(scope));
  if (declared && declared.size) json.$namespaces = Object.fromEntries(declared);
  for (const tag of TEXT_TAGS) if (kept[tag] !== undefined) json[`$${tag}`] = kept[tag];
  if (kept.xml11) json.$xmlVersion = "1.1";
  if (kept.nil) json.$nil = true;
  if (kept.order) json.$order = [...kept.order];
  if (kept.unknownAttributes?.size) json.$unknownAttributes = Object.fromEntries(kept.unknownAttributes);
  return json;
}

export function toJson(registry: Registry, root: unknown, options: ToJsonOptions): JsonObject {
  const limits = withDefaultLimits(options.limits);
  const digits = digitLimit(limits);
  const tasks: Task[] = [];

  function sure<T>(value: T | Invalid, path: string): T {
    if (value instanceof Invalid) throw new ValidationError([{ ...value, path: path || "/" }]);
    return value;
  }

  const wrongType = (value: unknown): Invalid =>
    new Invalid("wrong-type", `found ${describeValue(value)}, which does not belong here`);

  function instance(
    object: XmlObject,
    tags: JsonObject,
    { element }: Placement,
    parent: Task | undefined,
    path: string,
  ): Json {
    const type = sure(registry.typeOf(object.constructor) ?? wrongType(object), path);
    const depth = (parent?.depth ?? 0) + 1;
    if (depth > limits.depth) {
      for (let at = parent; at; at = at.parent)
        if (at.object === object) sure(new Invalid("cycle", "the object is inside itself"), at.path);
      throw new LimitError("depth", limits.depth);
    }
    const kept = fieldsOf(object)[KEPT];
    const declared = element.scope === "none" ? registry.anyType : element.type;
    const json: JsonObject = {
      ...tags,
      ...(type !== declared && { $type: type.id.key }),
      ...keptTags(kept, parent?.scope),
    };
    // An element that was kept for its bad value has that as its content.
    delete json.$text;
    tasks.push({ object, json, parent, path, depth, scope: kept?.scope ?? parent?.scope });
    return json;
  }

  function simple(type: SimpleType, codec: Codec, value: unknown, tags: JsonObject, path: string): Json {
    const json = value === null ? null : sure(simpleToJson(type, codec, value, digits), path);
    // Only in a union can a spelling that would be written anyway tell something.
    if (tags.$text && type.variety === "atomic" && tags.$text === textOf(codec, value, digits)) delete tags.$text;
    return Object.keys(tags).length ? { ...tags, $value: json } : json;
  }

  function content(
    { value, note }: Child,
    placement: Placement,
    tags: JsonObject,
    parent: Task | undefined,
    path: string,
  ): Json {
    const { holder } = placement;
    if (value instanceof XmlObject) return instance(value, tags, placement, parent, path);
    Object.assign(tags, note?.type && { $type: note.type }, keptTags(note, parent?.scope));
    if (note?.object) tags.$object = instance(note.object, {}, placement, parent, path);
    if (value instanceof TypedValue) {
      const named = value.type && registry.type(expandedName(value.type.namespace, value.type.local));
      const type =
        named ??
        anonymousTypes(placement).find(
          (one) => !(simpleToJson(one as SimpleType, one as SimpleType, value.value, digits) instanceof Invalid),
        );
      const known = sure(type?.kind === "simple" ? type : wrongType(value), path);
      return simple(known, known, value.value, { ...tags, $type: known.name?.key ?? null }, path);
    }
    if (value !== null) sure(holder.codec ?? wrongType(value), path);
    return simple(holder.type as SimpleType, holder.codec!, value, tags, path);
  }

  function item(child: Child, parent: Task | undefined, path: string): Json {
    if (!child.placement) return child.value as string;
    const placement = sure(child.placement, path);
    const { shape, placements } = child.property;
    if (shape === "entry" || (shape === "any" && !(child.value instanceof XmlObject))) {
      return { name: placement.entryName, value: content(child, placement, {}, parent, path) };
    }
    const implied = shape === "value" && placement === placements.values().next().value;
    // A root that has no name stands under its type's, which is no element's.
    const standIn =
      !parent && placement.element.scope === "none" && !options.element && !fieldsOf(child.value as object)[ELEMENT];
    const $element = shape === "value" ? placement.entryName : fullName(placement.element.name);
    return content(child, placement, implied || standIn ? {} : { $element }, parent, path);
  }

  function fill(task: Task): void {
    const { object, json } = task;
    const fields = fieldsOf(object);
    const kept: Kept | undefined = fields[KEPT];
    const type = registry.typeOf(object.constructor)!;
    const { layout } = type;
    const addProperty = (property: Property): void => {
      const children: Child[] = [];
      const path = `${task.path}/${property.key}`;
      addChildren(registry, layout, fields, property, children);
      const items = children.map((child) => item(child, task, property.list ? `${path}/${child.index}` : path));
      if (items.length) json[property.key] = property.list ? items : items[0]!;
    };
    for (const [field, value] of Object.entries(fields)) {
      const member = layout.members.get(field);
      const path = `${task.path}/${member?.key ?? field}`;
      if (member?.kind === "child") addProperty(member);
      else if (member?.kind === "otherAttributes") {
        if (value instanceof Map && value.size) json[member.key] = Object.fromEntries(value) as JsonObject;
      } else if (member && hasValue(value)) {
        const tags = keptTags(notesOn(kept, member.key, [value])?.[0], undefined);
        json[member.key] = simple(member.holder.type, member.holder.codec, value, tags, path);
      } else if (!member && type.dropped(field) && setFields(object).some(([set]) => set === field)) {
        sure(new Invalid("prohibited-property", `${field} is set, but ${type.class.name} does not allow it`), path);
      }
    }
    addProperty(UNKNOWN);
  }

  const json = item(rootChild(registry, root, options, true), undefined, "");
  // A work list, not recursion: documents can be deeper than the call stack.
  for (let task; (task = tasks.pop());) fill(task);
  return json as JsonObject;
}
