import type { Holder } from "../../model/components.js";
import { scratchScope } from "../../values/datatypes/convert.js";
import { mapItems } from "../../values/datatypes/refuse.js";
import { type Codec, Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";

function convert(type: SimpleType, codec: Codec, given: unknown): unknown {
  const list = codec === type && Array.isArray(given) && [type, ...type.memberTypes].find((one) => one.itemType);
  if (list) return mapItems(given as unknown[], (item) => convert(list.itemType!, list.itemType!, item));
  const scope = scratchScope(STORED_SCOPE);
  const text = codec.print(given, scope);
  if (text instanceof Invalid) return typeof given === "string" ? codec.parse(given, STORED_SCOPE) : text;
  // An adapter's array may be of a class of its own.
  if (typeof given === "object") return Array.isArray(given) && given.constructor === Array ? [...given] : given;
  // The writer takes a number for a bigint or a decimal, but the getter promises the real thing.
  const held = codec.parse(text, scope);
  return typeof held === typeof given ? given : held;
}

/**
 * The value that a property is to hold, or an `Invalid`. Takes that value, its text, or a number.
 * @param check The codec of the type in force, which a restriction may have narrowed.
 */
export function simpleFromData({ type, codec }: Holder, check: Codec, given: unknown): unknown {
  const value = convert(type as SimpleType, codec!, given);
  const text = value instanceof Invalid ? value : check.print(value, scratchScope(STORED_SCOPE));
  return text instanceof Invalid ? text : value;
}
