import { QName } from "../values/classes/index.js";
import { expandedName, type ExpandedName } from "../xml/expanded-name.js";
import { ELEMENT, fieldsOf } from "./fields.js";
import { occurrenceOf } from "./occurrence.js";
import { XmlObject } from "./xml-object.js";

/** An element in a list where the order or the name is data. */
export interface Entry<Name extends string = string, Value = unknown> {
  name: Name;
  value: Value;
}

/** An element that a wildcard let in. Its name is `{namespace}local`. */
export type WildcardEntry = Entry<`{${string}}${string}`>;

/** What a wildcard property holds: an instance, or an entry for an element of simple type. */
export type WildcardItem = XmlObject | WildcardEntry;

/** What an element of `xs:anyType` holds. */
export type AnyValue = XmlObject | TypedValue;

/** A simple value in an element of `xs:anyType`, with its `xsi:type`. */
export class TypedValue<T = unknown> {
  /** Undefined where the schema gives the element an anonymous type. */
  declare readonly type: QName | undefined;
  declare readonly value: T;

  /** A type given as text is `{namespace}local`, or `xs:local` for a built-in one. */
  constructor(type: QName | string | undefined, value: T) {
    this.type =
      typeof type === "string" ? QName.from(type.replace(/^xs:/, "{http://www.w3.org/2001/XMLSchema}")) : type;
    this.value = value;
  }
}

export interface GenericElementInit {
  name?: QName | string | undefined;
  content?: (string | WildcardEntry)[] | undefined;
  otherAttributes?: Map<string, string> | undefined;
}

/** Free markup: an element that the bindings do not know, or the content of one of `xs:anyType`. */
export class GenericElement extends XmlObject {
  declare private content: (string | WildcardEntry)[] | undefined;
  declare private otherAttributes: Map<string, string> | undefined;

  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- it narrows the parameter's type
  constructor(init?: GenericElementInit) {
    super(init);
  }

  /** Needed in a wildcard property; elsewhere the property or the entry names the element. */
  getName(): QName | undefined {
    const name = fieldsOf(this)[ELEMENT];
    return name && new QName(name.namespace, name.local);
  }

  /** A name given as text is `{namespace}local` or `local`. */
  setName(name: QName | string): this {
    const { namespace, local } = typeof name === "string" ? QName.from(name) : name;
    const before = fieldsOf(this)[ELEMENT];
    if (before) occurrenceOf(this).renamedFrom ??= before.key;
    fieldsOf(this)[ELEMENT] = expandedName(namespace, local);
    return this;
  }

  /** Shown by `console.log`. */
  get [Symbol.toStringTag](): string | undefined {
    return fieldsOf(this)[ELEMENT]?.key;
  }

  isSetName(): boolean {
    return fieldsOf(this)[ELEMENT] !== undefined;
  }

  /** The live list of text and child elements. */
  getContent(): (string | WildcardEntry)[] {
    return (this.content ??= []);
  }

  setContent(content: (string | WildcardEntry)[]): this {
    this.content = content;
    return this;
  }

  isSetContent(): boolean {
    return Boolean(this.content?.length);
  }

  unsetContent(): void {
    this.content = undefined;
  }

  /** The live map of attributes, by `local` or `{namespace}local`. */
  getOtherAttributes(): Map<string, string> {
    return (this.otherAttributes ??= new Map());
  }

  setOtherAttributes(attributes: Map<string, string>): this {
    this.otherAttributes = attributes;
    return this;
  }

  isSetOtherAttributes(): boolean {
    return Boolean(this.otherAttributes?.size);
  }

  unsetOtherAttributes(): void {
    this.otherAttributes = undefined;
  }

  /** Its own text, without that of its children. */
  getText(): string {
    return this.content?.filter((item) => typeof item === "string").join("") ?? "";
  }
}

export function isEntry(item: unknown): item is Entry {
  return typeof item === "object" && !(item instanceof XmlObject) && typeof (item as Entry | null)?.name === "string";
}

/** Notes the element that an entry was made for. The note is hidden, so that it still looks like a plain object. */
export function withElement<T extends Entry>(entry: T, element: ExpandedName): T {
  return Object.defineProperty(entry, ELEMENT, { value: element, configurable: true });
}

/** The root of a document: an instance, or an entry for an element of simple type. */
export type Root = XmlObject | Entry;
