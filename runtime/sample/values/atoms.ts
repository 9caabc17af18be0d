import type { SimpleTypeView } from "../../operations/reflect/views.js";
import { splitItems } from "../../values/datatypes/white-space.js";

/** The items of a valid text that are of a built-in type. */
export function atomsOf(type: SimpleTypeView, text: string, builtin: string): string[] {
  if (!mayHold(type, builtin)) return [];
  if (type.itemType) return splitItems(text.trim()).flatMap((item) => atomsOf(type.itemType!, item, builtin));
  const member = type.memberTypes.find((one) => one.accepts(text));
  return member ? atomsOf(member, text, builtin) : [text.trim()];
}

/** Whether a type's values can have items of a built-in type. */
export function mayHold({ builtin, itemType, memberTypes }: SimpleTypeView, wanted: string): boolean {
  return builtin === wanted || (itemType ? [itemType] : memberTypes).some((part) => mayHold(part, wanted));
}
