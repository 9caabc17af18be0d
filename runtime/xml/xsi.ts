import { type ExpandedName, expandedName, XSI_NAMESPACE } from "./expanded-name.js";

export const XSI_TYPE: ExpandedName = expandedName(XSI_NAMESPACE, "type");
export const XSI_NIL: ExpandedName = expandedName(XSI_NAMESPACE, "nil");
export const SCHEMA_LOCATION: ExpandedName = expandedName(XSI_NAMESPACE, "schemaLocation");
export const NO_NAMESPACE_SCHEMA_LOCATION: ExpandedName = expandedName(XSI_NAMESPACE, "noNamespaceSchemaLocation");

/** The local name of one of these four. Keys are interned, so this is quicker than comparing the namespace. */
export function xsiLocal({ key, local }: ExpandedName): string | undefined {
  const isHint = key === SCHEMA_LOCATION.key || key === NO_NAMESPACE_SCHEMA_LOCATION.key;
  return isHint || key === XSI_TYPE.key || key === XSI_NIL.key ? local : undefined;
}
