import type { Holder } from "../../model/components.js";
import { XmlDateTime } from "../../values/classes/index.js";
import { scratchScope } from "../../values/datatypes/convert.js";
import { mapItems } from "../../values/datatypes/refuse.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { simpleFromJson, simpleToJson } from "../json/simple-values.js";

/** Of any realm. */
const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === "[object Date]";

const hasPrimitive = (type: SimpleType, primitive: string): boolean =>
  !type.itemType && (type.primitive === primitive || type.memberTypes.some((one) => hasPrimitive(one, primitive)));

/** Undefined for a type that has nothing to do with days. */
function fromDate(type: SimpleType, codec: Codec, date: Date): unknown {
  if (hasPrimitive(type, "dateTime")) {
    if (Number.isNaN(date.getTime()))
      return new Invalid("invalid-value", "found an invalid Date; expected a valid one");
    return codec.parse(XmlDateTime.fromDate(date).toString(), STORED_SCOPE);
  }
  const advice = 'give "YYYY-MM-DD", or XmlDate.fromDate(date, minutesAheadOfUtc)';
  return hasPrimitive(type, "date")
    ? new Invalid("invalid-value", `found a Date, whose day depends on the time zone; ${advice}`)
    : undefined;
}

function convert(type: SimpleType, codec: Codec, given: unknown): unknown {
  const list = codec === type && Array.isArray(given) && [type, ...type.memberTypes].find((one) => one.itemType);
  if (list) return mapItems(given as unknown[], (item) => convert(list.itemType!, list.itemType!, item));
  const scope = scratchScope(STORED_SCOPE);
  const text = codec.print(given, scope);
  if (text instanceof Invalid && isDate(given)) return fromDate(type, codec, given) ?? text;
  if (text instanceof Invalid) return typeof given === "string" ? codec.parse(given, STORED_SCOPE) : text;
  // An adapter's array may be of a class of its own.
  if (typeof given === "object") return Array.isArray(given) && given.constructor === Array ? [...given] : given;
  // The writer takes a number for a bigint or a decimal, but the getter promises the real thing.
  const held = codec.parse(text, scope);
  return typeof held === typeof given ? given : held;
}

/** Where an adapter's value and the JSON form are of different JavaScript types, tells whether `given` is the latter. */
function isOfJsonKind(type: SimpleType, codec: Codec, given: unknown, fromJson: unknown): boolean | undefined {
  if (fromJson instanceof Invalid) return undefined;
  const isLikeJson = typeof simpleToJson(type, codec, fromJson, STORED_SCOPE) === typeof given;
  const isLikeValue = typeof fromJson === typeof given;
  return isLikeJson === isLikeValue ? undefined : isLikeJson;
}

/**
 * The value that a property is to hold, or an `Invalid`. Takes that value, its text, a number, a `Date` or its JSON form.
 * @param check The codec of the type in force, which a restriction may have narrowed.
 * @param prefersJson Decides where an adapter's value and the JSON form look alike, as two numbers do.
 */
export function simpleFromData(
  { type, codec }: Holder,
  check: Codec,
  given: unknown,
  prefersJson: boolean = false,
): unknown {
  const isMapped = codec !== type;
  const fromJson =
    prefersJson || isMapped ? simpleFromJson(type as SimpleType, codec!, given, STORED_SCOPE) : undefined;
  const isJson = (isMapped ? isOfJsonKind(type as SimpleType, codec!, given, fromJson) : undefined) ?? prefersJson;
  let value = isJson ? fromJson : undefined;
  if (value === undefined || value instanceof Invalid) value = convert(type as SimpleType, codec!, given);
  // A mapped value may be held in a form that takes neither the number nor the array of its JSON.
  if (value instanceof Invalid && isMapped && !(fromJson instanceof Invalid)) value = fromJson;
  const text = value instanceof Invalid ? value : check.print(value, scratchScope(STORED_SCOPE));
  return text instanceof Invalid ? text : value;
}
