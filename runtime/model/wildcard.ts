import type { ExpandedName } from "../xml/expanded-name.js";
import type { WildcardDescriptor } from "./descriptors.js";

/** Wildcard allows Expanded Name (cvc-wildcard-name). `isExcluded` answers for `##defined` and `##definedSibling`. */
export function allowsName(
  wildcard: WildcardDescriptor,
  name: ExpandedName,
  isExcluded: (keyword: string) => boolean,
): boolean {
  if (wildcard.only ? !wildcard.only.includes(name.namespace) : wildcard.not?.includes(name.namespace)) return false;
  return !wildcard.notNames?.some((other) => (other.startsWith("##") ? isExcluded(other) : other === name.key));
}
