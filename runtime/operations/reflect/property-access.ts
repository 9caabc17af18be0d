// What a property's view does to instances and values.
import { addChildren, type Child, itemsOf } from "../../model/children.js";
import { placeByName } from "../../model/choose-element.js";
import type { ComplexType } from "../../model/complex-type.js";
import type { Placement, TypeMember } from "../../model/components.js";
import { describeValue } from "../../model/messages.js";
import { notAnInstance } from "../../model/namesakes.js";
import { entryFor } from "../../model/placement.js";
import type { SimplePart } from "../../model/plain-parts.js";
import { typedValueOf } from "../../model/typed-value.js";
import { ELEMENT, fieldsOf, OCCURRENCE } from "../../objects/fields.js";
import { TypedValue } from "../../objects/generic.js";
import { stemOf, XmlObject } from "../../objects/xml-object.js";
import { textOf } from "../../values/datatypes/convert.js";
import { Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { ValidationError } from "../../xml/errors.js";
import type { Reflection } from "./reflection.js";
import type { ElementView, PropertyView } from "./views.js";

type Access = Pick<PropertyView, "get" | "set" | "isSet" | "unset" | "children" | "itemFor" | "parse" | "print">;

export function sure<T>(result: T | Invalid, key: string): T {
  if (result instanceof Invalid) throw new ValidationError([{ ...result, path: `/${key}` }]);
  return result;
}

export function checkedText(text: unknown): string {
  if (typeof text === "string") return text;
  throw new TypeError(`found ${describeValue(text)}; expected a string`);
}

export function accessTo(reflection: Reflection, type: ComplexType, member: TypeMember): Access {
  const { registry } = reflection;

  function checked(instance: XmlObject): XmlObject {
    if (instance instanceof type.class) return instance;
    throw new TypeError(notAnInstance(instance, type.class));
  }

  // The accessors know the easy forms and the defaults, and a subclass may override them.
  function call(verb: string, instance: XmlObject, ...values: unknown[]): unknown {
    const accessors = fieldsOf(checked(instance)) as Record<string, (...values: unknown[]) => unknown>;
    return accessors[verb + stemOf(instance, member.key)!]!(...values);
  }

  function placementOf(element: ElementView | undefined): Placement {
    if (member.kind !== "child") throw new TypeError(`${member.key} holds no elements`);
    if (!element && member.shape !== "value")
      throw new TypeError(`${member.key} holds several elements; say which one`);
    if (!element) return member.placements.values().next().value!;
    return sure(placeByName(registry, member, reflection.declarationOf(element).name), member.key);
  }

  function simplePart(element: ElementView | undefined): SimplePart {
    if (member.kind === "attribute" || member.kind === "value") return member;
    const {
      codec,
      element: { name, type: own },
    } = placementOf(element);
    if (!codec) throw new TypeError(`${registry.display(name)} has no simple type`);
    return { type: own as SimpleType, codec };
  }

  const isAlwaysThere = member.kind === "otherAttributes" || (member.kind === "child" && member.list);
  const hasDefault = member.kind === "attribute" && !member.required && member.valueConstraint !== undefined;
  return {
    get: (instance) => (call("isSet", instance) || isAlwaysThere || hasDefault ? call("get", instance) : undefined),
    set: (instance, value) => void call("set", instance, value),
    isSet: (instance) => call("isSet", instance) as boolean,
    unset: (instance) => void call("unset", instance),
    children(instance) {
      const { layout } = registry.typeOf(checked(instance).constructor) ?? type;
      const property = layout.propertyByKey.get(member.key);
      if (!property) return [];
      const object = fieldsOf(instance);
      const read = object[OCCURRENCE]?.children?.filter((slot) => slot.property === property.key) ?? [];
      const children: Child[] = [];
      addChildren(registry, layout, property, itemsOf(object, property), read, children);
      return children.map(({ placement, value }) => ({
        element: placement && reflection.element(sure(placement, member.key).element),
        value,
      }));
    },
    itemFor(element, given) {
      const placement = placementOf(element);
      const { property, element: declaration, holder, codec } = placement;
      // A property of xs:anyType holds a simple value with its type, even where the element has no other.
      const needsType =
        codec && !holder.codec && given !== null && !(given instanceof XmlObject || given instanceof TypedValue);
      const value = needsType ? typedValueOf(registry, declaration.type, given) : given;
      const isInstance = value instanceof XmlObject;
      if (isInstance && declaration.scope !== "local") fieldsOf(value)[ELEMENT] = declaration.name;
      if (property.shape === "entry" || (property.shape === "any" && !isInstance)) return entryFor(placement, value);
      if (!isInstance && placement !== placementOf(undefined))
        throw new TypeError(
          `${member.key} holds bare values, which cannot say that they are ${registry.display(declaration.name)}`,
        );
      return value;
    },
    parse: (text, element) => sure(simplePart(element).codec.parse(checkedText(text), STORED_SCOPE), member.key),
    print(value, element) {
      const { type: simple, codec } = simplePart(element);
      const text = sure(textOf(codec, value, STORED_SCOPE), member.key);
      // A QName's own text is `{namespace}local`, which needs no prefixes.
      return simple.hasQNames && typeof value === "object" && !codec.adapters ? [value].flat().join(" ") : text;
    },
  };
}
