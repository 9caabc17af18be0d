import { Invalid, type Atom, type ValueScope } from "../../runtime/values/datatypes/simple-type.js";
import { splitItems } from "../../runtime/values/datatypes/white-space.js";
import { splitName } from "../load/documents.js";
import type { SimpleTypeDefinition } from "./components.js";

/** The scope of a value that stands in a schema document. */
export function valueScope(namespaces: ReadonlyMap<string, string>): ValueScope {
  return {
    resolve: (prefix) => (prefix === "" ? (namespaces.get("") ?? "") : namespaces.get(prefix) || undefined),
    checkDigits: () => undefined,
  };
}

export const NO_PREFIXES: ValueScope = valueScope(new Map());

/** A value of a schema document in a form that needs no prefixes: each QName becomes `{namespace}local`. */
export function storedText(type: SimpleTypeDefinition, text: string, namespaces: ReadonlyMap<string, string>): string {
  const scope = valueScope(namespaces);
  const atoms = type.datatype.atoms(text, scope);
  if (atoms instanceof Invalid || !atoms.some(isQName)) return text;
  const items = splitItems(text).map((token, index) => {
    if (!isQName(atoms[index]!)) return token;
    const { prefix, local } = splitName(token);
    return `{${scope.resolve(prefix)}}${local}`;
  });
  return items.join(" ");
}

function isQName({ type }: Atom): boolean {
  return type.primitive === "QName" || type.primitive === "NOTATION";
}
