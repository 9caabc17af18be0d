import { CalendarValue, instantOf } from "../classes/calendar.js";
import { Decimal, type DecimalInput, significantDigits } from "../classes/decimal.js";
import { Duration, totalsOf } from "../classes/duration.js";
import { order } from "../classes/xml-value.js";
import type { Atom, Invalid, SimpleType } from "./simple-type.js";
import { STORED_SCOPE } from "./stored-scope.js";

/** The atoms of a facet, default or fixed value, whose QNames are written `{namespace}local`. */
export function parseStored(type: SimpleType, text: string): Atom[] | Invalid {
  return type.atoms(text, STORED_SCOPE);
}

function decimalKey(value: unknown): string {
  return (String(value)[0] === "-" ? "-" : "") + significantDigits(value).join(".");
}

function atomKey(primitive: string, value: unknown): string {
  if (primitive === "decimal") return decimalKey(value);
  if (value instanceof CalendarValue) return decimalKey(instantOf(value)) + (value.timezone === undefined ? "" : "Z");
  if (value instanceof Duration) return totalsOf(value).map(decimalKey).join();
  return String(primitive === "float" ? Math.fround(value as number) : value);
}

/** A string that is the same exactly for equal values. NaN equals itself here, and -0 equals 0. */
export function valueKey(atoms: readonly Atom[]): string {
  let key = "";
  for (const { type, value } of atoms) {
    const primitive = type.primitive ?? "string";
    const text = atomKey(primitive, value);
    // With its length, no text can pass for several atoms.
    key += `${primitive} ${text.length} ${text}`;
  }
  return key;
}

/** The order of two values of one primitive type. */
export function compareValues(primitive: string | undefined, a: unknown, b: unknown): number | undefined {
  if (primitive === "float") return order(Math.fround(a as number), Math.fround(b as number));
  if (typeof a !== "object" && typeof b !== "object") {
    return primitive === "decimal" || primitive === "double" ? order(a as number, b as number) : undefined;
  }
  if (primitive === "decimal") return Decimal.from(a as DecimalInput).compare(b as DecimalInput);
  return a instanceof CalendarValue || a instanceof Duration ? a.compare(b as never) : undefined;
}

/** -1, 0 or 1; undefined where the values, or their types, have no order. */
export function compareAtoms(a: Atom, b: Atom): number | undefined {
  return a.type.primitive === b.type.primitive ? compareValues(a.type.primitive, a.value, b.value) : undefined;
}
