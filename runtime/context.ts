import type { ReadOptions, RootKind, RootOf } from "./engine/read/options.js";
import { builtinTypes } from "./engine/validate/builtin-types.js";
import type { ValidateOptions } from "./engine/validate/options.js";
import { checkAnyDoctype } from "./engine/write/check-subset.js";
import { validateTree, writeBytes, writeDocument } from "./engine/write/marshal.js";
import type { WriteOptions } from "./engine/write/options.js";
import { Writer } from "./engine/write/writer.js";
import { type Input, listenerFor, readInput } from "./functions.js";
import { withDataPaths, withDroppedItems } from "./model/data-path.js";
import type { SchemaModule } from "./model/descriptors.js";
import { isWarning } from "./model/document-rules.js";
import { introduceModules } from "./model/homes.js";
import { instantiator } from "./model/instantiate.js";
import { describeValue } from "./model/messages.js";
import { Registry } from "./model/registry.js";
import type { RootOptions } from "./model/root.js";
import { ELEMENT, fieldsOf } from "./objects/fields.js";
import type { Entry, Root } from "./objects/generic.js";
import type { JsonObject, JsonOf } from "./objects/json-types.js";
import { ownOccurrence } from "./objects/match-slots.js";
import type { XmlClass } from "./objects/origin.js";
import type { XmlElement } from "./objects/xml-element.js";
import type { XmlObject } from "./objects/xml-object.js";
import { buildDom, type DomDocument } from "./operations/dom/dom.js";
import { refuseTextOptions } from "./operations/dom/text-options.js";
import { fromJson, type FromJsonOptions } from "./operations/json/from-json.js";
import { toJson, type ToJsonOptions } from "./operations/json/to-json.js";
import { elementText, isRoot } from "./operations/rebind/element-text.js";
import {
  type MemberStream,
  type Source,
  streamMembers,
  type StreamOptions,
} from "./operations/stream/member-stream.js";
import { type MemberWriter, StreamWriter } from "./operations/stream/member-writer.js";
import type { Sink } from "./operations/stream/sink.js";
import { type Issue, ValidationError } from "./xml/errors.js";

type InstanceOf<Class> = Class extends XmlClass<infer T extends XmlObject> ? T : never;
type Instances<Select> = InstanceOf<Select extends readonly unknown[] ? Select[number] : Select>;

const registries = new WeakMap<Context, Registry>();

/** For the other entries and the generator; no part of the public API. */
export function registryOf(context: Context): Registry {
  const registry = registries.get(context);
  if (registry) return registry;
  throw new TypeError(
    typeof (context as Partial<Context> | undefined)?.unmarshal === "function"
      ? "the context belongs to another copy of the runtime, as that of standalone bindings does; import from that copy"
      : `found ${describeValue(context)}; expected a context`,
  );
}

/** Reads, validates and writes the documents of a set of schemas. */
export class Context {
  constructor(schemas: Iterable<SchemaModule>) {
    const registry = new Registry([...schemas, builtinTypes]);
    registries.set(this, registry);
    introduceModules(registry);
  }

  /** Keeps Vue from putting a context behind a proxy, which would not be known as one. */
  get [Symbol.toStringTag](): string {
    return "Context";
  }

  /**
   * Reads and validates a document. Throws an `XmlSyntaxError`, a `ValidationError` or a `LimitError`.
   *
   * Given free markup, or any other element that has been read, it makes a bound copy.
   */
  unmarshal<T extends XmlObject>(
    input: Input | Root,
    options: ReadOptions & { readonly as: XmlClass<T> | XmlElement<T> },
  ): T;
  unmarshal<T>(input: Input | Root, options: ReadOptions & { readonly as: XmlElement<T> }): Entry<string, T>;
  unmarshal<const As extends readonly RootKind[]>(
    input: Input | Root,
    options: ReadOptions & { readonly as: As },
  ): RootOf<As[number]>;
  unmarshal(input: Input | Root, options?: ReadOptions): Root;
  unmarshal(input: Input | Root, options: ReadOptions = {}): Root {
    const registry = registryOf(this);
    if (!isRoot(input)) return readInput(registry, input, options);
    const { xml, isNameless } = elementText(registry, input, options);
    const root = readInput(registry, xml, isNameless ? { ...options, fragment: true } : options, false);
    if (isNameless) fieldsOf(root)[ELEMENT] = undefined;
    return root;
  }

  /** Validates a root and writes it as a document. Throws a `ValidationError`. */
  marshal(root: Root, options: WriteOptions = {}): string {
    return writeDocument(registryOf(this), root, options, checkAnyDoctype);
  }

