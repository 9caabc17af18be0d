// Pieces of JSON Schema that know nothing of XSD.
import type { Json, JsonObject } from "../../objects/json-types.js";

/** Without the keywords that have no value. */
export function keywords(all: Record<string, Json | undefined>): JsonObject {
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as JsonObject;
}

export function anyOf(schemas: readonly JsonObject[]): JsonObject {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 ? distinct[0]! : distinct.length ? { anyOf: distinct } : { not: {} };
}

/** Naming the keys under `properties` too keeps strict validators content. */
export function requiring(keys: readonly string[]): JsonObject {
  return keys.length ? { properties: Object.fromEntries(keys.map((key) => [key, true])), required: [...keys] } : {};
}
