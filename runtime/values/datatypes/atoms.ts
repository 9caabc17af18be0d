import { type Atom, Invalid, type SimpleType, type ValueScope } from "./simple-type.js";
import { splitItems } from "./white-space.js";

/** The members of a union, in the order in which they are tried on a text. */
export function membersFor(type: SimpleType, text: string, scope: ValueScope): readonly SimpleType[] {
  const { memberTypes } = type;
  const isStoredQName = scope.stored === true && type.hasQNames && /(?:^| )\{/.test(text);
  return isStoredQName ? [...memberTypes.filter((member) => member.hasQNames), ...memberTypes] : memberTypes;
}

/** The member of a union that takes a text. */
export function memberFor(type: SimpleType, text: string, scope: ValueScope): SimpleType | undefined {
  return membersFor(type, text, scope).find((member) => !(member.parse(text, scope) instanceof Invalid));
}

/** The atoms of a text that the items or members of its type are known to accept. */
export function atomsOf(type: SimpleType, value: unknown, text: string, scope: ValueScope): Atom[] {
  const { itemType } = type;
  if (itemType) {
    const values = value as unknown[];
    return splitItems(text).flatMap((item, index) => atomsOf(itemType, values[index], item, scope));
  }
  return type.variety === "union" ? atomsOf(memberFor(type, text, scope)!, value, text, scope) : [{ type, value }];
}
