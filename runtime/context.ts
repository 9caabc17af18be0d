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

/**
 * Parses, validates and serializes the documents of a set of schemas. You do not construct a context: import `context`
 * from the generated index, or call `loadContext`.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { context, shop } from "./generated/index.js";
 *
 * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
 * order.getCustomer().setName("Hill Library");
 * console.log(context.marshal(order).includes("Hill Library")); // => true
 * ```
 */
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
   * Parses and validates a document, and returns its root as an instance of the class or element in `as`.
   *
   * The input is a string, bytes or a DOM node, never a file's path. It may also be a `GenericElement` or another
   * element that was parsed earlier; the result is then a copy that is bound to this context's classes.
   *
   * @throws `XmlSyntaxError` if the input is not well-formed XML.
   * @throws `ValidationError` if the document is not valid. With the option `onIssue`, parsing continues instead.
   * @throws `LimitError` if the document exceeds one of the `limits`.
   *
   * @example
   * ```ts
   * import { readFileSync } from "node:fs";
   * import { context, shop } from "./generated/index.js";
   *
   * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
   * console.log(order.getCustomer().getName()); // => Harbour Café
   * ```
   */
  unmarshal<T extends XmlObject>(
    input: Input | Root,
    options: ReadOptions & { readonly as: XmlClass<T> | XmlElement<T> },
  ): T;
  /** Parses and validates a document whose root element has a simple type. Returns a `{ name, value }` entry. */
  unmarshal<T>(input: Input | Root, options: ReadOptions & { readonly as: XmlElement<T> }): Entry<string, T>;
  /** Parses and validates a document whose root may be any of the classes or elements in `as`. */
  unmarshal<const As extends readonly RootKind[]>(
    input: Input | Root,
    options: ReadOptions & { readonly as: As },
  ): RootOf<As[number]>;
  /** Parses and validates a document whose root may be any global element. Narrow the result with `instanceof`. */
  unmarshal(input: Input | Root, options?: ReadOptions): Root;
  unmarshal(input: Input | Root, options: ReadOptions = {}): Root {
    const registry = registryOf(this);
    if (!isRoot(input)) return readInput(registry, input, options);
    const { xml, isNameless } = elementText(registry, input, options);
    const root = readInput(registry, xml, isNameless ? { ...options, fragment: true } : options, false);
    if (isNameless) fieldsOf(root)[ELEMENT] = undefined;
    return root;
  }

  /**
   * Validates an object and returns it as an XML document.
   *
   * @throws `ValidationError` if the object is not valid. The options `onIssue` and `validate` let you write it anyway.
   *
   * @example
   * ```ts
   * import { create } from "xsdbind";
   * import { context, shop } from "./generated/index.js";
   *
   * const transfer = create(shop.Transfer, { iban: "GB00TEST" });
   * console.log(context.marshal(transfer, { indent: 2 }));
   * // => <?xml version="1.0" encoding="UTF-8"?>
   * // => <shop:transfer xmlns:shop="urn:example:shop">
   * // =>   <shop:iban>GB00TEST</shop:iban>
   * // => </shop:transfer>
   * ```
   */
  marshal(root: Root, options: WriteOptions = {}): string {
    return writeDocument(registryOf(this), root, options, checkAnyDoctype);
  }

  /**
   * Like `marshal`, but returns the document as bytes. The encoding is the one in the option `encoding`. Without that
   * option, a document that was parsed with `preserve` keeps its encoding, and any other is written in UTF-8.
   *
   * @throws `ValidationError` if the object is not valid.
   *
   * @example
   * ```ts
   * import { readFileSync, writeFileSync } from "node:fs";
   * import { context, shop } from "./generated/index.js";
   *
   * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
   * writeFileSync("latin1.xml", context.toBytes(order, { encoding: "ISO-8859-1" }));
   * console.log(readFileSync("latin1.xml", "latin1").includes("Café")); // => true
   * ```
   */
  toBytes(root: Root, options: WriteOptions = {}): Uint8Array {
    return writeBytes(registryOf(this), root, options, checkAnyDoctype);
  }

  /**
   * Checks an object against the schema, and returns every issue that it finds. The object may be a whole document or a
   * part of one. The list includes the warnings of Schematron rules; `isWarning` tells those from errors.
   *
   * @example
   * ```ts
   * import { context, shop } from "./generated/index.js";
   *
   * const customer = new shop.Customer();
   * console.log(context.validate(customer).map((issue) => issue.message)); // => [ 'name is required' ]
   * console.log(context.validate(customer.setName("Ada"))); // => []
   * ```
   */
  validate(root: Root, options: ValidateOptions & RootOptions = {}): Issue[] {
    return validateTree(new Writer(registryOf(this), options, checkAnyDoctype), root);
  }

  /**
   * Like `marshal`, but returns a DOM element. The element belongs to `document`, and is not yet attached to it.
   *
   * @throws `ValidationError` if the object is not valid.
   * @throws `TypeError` for the options that apply only to text: `cdata`, `instructions`, `selfClosing` and
   * `standalone`.
   *
   * @example
   * ```ts
   * import { DOMImplementation } from "@xmldom/xmldom";
   * import { create } from "xsdbind";
   * import { context, shop } from "./generated/index.js";
   *
   * const document = new DOMImplementation().createDocument(null, ""); // a browser has its own
   * const element = context.toDOM(create(shop.Transfer, { iban: "GB00TEST" }), document);
   * console.log(element.localName, element.textContent); // => transfer GB00TEST
   * ```
   */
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

  /**
   * Parses a large document piece by piece. Returns an async iterator over the members: the outermost instances of the
   * classes in `select`. Each member is validated, and the stream does not keep it in memory.
   *
   * The iteration rejects with the errors that `unmarshal` throws.
   *
   * @example
   * ```ts
   * import { createReadStream } from "node:fs";
   * import { context, shop } from "./generated/index.js";
   *
   * for await (const order of context.stream(createReadStream("orders.xml"), { select: shop.Order })) {
   *   console.log(order.getId());
   * }
   * // => A1
   * // => A2
   * // => A3
   * ```
   */
  stream<const Select extends XmlClass | readonly XmlClass[], Envelope extends XmlObject = XmlObject>(
    source: Source,
    options: StreamOptions<Select, Envelope>,
  ): MemberStream<Instances<Select>, Envelope>;
  /** Streams a document whose root may be any of the classes in `as`. */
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

  /**
   * Starts a large document, and returns a writer that adds its members one at a time. `root` supplies the attributes
   * and any other children of the root element. Call `close` to finish the document.
   *
   * The writer's `write` and `close` reject with a `ValidationError` if a member or the document is not valid.
   *
   * @example
   * ```ts
   * import { createWriteStream, readFileSync } from "node:fs";
   * import { context, shop } from "./generated/index.js";
   *
   * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
   * const writer = context.writer(createWriteStream("book.xml"), new shop.OrderBook());
   * for (const id of ["B1", "B2"]) await writer.write(order.setId(id));
   * await writer.close();
   *
   * const book = context.unmarshal(readFileSync("book.xml"), { as: shop.OrderBook });
   * console.log(book.getOrder().length); // => 2
   * ```
   */
  writer(sink: Sink, root: XmlObject, options: WriteOptions = {}): MemberWriter {
    return new StreamWriter(registryOf(this), sink, root, options);
  }

  /**
   * Converts an object to its JSON form: plain data whose keys are the property names. It does not validate. `fromJSON`
   * converts the data back.
   *
   * @example
   * ```ts
   * import { readFileSync } from "node:fs";
   * import { context, shop } from "./generated/index.js";
   *
   * const order = context.unmarshal(readFileSync("order.xml"), { as: shop.Order });
   * const json = context.toJSON(order);
   * console.log(json.placed, json.customer?.name); // => 2026-03-14 Harbour Café
   * ```
   */
  toJSON<T extends XmlObject>(root: T, options?: ToJsonOptions): JsonOf<T>;
  /** Converts any root, including a `{ name, value }` entry, to its JSON form. */
  toJSON(root: Root, options?: ToJsonOptions): JsonObject;
  toJSON(root: Root, options?: ToJsonOptions): unknown {
    // `JSON.stringify` of something that holds a context calls this with a key.
    return typeof root === "string" ? {} : toJson(registryOf(this), root, options ?? {});
  }

  /**
   * Validates data in the JSON form, and returns it as an instance of the class in `as`. Pass the parsed data, not JSON
   * text.
   *
   * @throws `ValidationError` if the data is not valid. Each issue has a `dataPath` that locates it in the data.
   *
   * @example
   * ```ts
   * import { context, shop } from "./generated/index.js";
   *
   * const json: unknown = JSON.parse('{ "holder": "Ada", "expires": "2028-07" }');
   * const card = context.fromJSON(json, { as: shop.Card });
   * console.log(card.getExpires().year); // => 2028
   * ```
   */
  fromJSON<T extends XmlObject>(json: unknown, options: FromJsonOptions & { readonly as: XmlClass<T> }): T;
  /** Restores and validates a JSON form whose root may be any of the classes in `as`. */
  fromJSON<const As extends readonly XmlClass[]>(
    json: unknown,
    options: FromJsonOptions & { readonly as: As },
  ): Instances<As>;
  /** Restores and validates a JSON form that identifies its own root, with a tag such as `$element`. */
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

/**
 * Returns a context that handles the documents of all the given contexts. If two contexts contain the same namespace,
 * both must take it from the same shared bindings.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { combineContexts } from "xsdbind";
 * import { context as ferryContext } from "./ferry/index.js";
 * import { context as shopContext } from "./generated/index.js";
 *
 * const context = combineContexts(shopContext, ferryContext);
 * const order = context.unmarshal(readFileSync("order.xml"));
 * const login = context.unmarshal('<Login xmlns="urn:example:ferry"><token>abc</token></Login>');
 * console.log(order.constructor.name, login.constructor.name); // => Order Login
 * ```
 */
export function combineContexts(...contexts: readonly Context[]): Context {
  const parts = contexts.map((context) => registryOf(context));
  const combined = new Context(parts.flatMap(({ modules }) => [...modules]));
  registryOf(combined).confineRulesTo(parts);
  return combined;
}
