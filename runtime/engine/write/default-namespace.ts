// Which namespace an element has as its default, and which names may rely on that.
import type { AttributeUse } from "../../model/components.js";
import { TypedValue } from "../../objects/generic.js";
import { QName } from "../../values/classes/qname.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import type { Prefixes } from "./prefixes.js";
import type { WriteFrame } from "./write-frame.js";

export function declareDefault(names: Prefixes, { name: { namespace }, object, occurrence }: WriteFrame): void {
  if (!namespace) return names.declare("", "");
  if (!names.defaultCount) return;
  // The xsi:type of free markup is only a text, which must go on meaning the same.
  const others = object?.otherAttributes;
  const type: unknown = others instanceof Map && others.get(XSI_TYPE.key);
  if (typeof type === "string" && !type.includes(":") && occurrence?.scope)
    names.declare("", occurrence.scope.resolve("")!);
  else if (names.declaresAtStart(namespace)) names.declare("", namespace);
}

function hasNamespace(value: unknown): boolean {
  if (value instanceof TypedValue) return hasNamespace(value.value);
  return Array.isArray(value) ? value.every(hasNamespace) : value instanceof QName && value.namespace !== "";
}

/** Whether the element's default namespace will stay. A QName in no namespace, among any of its values, takes it away. */
export function keepsDefault({ type, object, child }: WriteFrame): boolean {
  if (type.kind === "simple") return !type.hasQNames || hasNamespace(child.value);
  const { attributes, value: content } = type.layout;
  return [...attributes.values(), ...(content ? [content] : [])].every((member) => {
    const value = member.type.hasQNames
      ? (object?.[member.field] ?? (member as AttributeUse).valueConstraint)
      : undefined;
    return value === undefined || hasNamespace(value);
  });
}
