// Types only. Generated code describes a service to the compiler in one interface, with a member for each operation.
// A member has `input`, and may have `output`, `headers`, `responseHeaders` and `faults`.
import type { XmlObject } from "../../objects/xml-object.js";
import type { InputOf } from "../../operations/data/data-types.js";
import type { XmlValue } from "../../values/classes/xml-value.js";

/** Marks a message that is passed as an object with a key for each part. The generated `soap-services.ts` uses it. */
export interface Parts<Values> {
  readonly "~parts": Values;
}

/** Like `Parts`, for a message in the SOAP encoding (rpc/encoded). */
export interface EncodedParts<Values> extends Parts<Values> {
  readonly "~encoded": true;
}

/**
 * Marks the class of a SOAP-encoded array with its item type, for `itemsOf`. The generated `soap-services.ts` uses it.
 */
export interface EncodedArray<Item> {
  readonly "~item": Item;
}

/** The operations of a service that was loaded at run time. */
export type UntypedOperations = Record<
  string,
  { input: unknown; output: unknown } & Record<"headers" | "responseHeaders" | "faults", Record<string, unknown>>
>;

type Whole = XmlValue | Uint8Array | Date | ReadonlyMap<string, string> | string | number | bigint | boolean | null;

/** Wherever data may have an encoded array, it may have a JavaScript array. */
type WithArrays<Data> =
  Data extends EncodedArray<infer Item>
    ? Data | readonly WithArrays<InputOf<Item>>[]
    : Data extends XmlObject | Whole | undefined
      ? Data
      : Data extends readonly (infer Item)[]
        ? readonly WithArrays<Item>[]
        : { [Key in keyof Data]: WithArrays<Data[Key]> };

/** What a program may give for a message. */
export type Given<Message> =
  Message extends EncodedParts<infer Values>
    ? { readonly [Key in keyof Values]: WithArrays<InputOf<Values[Key]>> }
    : Message extends Parts<infer Values>
      ? { readonly [Key in keyof Values]: InputOf<Values[Key]> }
      : InputOf<Message>;

/** What a program gets for a message. */
export type Received<Message> = Message extends Parts<infer Values> ? Values : Message;

/** One of an operation's tables, such as `headers`. */
export type TableOf<Operation, Key extends string> = Operation extends { [Name in Key]: infer Table }
  ? Table
  : Record<string, never>;

export type GivenHeaders<Table> = { -readonly [Key in keyof Table]?: InputOf<Table[Key]> | undefined };
