import type { ExpandedName } from "../../xml/expanded-name.js";
import { allDatatypes, builtinType } from "./builtins.js";
import { constructType, createType } from "./create-type.js";
import type { Facets, SimpleType, ValueCheck } from "./simple-type.js";

/** Trusts that the facets are legal for the base, and that patterns have no block escapes. */
export function restrictType(
  base: SimpleType,
  facets: Facets,
  name?: ExpandedName,
  checks?: readonly ValueCheck[],
): SimpleType {
  return createType(allDatatypes, base, { name }, facets, checks);
}

export function listType(itemType: SimpleType, name?: ExpandedName): SimpleType {
  return constructType(allDatatypes, builtinType("anySimpleType", itemType.version)!, { name, itemType });
}

export function unionType(memberTypes: readonly SimpleType[], name?: ExpandedName): SimpleType {
  // Only XSD 1.1 allows a union without members.
  return constructType(allDatatypes, builtinType("anySimpleType", memberTypes[0]?.version ?? "1.1")!, {
    name,
    memberTypes,
  });
}
