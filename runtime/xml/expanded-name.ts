export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";

/** A name with its namespace, which is `""` where there is none. */
export interface ExpandedName {
  readonly namespace: string;
  readonly local: string;
  /** `{namespace}local`, or `local` alone where there is no namespace. */
  readonly key: string;
}

export function nameKey(namespace: string, local: string): string {
  const key = namespace ? `{${namespace}}${local}` : local;
  // A property name is interned by the engine, so that equal keys compare by address in maps.
  return Object.keys({ __proto__: null, [key]: 0 })[0]!;
}

export function expandedName(namespace: string, local: string): ExpandedName {
  return { namespace, local, key: nameKey(namespace, local) };
}

/** Reads `{namespace}local`, `{}local` or `local`. */
export function parseNameKey(key: string): ExpandedName {
  const end = key.startsWith("{") ? key.lastIndexOf("}") : -1;
  return expandedName(end < 0 ? "" : key.slice(1, end), key.slice(end + 1));
}
