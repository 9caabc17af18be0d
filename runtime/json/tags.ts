import type { ValueScope } from "../datatypes/simple-type.js";
import { LimitError } from "../errors.js";
import type { Limits } from "../limits.js";
import type { Placement, Type } from "../model/components.js";
import { checkDoctype } from "../write/prolog.js";
import { isNCName } from "../xml/chars.js";
import { escapeAttribute } from "../xml/escape.js";
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../xml/expanded-name.js";

/** What is kept of an element as plain text. Its tag is `$` and its key. */
export const TEXT_TAGS = ["schemaLocation", "noNamespaceSchemaLocation", "doctype", "text"] as const;

export function isDoctype(text: string): boolean {
  try {
    return Boolean(checkDoctype(text));
  } catch {
    return false;
  }
}

/** Namespaces in XML, section 3. */
export function mayBind(prefix: string, namespace: string): boolean {
  if (prefix === "xmlns" || namespace === XMLNS_NAMESPACE) return false;
  const isWritable = (!prefix || isNCName(prefix)) && escapeAttribute(namespace) !== undefined;
  return isWritable && (prefix === "xml") === (namespace === XML_NAMESPACE);
}

export function digitLimit(limits: Limits): ValueScope {
  return {
    resolve: () => undefined,
    checkDigits(count) {
      if (count > limits.digits) throw new LimitError("digits", limits.digits);
    },
  };
}

/** The types that a `TypedValue` without a type name can have. */
export function anonymousTypes({ element }: Placement): Type[] {
  return [element, ...(element.alternatives ?? [])]
    .map(({ type }) => type)
    .filter((type) => type.kind === "simple" && !type.name);
}
