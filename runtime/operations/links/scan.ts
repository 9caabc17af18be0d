import type { Described } from "../../model/descend.js";
import { fieldsOf } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import { XmlObject } from "../../objects/xml-object.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { parseNameKey, XML_NAMESPACE } from "../../xml/expanded-name.js";

export const XLINK: string = "http://www.w3.org/1999/xlink";
const PRINT_SCOPE = { ...STORED_SCOPE, prefixFor: () => "" };

/** An attribute's text, whether it is bound, defaulted, or among the other attributes. */
export function attributeOf({ object, layout }: Described, namespace: string, local: string): string | undefined {
  const key = `{${namespace}}${local}`;
  const fields = fieldsOf(object);
  const use = layout.attributes.get(key);
  if (!use) return (fields[layout.otherAttributes?.field ?? ""] as Map<string, string> | undefined)?.get(key);
  const text = hasValue(fields[use.field])
    ? use.codec.printUnchecked(fields[use.field], PRINT_SCOPE)
    : use.valueConstraint?.text;
  return text instanceof Invalid ? undefined : text;
}

/** The IDs that an instance has, and those that it refers to, in its attributes, value and simple children. */
export function identifiersOf({ object, layout, children, registry }: Described): {
  ids: string[];
  references: string[];
} {
  const found = { ids: [] as string[], references: [] as string[] };
  const add = (type: SimpleType, codec: Codec, value: unknown): void => {
    const text = type.hasReferences && hasValue(value) && codec.printUnchecked(value, PRINT_SCOPE);
    if (typeof text !== "string") return;
    const atoms = type.atoms(text, STORED_SCOPE);
    // An ID that is no proper name is an ID all the same to those who link to it.
    for (const atom of atoms instanceof Invalid ? [{ type, value: text.trim() }] : atoms) {
      if (atom.type.builtin === "ID") found.ids.push(atom.value as string);
      else if (atom.type.builtin === "IDREF") found.references.push(atom.value as string);
    }
  };
  for (const [field, value] of Object.entries(object)) {
    const member = layout.members.get(field);
    if (member?.kind === "attribute" || member?.kind === "value") add(member.type, member.codec, value);
    if (member?.kind !== "otherAttributes") continue;
    for (const [key, text] of (value as Map<string, string> | undefined) ?? []) {
      const type = registry.attribute(parseNameKey(key))?.type;
      if (type) add(type, type, text);
      else if (key === `{${XML_NAMESPACE}}id`) found.ids.push(text.trim());
    }
  }
  for (const { placement, value } of children) {
    if (placement instanceof Invalid || !placement?.codec || value instanceof XmlObject) continue;
    add(placement.element.type as SimpleType, placement.codec, value);
  }
  return found;
}

/** Whether a type holds an object or a link to one, or only the link, as GML's property types do. */
export function isAssociation({ layout }: Described): boolean {
  const href = layout.attributes.get(`{${XLINK}}href`);
  const { model, properties, value } = layout;
  if (href?.required !== false || value || model?.start.accepting === false) return false;
  return properties.every(({ list, only }) => !list && !only?.codec);
}
