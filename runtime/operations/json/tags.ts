import { type DoctypeCheck, printDoctype } from "../../engine/write/prolog.js";
import type { ElementDeclaration, Placement, Type } from "../../model/components.js";
import type { Registry } from "../../model/registry.js";
import type { ValueScope } from "../../values/datatypes/simple-type.js";
import { LimitError } from "../../xml/errors.js";
import type { Limits } from "../../xml/limits.js";

/** What is kept of an element as plain text. Its tag is `$` and its key. */
export const TEXT_TAGS = ["schemaLocation", "noNamespaceSchemaLocation", "doctype", "text"] as const;

export function isDoctype(text: string, checkDoctype: DoctypeCheck): boolean {
  try {
    checkDoctype(printDoctype(text, "root"));
    return true;
  } catch {
    return false;
  }
}

export function digitLimit(limits: Limits): ValueScope {
  return {
    resolve: () => undefined,
    checkDigits(count) {
      if (count > limits.digits) throw new LimitError("digits", limits.digits);
    },
  };
}

/** The type that an instance has if no `$type` names one. */
export function impliedType(registry: Registry, element: ElementDeclaration): Type {
  return element.scope === "none" ? registry.anyType : element.type;
}

/** The types that a `TypedValue` without a type name can have. */
export function anonymousTypes({ element }: Placement): Type[] {
  return [element, ...(element.alternatives ?? [])]
    .map(({ type }) => type)
    .filter((type) => type.kind === "simple" && !type.name);
}
