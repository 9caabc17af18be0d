import { describeValue } from "../../model/messages.js";
import type { Json } from "../../objects/json-types.js";
import { QName } from "../../values/classes/index.js";
import { sameValue } from "../../values/classes/same-value.js";
import { convert, scratchScope, textOf } from "../../values/datatypes/convert.js";
import { type Codec, Invalid, type SimpleType, type ValueScope } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";

function encode(type: SimpleType, value: unknown, limits: ValueScope): Json | Invalid {
  if (value instanceof QName) return value.toString();
  const list = [type, ...type.memberTypes].find((one) => one.itemType);
  if (list && Array.isArray(value)) {
    const items = value.map((item) => encode(list.itemType!, item, limits));
    const fault = items.find((item) => item instanceof Invalid);
    if (list === type || (!fault && sameValue(decode(type, items, limits), value))) return fault ?? (items as Json[]);
  } else if (typeof value !== "object") {
    const plain = typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
    const exact =
      typeof plain === "number" ? Number.isFinite(plain) && !Object.is(plain, -0) : typeof plain !== "bigint";
    // In a union, a bare number or boolean might come back as another member's.
    const fits = type.variety === "union" ? Object.is(decode(type, plain, limits), value) : fitsAsItIs(type, plain);
    if (exact && fits) return plain as Json;
  }
  const scope = scratchScope(limits);
  const text = type.variety === "union" ? type.print(value, scope) : undefined;
  return typeof text === "string" ? text : type.printUnchecked(value, scope);
}

function fitsAsItIs({ representation, primitive }: SimpleType, json: unknown): boolean {
  if (typeof json !== "number" || primitive !== "decimal") return typeof json === representation;
  return representation !== "Decimal" && Number.isSafeInteger(json);
}

function decode(type: SimpleType, json: unknown, limits: ValueScope): unknown {
  if (fitsAsItIs(type, json)) return type.representation === "bigint" ? BigInt(json as number) : json;
  if (typeof json === "string")
    return type.parseUnchecked(json, json.startsWith("{") ? STORED_SCOPE : scratchScope(limits));
  if (type.itemType && Array.isArray(json)) {
    const items = json.map((item) => decode(type.itemType!, item, limits));
    return items.find((item) => item instanceof Invalid) ?? items;
  }
  if (typeof json === "number" && type.representation === "Decimal" && Number.isFinite(json))
    return type.lexical.accept(json);
  const values = type.memberTypes
    .map((member) => [member, decode(member, json, limits)] as const)
    .filter(([, value]) => !(value instanceof Invalid));
  const best =
    values.find(([member, value]) => !(member.print(value, scratchScope(limits)) instanceof Invalid)) ?? values[0];
  const expected = type.itemType ? "an array" : `a value of xs:${type.builtin}`;
  return best ? best[1] : new Invalid("invalid-value", `found ${describeValue(json)}; expected ${expected}`);
}

export function simpleToJson(type: SimpleType, codec: Codec, value: unknown, limits: ValueScope): Json | Invalid {
  const own = convert(value, codec, type, limits);
  // The property may hold more than a restriction's type can.
  return own instanceof Invalid ? textOf(codec, value, limits) : encode(type, own, limits);
}

/** The value, or an `Invalid`. Facets are left to validation. */
export function simpleFromJson(type: SimpleType, codec: Codec, json: unknown, limits: ValueScope): unknown {
  const own = decode(type, json, limits);
  if (own instanceof Invalid && typeof json === "string") return codec.parseUnchecked(json, scratchScope(limits));
  return convert(own, type, codec, limits);
}
