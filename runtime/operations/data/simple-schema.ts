import type { Json, JsonObject } from "../../objects/json-types.js";
import { patternSteps } from "../../values/datatypes/facets.js";
import { Invalid, type SimpleType } from "../../values/datatypes/simple-type.js";
import { STORED_SCOPE } from "../../values/datatypes/stored-scope.js";
import { translatePattern } from "../../values/patterns/translate.js";
import { anyOf, keywords } from "./keywords.js";

const ZONE = "(Z|[+-]\\d\\d:\\d\\d)";
const [YEAR, MONTH, DAY] = ["-?\\d{4,}", "(0[1-9]|1[0-2])", "(0[1-9]|[12]\\d|3[01])"];
const TIME = "([01]\\d|2[0-4]):[0-5]\\d:[0-5]\\d(\\.\\d+)?";

/** By primitive type. JSON Schema's own formats demand a zone of a time, and refuse one on a date. */
function formOf({ primitive, facets }: SimpleType): string | undefined {
  const zone = { required: ZONE, prohibited: "", optional: `${ZONE}?` }[facets.explicitTimezone ?? "optional"];
  const forms: Record<string, string> = {
    dateTime: `${YEAR}-${MONTH}-${DAY}T${TIME}${zone}`,
    date: `${YEAR}-${MONTH}-${DAY}${zone}`,
    time: TIME + zone,
    gYearMonth: `${YEAR}-${MONTH}${zone}`,
    gYear: YEAR + zone,
    gMonthDay: `--${MONTH}-${DAY}${zone}`,
    gDay: `---${DAY}${zone}`,
    gMonth: `--${MONTH}${zone}`,
    duration: "-?P(\\d+Y)?(\\d+M)?(\\d+D)?(T(\\d+H)?(\\d+M)?(\\d+(\\.\\d+)?S)?)?",
    hexBinary: "[\\dA-Fa-f]*",
    base64Binary: "[A-Za-z\\d+/]*={0,2}",
  };
  return forms[primitive!];
}

/** A value that the schema gives, where JSON has only one way to write it. */
export function constantOf(type: SimpleType, text: string): Json | undefined {
  const value = type.variety === "atomic" ? type.parseUnchecked(text, STORED_SCOPE) : undefined;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number") return type.primitive === "decimal" ? value : undefined;
  return typeof value === "string" || typeof value === "boolean" ? value : undefined;
}

function enumerationOf(type: SimpleType): Json[] | undefined {
  const values = type.facets.enumeration?.map((text) => constantOf(type, text));
  return values?.every((value) => value !== undefined) ? [...new Set(values)] : undefined;
}

/** Those that a JSON number can hold. */
function boundsOf(type: SimpleType): JsonObject {
  const bound = (text: string | undefined): number | undefined => {
    const value = text === undefined ? undefined : type.parseUnchecked(text, STORED_SCOPE);
    const number = value === undefined || value instanceof Invalid ? NaN : Number(value);
    return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
  };
  const { minInclusive, minExclusive, maxInclusive, maxExclusive } = type.facets;
  return keywords({
    minimum: bound(minInclusive),
    exclusiveMinimum: bound(minExclusive),
    maximum: bound(maxInclusive),
    exclusiveMaximum: bound(maxExclusive),
  });
}

function stringSchema(type: SimpleType): JsonObject {
  const { length, minLength = length, maxLength = length } = type.facets;
  const [pattern, ...others] = patternSteps(type).map((alternatives) => translatePattern(alternatives.join("|")));
  const allOf = others.length ? others.map((one) => ({ type: "string", pattern: one })) : undefined;
  return keywords({ type: "string", enum: enumerationOf(type), minLength, maxLength, pattern, allOf });
}

/** A decimal is a string, so a pattern must say what it can of the facets: the sign, and the digits after the point. */
function decimalSchema(type: SimpleType): JsonObject {
  const { minimum = -1, exclusiveMinimum = -1 } = boundsOf(type) as Record<string, number>;
  const { fractionDigits } = type.facets;
  const sign = Math.max(minimum, exclusiveMinimum) >= 0 ? "" : "-?";
  const fraction = fractionDigits === undefined ? "\\d+" : `\\d{0,${fractionDigits}}0*`;
  return { type: "string", pattern: `^${sign}\\d+(\\.${fraction})?$` };
}

function integerSchema(type: SimpleType): JsonObject {
  const values = enumerationOf(type);
  if (values) return keywords({ type: values.every(Number.isInteger) ? "integer" : undefined, enum: values });
  const { totalDigits = Infinity } = type.facets;
  const widest = totalDigits <= 15 ? 10 ** totalDigits - 1 : undefined;
  const number = { ...keywords({ type: "integer", minimum: widest && -widest, maximum: widest }), ...boundsOf(type) };
  const isExact = type.representation === "number" || widest !== undefined;
  return isExact ? number : { anyOf: [number, { type: "string", pattern: "^-?\\d{16,}$" }] };
}

/** The JSON form of a simple type's values. */
export function simpleSchema(type: SimpleType): JsonObject {
  const { itemType, primitive, representation, facets } = type;
  if (itemType) {
    const { length, minLength = length, maxLength = length } = facets;
    return keywords({ type: "array", items: simpleSchema(itemType), minItems: minLength, maxItems: maxLength });
  }
  if (type.variety === "union") {
    // Where members overlap, a value may be given as its text.
    return anyOf([...type.memberTypes.map(simpleSchema), ...(type.needsSpelling ? [{ type: "string" }] : [])]);
  }
  if (representation === "string") return stringSchema(type);
  if (representation === "boolean") return { type: "boolean" };
  if (representation === "Decimal") return decimalSchema(type);
  if (primitive === "decimal") return integerSchema(type);
  if (representation === "number")
    return { anyOf: [{ type: "number", ...boundsOf(type) }, { enum: ["INF", "-INF", "NaN", "-0"] }] };
  const form = formOf(type);
  return keywords({ type: "string", pattern: form && `^${form}$` });
}
