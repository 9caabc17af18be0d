import { builtinType } from "../../runtime/values/datatypes/builtins.js";
import type { XsdVersion } from "../../runtime/values/datatypes/simple-type.js";
import { isNCName } from "../../runtime/xml/chars.js";
import { expandedName, XSD_NAMESPACE, type ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { SourcePosition } from "../diagnostics/diagnostic.js";
import type { TypeDefinition } from "./components.js";

/** The name that a QName stands for, or a sentence that says why there is none. */
export function readQName(text: string, namespaces: ReadonlyMap<string, string>): ExpandedName | string {
  const colon = text.indexOf(":");
  const prefix = colon < 0 ? "" : text.slice(0, colon);
  const local = text.slice(colon + 1);
  if (!isNCName(local) || (colon >= 0 && !isNCName(prefix))) return `"${text}" is not a qualified name.`;
  const namespace = namespaces.get(prefix) ?? "";
  if (prefix && !namespace) return `The prefix of "${text}" is not declared; add xmlns:${prefix}="…".`;
  return expandedName(namespace, local);
}

export function isBuiltinTypeName({ namespace, local }: ExpandedName, version: XsdVersion): boolean {
  return namespace === XSD_NAMESPACE && (local === "anyType" || builtinType(local, version) !== undefined);
}

export function describeNamespace(namespace: string): string {
  return namespace ? `the namespace "${namespace}"` : "no namespace";
}

export function describeType(type: TypeDefinition): string {
  const name = type.name ?? type.redefinedName;
  if (!name) return `the anonymous type on line ${type.position.line}`;
  return type.builtin ? `xs:${name.local}` : `"${name.local}"`;
}

/** Names a second place in a message about `from`. */
export function describePlace(place: SourcePosition, from: SourcePosition): string {
  return place.file === from.file ? `line ${place.line}` : `${place.file}:${place.line}`;
}
