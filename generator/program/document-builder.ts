import { type Context, registryOf } from "../../runtime/context.js";
import { placeItem } from "../../runtime/model/choose-element.js";
import type { Placement, TypeMember } from "../../runtime/model/components.js";
import { fullName } from "../../runtime/model/entry-names.js";
import type { Layout } from "../../runtime/model/layout.js";
import { ROOT } from "../../runtime/model/placement.js";
import type { Registry } from "../../runtime/model/registry.js";
import { rootChild } from "../../runtime/model/root.js";
import { fieldName, fieldsOf } from "../../runtime/objects/fields.js";
import { GenericElement, isEntry, type Root } from "../../runtime/objects/generic.js";
import type { JsonObject } from "../../runtime/objects/json-types.js";
import { XmlObject } from "../../runtime/objects/xml-object.js";
import { declaredPlacement } from "../../runtime/operations/data/short-forms.js";
import { literal } from "../emit/literals.js";
import { arrayOf, constant, entryOf, type Expression, objectOf } from "./expression.js";
import { fromData, withoutCreate, type Instance, withTags, withXsiType } from "./instances.js";
import { type Item, itemOf, type Node, nodesOf } from "./nodes.js";
import type { ProgramScope } from "./program-scope.js";
import { dataValue, exactValue, hasCode } from "./simple-values.js";
import { saysMoreThanValue, tagsOf } from "./tags.js";

/** Parsers and the compiler recurse, so a deeper document is cut into constants. */
const DEEPEST_EXPRESSION = 32;

/** An instance whose properties have their expressions. Its parent decides how it is written. */
interface Draft {
  readonly node: Node;
  readonly members: readonly (readonly [key: string, Expression])[];
  readonly tags: JsonObject;
}

/** Turns a document into the expression that builds it. */
export class DocumentBuilder {
  readonly #context: Context;
  readonly #registry: Registry;
  readonly #scope: ProgramScope;
  readonly #drafts = new Map<unknown, Draft>();

  constructor(context: Context, scope: ProgramScope) {
    this.#context = context;
    this.#registry = registryOf(context);
    this.#scope = scope;
  }

  /** Undefined for a root of simple type that says more than its value, since it has no instance to take tags. */
  build(root: Root, json: JsonObject): Expression | undefined {
    const item = itemOf(rootChild(this.#registry, root, {}, true), json);
    if (isEntry(root) && !(root.value instanceof XmlObject))
      return saysMoreThanValue(item) || !hasCode(root.value)
        ? undefined
        : entryOf(root.name, exactValue(this.#scope, root.value));
    for (const node of nodesOf(this.#registry, item))
      this.#drafts.set(node.object, {
        node,
        members: node.defiesCreate ? [] : this.#members(node),
        tags: tagsOf(node),
      });
    return this.#named(item);
  }

  #members(node: Node): Draft["members"] {
    return Object.keys(node.json).flatMap((key) => {
      const member = key.startsWith("$") ? undefined : node.type.layout.members.get(fieldName(key));
      return member ? [[key, this.#member(node, member)] as const] : [];
    });
  }

  #member(node: Node, member: TypeMember): Expression {
    const held = fieldsOf(node.object)[member.field];
    if (member.kind === "otherAttributes") {
      const pairs = [...(held as Map<string, string>)];
      if (!node.type.isAnyType) return constant(Object.fromEntries(pairs));
      return { code: `new Map(${literal(pairs)})`, value: new Map(pairs) };
    }
    if (member.kind !== "child") return dataValue(this.#scope, member.holder, held);
    const items = node.items.get(member.key)!.map((item) => this.#item(node, item));
    return member.list ? arrayOf(items) : items[0]!;
  }

  #item({ type }: Node, item: Item): Expression {
    const { property, value } = item.child;
    const placement = item.child.placement as Placement | undefined;
    if (!placement) return constant(value);
    const { shape } = property;
    if (!(value instanceof XmlObject)) {
      // Free markup is made by its constructor, which converts nothing.
      const simple = type.isAnyType ? exactValue(this.#scope, value) : dataValue(this.#scope, placement.holder, value);
      return shape === "value" ? simple : entryOf(placement.entryName, simple);
    }
    const draft = this.#drafts.get(value)!;
    const data = mayBeData(type.layout, placement, draft) ? dataOf(draft) : undefined;
    if (shape === "entry") return entryOf(placement.entryName, data ?? this.#instance(draft));
    return data ?? this.#named(item);
  }

  #instance({ node, members, tags }: Draft): Instance {
    const [context, scope] = [this.#context, this.#scope];
    const made = node.defiesCreate
      ? withoutCreate(context, scope, node, tags)
      : withTags(context, scope, fromData(scope, node.object, objectOf(members)), tags);
    const shown = node.object.showsXsiType() ? withXsiType(made) : made;
    return startsConstant(node) ? scope.declare(shown) : shown;
  }

  /** An instance that says which element it is, where its place and its class leave that open. */
  #named({ child }: Item): Instance {
    const { property, element } = child.placement as Placement;
    const draft = this.#drafts.get(child.value)!;
    const { object, defiesCreate } = draft.node;
    if (object instanceof GenericElement && property.shape === "any" && !defiesCreate)
      return this.#instance({ ...draft, members: [["name", constant(element.name.key)], ...draft.members] });

    const made = this.#instance(draft);
    const implied =
      property === ROOT
        ? rootChild(this.#registry, made.value, {}, false).placement
        : placeItem(this.#registry, property, made.value);
    if ((implied as Partial<Placement>).element?.name.key === element.name.key) return made;
    const named = element.scope === "global" ? this.#scope.element(element.name.key) : undefined;
    if (named) return { code: `${named.code}.of(${made.code})`, value: named.value.of(made.value) };
    const $type = draft.node.type.id.key;
    return withTags(this.#context, this.#scope, made, { $element: fullName(element.name), $type });
  }
}

const startsConstant = ({ depth }: Node): boolean => depth % DEEPEST_EXPRESSION === 0;

/** Whether `create` would make this very element and class of plain data, and the compiler would check that data. */
function mayBeData(parent: Layout, { element, property, wildcard }: Placement, { node, tags }: Draft): boolean {
  if (node.defiesCreate || node.type.isAnyType || startsConstant(node) || Object.keys(tags).length) return false;
  if (wildcard || element.type !== node.type || node.object.showsXsiType()) return false;
  return (
    property.shape === "entry" ||
    (property.shape === "value" && declaredPlacement(parent, property)?.element === element)
  );
}

/** Simple content without attributes is given as the bare value. */
function dataOf({ node, members }: Draft): Expression {
  const [first, second] = members;
  return first && !second && first[0] === node.type.layout.value?.key ? first[1] : objectOf(members);
}
