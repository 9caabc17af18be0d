import { type Child, byProperty } from "../../runtime/model/children.js";
import type { ComplexType } from "../../runtime/model/complex-type.js";
import { childrenInOrder } from "../../runtime/model/document-order.js";
import { UNKNOWN } from "../../runtime/model/placement.js";
import type { Registry } from "../../runtime/model/registry.js";
import { fieldsOf, OCCURRENCE } from "../../runtime/objects/fields.js";
import type { Json, JsonObject } from "../../runtime/objects/json-types.js";
import { hasValue } from "../../runtime/objects/list-values.js";
import { XmlObject } from "../../runtime/objects/xml-object.js";
import type { NamespaceScope } from "../../runtime/xml/events.js";
import { hasCode } from "./simple-values.js";

/** A child, with the JSON form of its value. That form shows all that the value alone does not say. */
export interface Item {
  readonly child: Child;
  readonly json: Json;
}

/** An instance of the document. */
export interface Node {
  readonly object: XmlObject;
  readonly type: ComplexType;
  readonly json: JsonObject;
  /** By the key of their property. */
  readonly items: ReadonlyMap<string, readonly Item[]>;
  /** The prefixes that were in scope where it was read. */
  readonly scope: NamespaceScope | undefined;
  /** 1 for the root. */
  readonly depth: number;
  /** Whether `create` cannot make it: it lacks content that the compiler demands, or holds an adapter's object. Its children have no nodes. */
  readonly defiesCreate: boolean;
}

/** Takes a value's JSON form out of its entry, if it has one. */
export function itemOf(child: Child, json: Json): Item {
  const { shape } = child.property;
  const isEntry = child.placement && (shape === "entry" || (shape === "any" && !(child.value instanceof XmlObject)));
  return { child, json: isEntry ? (json as JsonObject).value! : json };
}

function nodeOf(registry: Registry, object: XmlObject, json: JsonObject, parent: Node | undefined): Node {
  const type = registry.typeOf(object.constructor)!;
  const { layout } = type;
  const fields = fieldsOf(object);
  const items = new Map<string, Item[]>();
  for (const [key, children] of byProperty(childrenInOrder(registry, layout, fields))) {
    const jsonAt = ({ property }: Child, index: number): Json =>
      property.list ? (json[key] as Json[])[index]! : json[key]!;
    if (key !== UNKNOWN.key)
      items.set(
        key,
        children.map((child, index) => itemOf(child, jsonAt(child, index))),
      );
  }
  const lacksValue = layout.value !== undefined && !hasValue(fields[layout.value.field]);
  const simpleValues = Object.keys(fields)
    .filter((field) => /^(attribute|value)$/.test(layout.members.get(field)?.kind ?? ""))
    .map((field) => fields[field]);
  const childValues = [...items.values()].flat().map(({ child }) => child.value);
  const isAdapted = ![...simpleValues, ...childValues].every((value) => value instanceof XmlObject || hasCode(value));
  return {
    object,
    type,
    json,
    items,
    scope: fields[OCCURRENCE]?.scope ?? parent?.scope,
    depth: (parent?.depth ?? 0) + 1,
    defiesCreate: object.isNil() || lacksValue || isAdapted,
  };
}

/** The instances of a document, each after its children. A work list, since documents can be deeper than the call stack. */
export function nodesOf(registry: Registry, root: Item): Node[] {
  const nodes: Node[] = [];
  const waiting: [Item, Node?][] = [[root]];
  for (let next; (next = waiting.pop());) {
    const [{ child, json }, parent] = next;
    if (!(child.value instanceof XmlObject)) continue;
    const node = nodeOf(registry, child.value, json as JsonObject, parent);
    nodes.push(node);
    if (!node.defiesCreate) for (const item of [...node.items.values()].flat()) waiting.push([item, node]);
  }
  return nodes.reverse();
}
