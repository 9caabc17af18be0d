import type { Holder } from "../../runtime/model/components.js";
import { TypedValue } from "../../runtime/objects/generic.js";
import { simpleFromData } from "../../runtime/operations/data/simple-data.js";
import { sameValue } from "../../runtime/values/classes/same-value.js";
import { XmlValue } from "../../runtime/values/classes/xml-value.js";
import { VALUE_CLASSES } from "../binding/value-classes.js";
import { stringLiteral } from "../emit/literals.js";
import { arrayOf, constant, type Expression } from "./expression.js";
import type { ProgramScope } from "./program-scope.js";

/** Longer binary values are written in base64. */
const MOST_LISTED_BYTES = 32;

function bytesCode(scope: ProgramScope, bytes: Uint8Array): string {
  if (bytes.length > MOST_LISTED_BYTES)
    return `${scope.helper("fromBase64")}("${Buffer.from(bytes).toString("base64")}")`;
  return `new Uint8Array([${Array.from(bytes, (byte) => `0x${byte.toString(16).padStart(2, "0")}`).join(", ")}])`;
}

function typedValueCode(scope: ProgramScope, { type, value }: TypedValue): string {
  const name = type?.toString().replace("{http://www.w3.org/2001/XMLSchema}", "xs:");
  return `new ${scope.runtime("TypedValue")}(${constant(name).code}, ${exactValue(scope, value).code})`;
}

/** False for an object that an adapter has made. */
export function hasCode(value: unknown): boolean {
  if (value instanceof TypedValue) return hasCode(value.value);
  if (typeof value !== "object" || value === null || value instanceof XmlValue) return true;
  return value.constructor === Uint8Array || (value.constructor === Array && (value as unknown[]).every(hasCode));
}

/** A simple value as a property holds it. */
export function exactValue(scope: ProgramScope, value: unknown): Expression {
  if (Array.isArray(value)) return arrayOf(value.map((item) => exactValue(scope, item)));
  if (value instanceof Uint8Array) return { code: bytesCode(scope, value), value };
  if (value instanceof TypedValue) return { code: typedValueCode(scope, value), value };
  if (!(value instanceof XmlValue)) return constant(value);
  const [name] = Object.entries(VALUE_CLASSES).find(([, Class]) => (value.constructor as object) === Class)!;
  return { code: `${scope.runtime(name)}.from(${stringLiteral(String(value))})`, value };
}

/** What a person would write: text for a date or a decimal, and a number for a `bigint`. */
function easyForm(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(easyForm);
  if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
  return value instanceof XmlValue ? String(value) : value;
}

function isIdentical(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isIdentical(item, b[index]));
  return typeof a === typeof b && sameValue(a, b);
}

/** A simple value in the data for `create`. In a union, the easy form may stand for another member. */
export function dataValue(scope: ProgramScope, holder: Holder, value: unknown): Expression {
  const easy = easyForm(value);
  const fits = holder.codec && value !== null && isIdentical(value, simpleFromData(holder, holder.codec, easy));
  return exactValue(scope, fits ? easy : value);
}
