import type { XmlValue } from "../values/classes/xml-value.js";
import type { Entry, TypedValue } from "./generic.js";
import type { Child, HasShape, InJson, PropertyKeyIn, ShapeOf } from "./shapes.js";
import type { XmlObject } from "./xml-object.js";

/** Any JSON value. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
/** A JSON object with any keys. */
export type JsonObject = Record<string, Json>;

/** The keys that say what the properties cannot. */
type Tags = Partial<{ $element: string; $type: string | null; $nil: boolean }> & Record<`$${string}`, Json>;

/** A simple value that has tags. */
export type TaggedValue = Tags & { $value: Json };

/** What a `float` or a `double` is in JSON. */
export type JsonDouble = number | "INF" | "-INF" | "NaN" | "-0";

export type JsonValue<Value> = unknown extends Value
  ? Json
  : Value extends string | number | boolean | null
    ? Value
    : Value extends readonly (infer Item)[]
      ? JsonValue<Item>[]
      : Value extends Child<string, infer Inner> | InJson<unknown, infer Inner>
        ? JsonValue<Inner>
        : Value extends XmlObject
          ? JsonOf<Value>
          : Value extends bigint
            ? number | string
            : Value extends XmlValue | Uint8Array
              ? string
              : Value extends Entry
                ? { name: Value["name"]; value: JsonValue<Value["value"]> }
                : Value extends TypedValue | TaggedValue
                  ? TaggedValue
                  : Value extends Map<string, string>
                    ? Record<string, string>
                    : never;

/**
 * Lets `create` tell a value of the type `JsonOf`, in which anything may be missing, from a literal, which must be complete.
 * Every object has this member, and only here is its type `any`. See `JsonForm`.
 */
// As an interface, it would keep `JsonOf` from being a `JsonObject`.
type JsonMark = {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  toLocaleString?: any;
};

type JsonProperties<T> = {
  [Key in keyof ShapeOf<T> as PropertyKeyIn<ShapeOf<T>, Key>]?: JsonValue<ShapeOf<T>[Key]>;
};

/** The JSON form of an instance. Any property may be absent, as `toJSON` does not validate. */
// The test for `any` lets a subclass override `toJSON` with a type of its own.
export type JsonOf<T extends XmlObject> = 0 extends 1 & T
  ? unknown
  : T extends unknown
    ? HasShape<T> extends true
      ? JsonProperties<T> & Tags & JsonMark
      : JsonObject
    : never;