  /** Like `marshal`, and encodes the text: as the option `encoding` says, else as a preserved file was, else in UTF-8. */
  toBytes(root: Root, options: WriteOptions = {}): Uint8Array {
    return writeBytes(registryOf(this), root, options, checkAnyDoctype);
  }

  /** Every way in which an object breaks the schema. It need not be one that a global element fits. */
  validate(root: Root, options: ValidateOptions & RootOptions = {}): Issue[] {
    return validateTree(new Writer(registryOf(this), options, checkAnyDoctype), root);
  }

  /** Like `marshal`, but gives an element that the document owns, to be appended where it belongs. */
  toDOM<Element>(root: Root, document: DomDocument<Element>, options: WriteOptions = {}): Element {
    refuseTextOptions(options);
    // A DOM has no place for the entities of a preserved file's DOCTYPE, or for an encoding.
    return buildDom(
      this.marshal(root, {
        ...options,
        encoding: undefined,
        doctype: options.doctype ?? (options.fragment ? false : (ownOccurrence(root)?.doctype ?? false)),
      }),
      document,
    );
  }

  /** Yields the outermost instances of the selected classes, each validated, and lets go of them. */
  stream<const Select extends XmlClass | readonly XmlClass[], Envelope extends XmlObject = XmlObject>(
    source: Source,
    options: StreamOptions<Select, Envelope>,
  ): MemberStream<Instances<Select>, Envelope>;
  stream<const Select extends XmlClass | readonly XmlClass[], const As extends readonly XmlClass[]>(
    source: Source,
    options: Omit<StreamOptions<Select, XmlObject>, "as"> & { readonly as: As },
  ): MemberStream<Instances<Select>, Instances<As>>;
  stream(
    source: Source,
    options: ReadOptions & { readonly select: XmlClass | readonly XmlClass[] },
  ): MemberStream<XmlObject> {
    return streamMembers(registryOf(this), source, options, listenerFor(options ?? {}, true));
  }

  /** Writes a document whose members come one at a time, around and after the children that `root` has. */
  writer(sink: Sink, root: XmlObject, options: WriteOptions = {}): MemberWriter {
    return new StreamWriter(registryOf(this), sink, root, options);
  }

  /** The JSON form of a root: plain data, keyed by property names. It does not validate. */
  toJSON<T extends XmlObject>(root: T, options?: ToJsonOptions): JsonOf<T>;
  toJSON(root: Root, options?: ToJsonOptions): JsonObject;
  toJSON(root: Root, options?: ToJsonOptions): unknown {
    // `JSON.stringify` of something that holds a context calls this with a key.
    return typeof root === "string" ? {} : toJson(registryOf(this), root, options ?? {});
  }

  /** Restores and validates a JSON form. Throws a `ValidationError`. */
  fromJSON<T extends XmlObject>(json: unknown, options: FromJsonOptions & { readonly as: XmlClass<T> }): T;
  fromJSON<const As extends readonly XmlClass[]>(
    json: unknown,
    options: FromJsonOptions & { readonly as: As },
  ): Instances<As>;
  fromJSON(json: unknown, options?: FromJsonOptions): Root;
  fromJSON(json: unknown, options: FromJsonOptions = {}): Root {
    const registry = registryOf(this);
    const { onIssue, ...others } = options;
    // Issues that the caller hears of do not count against the limit.
    const checks = onIssue ? { ...others, limits: { ...others.limits, issues: Infinity } } : others;
    const instanceOf = instantiator(registry, options.classes);
    const { root, issues, dropped } = fromJson(registry, json, checks, checkAnyDoctype, instanceOf);
    if (issues.length && (!onIssue || root === undefined)) throw new ValidationError(withDataPaths(issues, json));
    const found = options.validate === false ? [] : withDroppedItems(this.validate(root as Root, checks), dropped);
    const faults = found.filter((issue) => !isWarning(issue));
    if (onIssue) for (const issue of withDataPaths([...issues, ...found], json)) onIssue(issue);
    else if (faults.length) throw new ValidationError(withDataPaths(faults, json));
    return root as Root;
  }
}

export function createContext(schemas: readonly SchemaModule[]): Context {
  return new Context(schemas);
}

/** A context for the documents of all these. A namespace that two of them hold must be the same bindings in both. */
export function combineContexts(...contexts: readonly Context[]): Context {
  const parts = contexts.map((context) => registryOf(context));
  const combined = new Context(parts.flatMap(({ modules }) => [...modules]));
  registryOf(combined).confineRulesTo(parts);
  return combined;
}
