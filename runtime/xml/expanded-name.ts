import { intern } from "./v8-tuning.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";

/** Whether a declaration goes against "Reserved Prefixes and Namespace Names" in Namespaces in XML. */
export function isReservedBinding(prefix: string, namespace: string): boolean {
  return prefix === "xmlns" || namespace === XMLNS_NAMESPACE || (prefix === "xml") !== (namespace === XML_NAMESPACE);
}

/** A name with its namespace, which is `""` where there is none. */
export interface ExpandedName {
  readonly namespace: string;
  readonly local: string;
  /** `{namespace}local`, or `local` alone where there is no namespace. */
  readonly key: string;
}

export function nameKey(namespace: string, local: string): string {
  return intern(namespace ? `{${namespace}}${local}` : local);
}

export function expandedName(namespace: string, local: string): ExpandedName {
  // Interning a string later would leave a forwarder here, and V8 makes two-byte text of all that is joined to one.
  local = intern(local);
  return { namespace, local, key: namespace ? nameKey(namespace, local) : local };
}

export function qualify(prefix: string | null | undefined, local: string): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** Reads `{namespace}local`, `{}local` or `local`. */
export function parseNameKey(key: string): ExpandedName {
  const end = key.startsWith("{") ? key.lastIndexOf("}") : -1;
  return expandedName(end < 0 ? "" : key.slice(1, end), key.slice(end + 1));
}
