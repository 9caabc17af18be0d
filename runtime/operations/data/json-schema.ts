import { describeValue } from "../../model/messages.js";
import type { JsonObject, JsonOf } from "../../objects/json-types.js";
import type { XmlClass } from "../../objects/origin.js";
import { standardOf, type StandardProperties, type XmlObject } from "../../objects/xml-object.js";
import { contentId } from "./content-id.js";
import { homeOfGivenClass } from "./given-class.js";
import { type Documentation, SchemaBuilder } from "./schema-builder.js";

/** The options of `toJsonSchema`. */
export interface JsonSchemaOptions {
  /** The version of JSON Schema. The default is `draft-2020-12`, which OpenAPI 3.1 uses too. */
  readonly target?: "draft-2020-12" | "draft-07" | undefined;
  /** False describes plain values only: no `{ $value }` for a simple value, and `$type` only where a type is abstract. */
  readonly tags?: boolean | undefined;
  /** Where the schema will be in a larger document, such as `#/components/schemas/Order`. Its references then start there, and it has no `$id`. */
  readonly location?: string | undefined;
}

type Converter = (options: { readonly target: string }) => Record<string, unknown>;

/** A JSON Schema. Its hidden `~standard` makes it a Standard Schema and a Standard JSON Schema too. */
export type JsonSchema<T extends XmlObject = XmlObject> = JsonObject & {
  readonly "~standard": Omit<StandardProperties<T>, "types"> & {
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
    readonly types?: { readonly input: JsonOf<T>; readonly output: T };
  };
};

export type ToJsonSchema = <T extends XmlObject>(Class: XmlClass<T>, options?: JsonSchemaOptions) => JsonSchema<T>;

const DIALECTS = {
  "draft-2020-12": { $schema: "https://json-schema.org/draft/2020-12/schema", folder: "$defs" },
  "draft-07": { $schema: "http://json-schema.org/draft-07/schema#", folder: "definitions" },
} as const;

function describeClass<T extends XmlObject>(
  Class: XmlClass<T>,
  { target = "draft-2020-12", tags = true, location }: JsonSchemaOptions,
  documentation: Documentation,
): JsonSchema<T> {
  const registry = homeOfGivenClass(Class);
  if (location !== undefined && !/^#(\/.*[^/])?$/.test(location))
    throw new TypeError(`found the location ${describeValue(location)}; expected one like "#/components/schemas/Name"`);
  const build = (dialect: string, location: string | undefined): JsonObject => {
    if (!Object.hasOwn(DIALECTS, dialect))
      throw new TypeError(`found the target ${describeValue(dialect)}; expected "draft-2020-12" or "draft-07"`);
    const { $schema, folder } = DIALECTS[dialect as keyof typeof DIALECTS];
    const settings = { folder, tags, documentation, location: location ?? "#" };
    const schema = new SchemaBuilder(registry, settings).build(registry.typeOf(Class)!);
    // Without an `$id`, `#` would be the root of the OpenAPI document that the schema is put into.
    const $id = location === undefined && schema.$defs ? contentId(JSON.stringify(schema)) : undefined;
    // A copy, so that the caller may edit one part without changing another.
    return JSON.parse(JSON.stringify({ $schema, $id, ...schema })) as JsonObject;
  };
  // An instance turns into the same form when it is serialised. Libraries that convert also place the definitions.
  const convert: Converter = (options) => build(options.target, location ?? "#");
  const value = { ...standardOf(Class), jsonSchema: { input: convert, output: convert } };
  return givenBefore(Class, Object.defineProperty(build(target, location), "~standard", { value })) as JsonSchema<T>;
}

/** By class and `$id`. */
const given = new WeakMap<object, Map<unknown, JsonObject>>();

/** An Ajv instance refuses a second object with an `$id` that it knows. So an equal schema, unless edited, is the same object. */
function givenBefore(Class: object, schema: JsonObject): JsonObject {
  if (!schema.$id) return schema;
  const byId = given.get(Class) ?? given.set(Class, new Map()).get(Class)!;
  if (JSON.stringify(byId.get(schema.$id)) !== JSON.stringify(schema)) byId.set(schema.$id, schema);
  return byId.get(schema.$id)!;
}

/**
 * Returns a JSON Schema that describes the JSON form of a class. To include the schema's documentation, use the
 * function of the same name in the generated `json-schema.ts`.
 *
 * @example
 * ```ts
 * import { toJsonSchema } from "xsdbind";
 * import { shop } from "./generated/index.js";
 *
 * const schema = toJsonSchema(shop.Customer, { target: "draft-07" });
 * console.log(schema.$schema); // => http://json-schema.org/draft-07/schema#
 * ```
 */
export function toJsonSchema<T extends XmlObject>(Class: XmlClass<T>, options: JsonSchemaOptions = {}): JsonSchema<T> {
  return describeClass(Class, options, {});
}

/** For generated code: a `toJsonSchema` that knows the prose of its schemas. */
export function documentedJsonSchema(documentation: Documentation): ToJsonSchema {
  return (Class, options = {}) => describeClass(Class, options, documentation);
}
