// The context's main methods as functions. A bundle holds only those that its program calls.
import { TreeBuilder } from "./engine/read/builder.js";
import type { ReadListener } from "./engine/read/listener.js";
import type { ReadOptions, RootKind, RootOf } from "./engine/read/options.js";
import { Reader } from "./engine/read/reader.js";
import { writeDocument } from "./engine/write/marshal.js";
import type { WriteOptions } from "./engine/write/options.js";
import { checkUsualDoctype } from "./engine/write/usual-doctype.js";
import type { SchemaModule } from "./model/descriptors.js";
import { describeValue } from "./model/messages.js";
import { registryFor } from "./model/registries.js";
import type { Registry } from "./model/registry.js";
import type { Entry, Root } from "./objects/generic.js";
import type { XmlClass } from "./objects/origin.js";
import type { XmlElement } from "./objects/xml-element.js";
import type { XmlObject } from "./objects/xml-object.js";
import { type DomNode, replayDom } from "./operations/dom/dom.js";
import { MarkupRecorder } from "./operations/preserve/recorder.js";
import { excerpt } from "./xml/chars.js";
import { asChunk } from "./xml/decode.js";
import { LimitError, ValidationError, XmlSyntaxError } from "./xml/errors.js";

/** An XML document: its text, its bytes, or a DOM document or element. */
export type Input = string | Uint8Array | ArrayBuffer | DomNode;

/** The `schema` export of a generated module, or a list of them. The schemas that they import are included. */
export type Schemas = SchemaModule | readonly SchemaModule[];

function registryOfSchemas(schemas: Schemas): Registry {
  const modules = [schemas].flat();
  if (modules.every((module) => module?.descriptor)) return registryFor(modules);
  throw new TypeError(
    `found ${describeValue(schemas)}; expected the schema that a generated module exports, or a list of them`,
  );
}

/** A name with an ending or a folder, and nothing that XML would have. */
const PATH = /^(?!\s)[^<\n]{1,1000}(?:\.\w{1,12}|[\\/][^<\n]*)$/;

export function listenerFor(
  { preserve }: ReadOptions,
  isStreamed: boolean = false,
): ((reader: Reader) => ReadListener) | undefined {
  return preserve ? (reader) => new MarkupRecorder(reader, isStreamed) : undefined;
}

function readWhole(reader: Reader, chunk: string | Uint8Array): void {
  try {
    reader.write(chunk);
    reader.end();
  } catch (error) {
    // The tokenizer's frames would fill the stack trace, and leave no room for the caller's.
    if (error instanceof XmlSyntaxError || error instanceof LimitError)
      (Error as { captureStackTrace?(error: object): void }).captureStackTrace?.(error);
    throw error;
  }
}

/** Without `isOriginal`, the input is a text that the caller has never seen, so its positions and its layout mean nothing. */
export function readInput(registry: Registry, input: Input, options: ReadOptions, isOriginal: boolean = true): Root {
  const reader = new Reader(registry, options, new TreeBuilder());
  const chunk = asChunk(input);
  if (typeof chunk === "string" && chunk.length < 2000 && PATH.test(chunk)) {
    const reason = `${JSON.stringify(excerpt(chunk))} looks like a path; pass what the file holds, as readFileSync(path) gives it`;
    throw new XmlSyntaxError(reason, { line: 1, column: 1 }, options.file);
  }
  if (chunk === undefined || !isOriginal) {
    if (options.preserve) throw new TypeError("preserve needs the document as a string or as bytes");
    reader.locator = { line: 0, column: 0 };
  }
  if (chunk !== undefined) {
    reader.listener = listenerFor(options)?.(reader);
    readWhole(reader, chunk);
  } else {
    replayDom(Object(input) as DomNode, reader.intake.handler);
    reader.finish();
  }
  if (reader.issues.length) throw new ValidationError(reader.issues, options.file);
  return reader.root as Root;
}

/**
 * Parses and validates a document, like `context.unmarshal`. Use this function instead of a context to keep a browser
 * bundle small.
 *
 * @throws `XmlSyntaxError` if the input is not well-formed XML.
 * @throws `ValidationError` if the document is not valid.
 * @throws `LimitError` if the document exceeds one of the `limits`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { unmarshal } from "xsdbind";
 * import { Order, schema } from "./generated/shop.js";
 *
 * const order = unmarshal(schema, readFileSync("order.xml"), { as: Order });
 * console.log(order.getId()); // => A1
 * ```
 */
export function unmarshal<T extends XmlObject>(
  schemas: Schemas,
  input: Input,
  options: ReadOptions & { readonly as: XmlClass<T> | XmlElement<T> },
): T;
/** Parses and validates a document whose root element has a simple type. Returns a `{ name, value }` entry. */
export function unmarshal<T>(
  schemas: Schemas,
  input: Input,
  options: ReadOptions & { readonly as: XmlElement<T> },
): Entry<string, T>;
/** Parses and validates a document whose root may be any of the classes or elements in `as`. */
export function unmarshal<const As extends readonly RootKind[]>(
  schemas: Schemas,
  input: Input,
  options: ReadOptions & { readonly as: As },
): RootOf<As[number]>;
/** Parses and validates a document whose root may be any global element. Narrow the result with `instanceof`. */
export function unmarshal(schemas: Schemas, input: Input, options?: ReadOptions): Root;
export function unmarshal(schemas: Schemas, input: Input, options: ReadOptions = {}): Root {
  return readInput(registryOfSchemas(schemas), input, options);
}

/**
 * Validates an object and returns it as an XML document, like `context.marshal`. Use this function instead of a context
 * to keep a browser bundle small: a program that only writes then needs no parser.
 *
 * @throws `ValidationError` if the object is not valid.
 *
 * @example
 * ```ts
 * import { marshal } from "xsdbind";
 * import { schema, Transfer } from "./generated/shop.js";
 *
 * const transfer = new Transfer({ iban: "GB00TEST" });
 * console.log(marshal(schema, transfer, { declaration: false }));
 * // => <shop:transfer xmlns:shop="urn:example:shop"><shop:iban>GB00TEST</shop:iban></shop:transfer>
 * ```
 */
export function marshal(schemas: Schemas, root: Root, options: WriteOptions = {}): string {
  return writeDocument(registryOfSchemas(schemas), root, options, checkUsualDoctype);
}
