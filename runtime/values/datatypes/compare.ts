import type { Atom, Invalid, SimpleType } from "./simple-type.js";
import { STORED_SCOPE } from "./stored-scope.js";

/** The atoms of a facet, default or fixed value, whose QNames are written `{namespace}local`. */
export function parseStored(type: SimpleType, text: string): Atom[] | Invalid {
  return type.atoms(text, STORED_SCOPE);
}

/** A string that is the same exactly for equal values. NaN equals itself here, and -0 equals 0. */
export function valueKey(atoms: readonly Atom[]): string {
  let key = "";
  for (const { type, value } of atoms) {
    const text = type.lexical.key?.(value) ?? String(value);
    // With its length, no text can pass for several atoms.
    key += `${type.primitive ?? "string"} ${text.length} ${text}`;
  }
  return key;
}

/** -1, 0 or 1; undefined where the values, or their types, have no order. */
export function compareAtoms(a: Atom, b: Atom): number | undefined {
  return a.type.primitive === b.type.primitive ? a.type.lexical.compare?.(a.value, b.value) : undefined;
}
