import type { Described } from "../../model/descend.js";
import { fieldsOf } from "../../objects/fields.js";
import { hasValue } from "../../objects/list-values.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";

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

/** Whether a type holds an object or a link to one, or only the link, as GML's property types do. */
export function isAssociation({ layout }: Described): boolean {
  const href = layout.attributes.get(`{${XLINK}}href`);
  const { model, properties, value } = layout;
  if (href?.required !== false || value || model?.start.accepting === false) return false;
  return properties.every(({ list, only }) => !list && !only?.codec);
}
