import { byProperty, type Child, unmendedAttributes } from "../../model/children.js";
import type { Placement, Property } from "../../model/components.js";
import { childrenInOrder } from "../../model/document-order.js";
import { fullName } from "../../model/entry-names.js";
import { describeValue } from "../../model/messages.js";
import { ofOtherBindings } from "../../model/missing-extension.js";
import { UNKNOWN } from "../../model/placement.js";
import { prohibitedProperty } from "../../model/prohibited-property.js";
import type { Registry } from "../../model/registry.js";
import { rootChild, type RootOptions } from "../../model/root.js";
import { standInFor } from "../../model/stand-in.js";
import { ELEMENT, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { TypedValue } from "../../objects/generic.js";
import type { Json, JsonObject } from "../../objects/json-types.js";
import { hasValue } from "../../objects/list-values.js";
import type { Occurrence } from "../../objects/occurrence.js";
import { XmlObject } from "../../objects/xml-object.js";
import { textOf } from "../../values/datatypes/convert.js";
import { sameReading } from "../../values/datatypes/same-reading.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { LimitError, ValidationError } from "../../xml/errors.js";
import type { NamespaceScope } from "../../xml/events.js";
import { expandedName } from "../../xml/expanded-name.js";
import { type Limits, withDefaultLimits } from "../../xml/limits.js";
import { prefixesInScope, ROOT_SCOPE } from "../../xml/scope.js";
import { dataPathAmongObjects } from "./object-path.js";
import { simpleToJson } from "./simple-values.js";
import { anonymousTypes, digitLimit, impliedType, TEXT_TAGS } from "./tags.js";

/** The options of `context.toJSON`. */
export interface ToJsonOptions extends Pick<RootOptions, "element"> {
  /** Overrides for the default limits. */
  readonly limits?: Partial<Limits> | undefined;
}

/** An instance whose JSON object is still to be filled. */
interface Task {
  readonly object: XmlObject;
  readonly json: JsonObject;
  readonly children: readonly Child[];
  readonly parent: Task | undefined;
  readonly path: string;
  readonly depth: number;
  readonly scope: NamespaceScope | undefined;
}

/** The tags for what an element holds beyond its value. `outer` is the nearest scope that has been tagged. */
function tagsOf(
  occurrence: Occurrence | undefined,
  outer: NamespaceScope | undefined,
  unknownAttributes = occurrence?.unknownAttributes,
): JsonObject {
  const json: JsonObject = {};
  if (!occurrence) return json;
  const { scope = outer, usedPrefixes = [] } = occurrence;
  const declared = new Map(
    scope && scope !== outer ? (scope.parent === outer ? scope.declared : prefixesInScope(scope)) : [],
  );
  for (const [prefix, namespace] of usedPrefixes)
    if (scope?.resolve(prefix) !== namespace) declared.set(prefix, namespace);
  if (declared.size) json.$namespaces = Object.fromEntries(declared);
  for (const tag of TEXT_TAGS) if (tag !== "text" && occurrence[tag] !== undefined) json[`$${tag}`] = occurrence[tag];
  if (occurrence.xml11) json.$xmlVersion = "1.1";
  if (occurrence.nil) json.$nil = true;
  if (unknownAttributes?.size) json.$unknownAttributes = Object.fromEntries(unknownAttributes);
  return json;
}

export function toJson(registry: Registry, root: unknown, options: ToJsonOptions): JsonObject {
  const limits = withDefaultLimits(options.limits);
  const digits = digitLimit(limits);
  const tasks: Task[] = [];

  function sure<T>(value: T | Invalid, path: string): T {
    if (value instanceof Invalid)
      throw new ValidationError([{ ...value, path: path || "/", dataPath: dataPathAmongObjects(root, path) }]);
    return value;
  }

  const wrongType = (value: unknown): Invalid =>
    new Invalid("wrong-type", `found ${describeValue(value)}, which does not belong here`);

  function instance(
    object: XmlObject,
    tags: JsonObject,
    placement: Placement,
    parent: Task | undefined,
    path: string,
  ): Json {
    const type = sure(registry.typeOf(object.constructor) ?? ofOtherBindings(object), path);
    const depth = (parent?.depth ?? 0) + 1;
    if (depth > limits.depth) {
      for (let at = parent; at; at = at.parent)
        if (at.object === object) sure(new Invalid("cycle", "the object is inside itself"), at.path);
      throw new LimitError("depth", limits.depth);
    }
    const fields = fieldsOf(object);
    const occurrence = fields[OCCURRENCE];
    const declared = impliedType(registry, placement.element);
    const children = childrenInOrder(registry, type.layout, fields);
    const isInOrder = children.every(
      ({ property }, index) => !index || children[index - 1]!.property.rank <= property.rank,
    );
    const { $unknownAttributes, ...others } = tagsOf(
      occurrence,
      parent?.scope,
      unmendedAttributes(type.layout, fields),
    );
    const json: JsonObject = {
      ...tags,
      ...(type !== declared && { $type: type.id.key }),
      ...(occurrence?.showsType && type.name && { $showXsiType: true }),
      ...others,
      ...(!isInOrder && { $order: children.map(({ property }) => property.key) }),
      ...($unknownAttributes !== undefined && { $unknownAttributes }),
    };
    tasks.push({ object, json, children, parent, path, depth, scope: occurrence?.scope ?? parent?.scope });
    return json;
  }

  /** `$text`, for a kept spelling that still says the value. An empty one stands for the element's default. */
  function textTag(
    type: SimpleType,
    codec: Codec,
    value: unknown,
    text: string | undefined,
    scope: NamespaceScope | undefined,
  ): JsonObject {
    if (!text) return text === undefined ? {} : { $text: text };
    const read = codec.parseUnchecked(text, { ...digits, resolve: (prefix) => (scope ?? ROOT_SCOPE).resolve(prefix) });
    // Only in a union can a spelling that would be written anyway tell something.
    const isPlain = type.variety === "atomic" && text === textOf(codec, value, digits);
    return isPlain || !sameReading(codec, read, value) ? {} : { $text: text };
  }

  function simple(type: SimpleType, codec: Codec, value: unknown, tags: JsonObject, path: string): Json {
    const json = value === null ? null : sure(simpleToJson(type, codec, value, digits), path);
    return Object.keys(tags).length ? { ...tags, $value: json } : json;
  }

  function content(child: Child, placement: Placement, tags: JsonObject, parent: Task | undefined, path: string): Json {
    const { value } = child;
    const { holder } = placement;
    if (value instanceof XmlObject) return instance(value, tags, placement, parent, path);
    const whole = standInFor(registry, child);
    const occurrence = whole ? undefined : child.occurrence;
    const spelled = (type: SimpleType, codec: Codec, held: unknown): JsonObject =>
      textTag(type, codec, held, occurrence?.text, occurrence?.scope ?? parent?.scope);
    const $type = occurrence?.type ?? (occurrence?.showsType && placement.element.type.name?.key);
    Object.assign(tags, $type && { $type }, tagsOf(occurrence, parent?.scope));
    if (!Object.is(occurrence?.valueWhileNil, value)) delete tags.$nil;
    if (whole) tags.$object = instance(whole, {}, placement, parent, path);
    if (value instanceof TypedValue) {
      const named = value.type && registry.type(expandedName(value.type.namespace, value.type.local));
      const type =
        named ??
        anonymousTypes(placement).find(
          (one) => !(simpleToJson(one as SimpleType, one as SimpleType, value.value, digits) instanceof Invalid),
        );
      const known = sure(type?.kind === "simple" ? type : wrongType(value), path);
      return simple(
        known,
        known,
        value.value,
        { ...tags, ...spelled(known, known, value.value), $type: known.name?.key ?? null },
        path,
      );
    }
    if (value !== null) sure(holder.codec ?? wrongType(value), path);
    const type = holder.type as SimpleType;
    return simple(
      type,
      holder.codec!,
      value,
      { ...tags, ...(holder.codec && spelled(type, holder.codec, value)) },
      path,
    );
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
    const { object, json, scope } = task;
    const occurrence = fieldsOf(object)[OCCURRENCE];
    const type = registry.typeOf(object.constructor)!;
    const queues = byProperty(task.children);
    const addProperty = ({ key, list }: Property): void => {
      const path = `${task.path}/${key}`;
      const items = queues.get(key)?.map((child) => item(child, task, list ? `${path}/${child.index}` : path));
      if (items) json[key] = list ? items : items[0]!;
    };
    for (const [field, value] of Object.entries(object)) {
      const member = type.layout.members.get(field);
      const path = `${task.path}/${member?.key ?? field}`;
      if (member?.kind === "child") addProperty(member);
      else if (member?.kind === "otherAttributes") {
        const isMap = value instanceof Map && [...value].flat().every((text) => typeof text === "string");
        if (value !== undefined && !isMap)
          sure(new Invalid("wrong-type", `found ${describeValue(value)}; expected a Map of strings`), path);
        if (value?.size) json[member.key] = Object.fromEntries(value) as JsonObject;
      } else if (member && hasValue(value)) {
        const { type, codec } = member.holder;
        const text = member.kind === "value" ? occurrence?.text : occurrence?.attributeTexts?.get(member.key);
        json[member.key] = simple(type, codec, value, textTag(type, codec, value, text, scope), path);
      } else if (!member) sure(prohibitedProperty(type, object, field), path);
    }
    addProperty(UNKNOWN);
  }

  const json = item(rootChild(registry, root, options, true), undefined, "");
  // A work list, not recursion: documents can be deeper than the call stack.
  for (let task; (task = tasks.pop());) fill(task);
  return json as JsonObject;
}
