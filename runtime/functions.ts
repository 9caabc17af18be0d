// The context's main methods as functions. A bundle holds only those that its program calls.
import type { ReadOptions } from "./engine/read/options.js";
import { ReadFrame } from "./engine/read/read-frame.js";
import { Reader } from "./engine/read/reader.js";
import { writeDocument } from "./engine/write/marshal.js";
import type { WriteOptions } from "./engine/write/options.js";
import type { SchemaModule } from "./model/descriptors.js";
import { registryFor } from "./model/homes.js";
import { describeValue } from "./model/messages.js";
import { Registry } from "./model/registry.js";
import type { Entry, Root } from "./objects/generic.js";
import type { XmlClass } from "./objects/origin.js";
import type { XmlElement } from "./objects/xml-element.js";
import type { XmlObject } from "./objects/xml-object.js";
import { type DomNode, replayDom } from "./operations/dom/dom.js";
import { ValidationError } from "./xml/errors.js";
import { keepShapes } from "./xml/v8-tuning.js";

export type Input = string | Uint8Array | ArrayBuffer | DomNode;

/** The `schema` of a generated module, or a list of them. What they import comes along. */
export type Schemas = SchemaModule | readonly SchemaModule[];

function registryOfSchemas(schemas: Schemas): Registry {
  const modules = [schemas].flat();
  if (modules.every((module) => module?.descriptor)) return registryFor(modules);
  throw new TypeError(
    `found ${describeValue(schemas)}; expected the schema that a generated module exports, or a list of them`,
  );
}

const readerSpecimens = (): object[] => [new Reader(new Registry([]), {}), new ReadFrame()];

export function readInput(registry: Registry, input: Input, options: ReadOptions): Root {
  keepShapes(readerSpecimens);
  const reader = new Reader(registry, options);
  if (typeof input === "string" || "byteLength" in Object(input)) {
    reader.tokenizer.write(input instanceof ArrayBuffer ? new Uint8Array(input) : (input as string | Uint8Array));
    reader.tokenizer.end();
  } else {
    reader.locator = { line: 0, column: 0 };
    replayDom(Object(input) as DomNode, reader);
  }
  if (reader.issues.length) throw new ValidationError(reader.issues, options.file);
  return reader.root as Root;
}

/** Reads and validates a document. Throws an `XmlSyntaxError`, a `ValidationError` or a `LimitError`. */
export function unmarshal<T extends XmlObject>(
  schemas: Schemas,
  input: Input,
  options: ReadOptions & { readonly as: XmlClass<T> | XmlElement<T> },
): T;
export function unmarshal<T>(
  schemas: Schemas,
  input: Input,
  options: ReadOptions & { readonly as: XmlElement<T> },
): Entry<string, T>;
export function unmarshal(schemas: Schemas, input: Input, options?: ReadOptions): Root;
export function unmarshal(schemas: Schemas, input: Input, options: ReadOptions = {}): Root {
  return readInput(registryOfSchemas(schemas), input, options);
}

/** Validates a root and writes it as a document. Throws a `ValidationError`. */
export function marshal(schemas: Schemas, root: Root, options: WriteOptions = {}): string {
  return writeDocument(registryOfSchemas(schemas), root, options);
}
