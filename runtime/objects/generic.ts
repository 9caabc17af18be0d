import { QName } from "../values/classes/index.js";
import { expandedName, type ExpandedName } from "../xml/expanded-name.js";
import { ELEMENT, fieldsOf } from "./fields.js";
import { occurrenceOf } from "./occurrence.js";
import { XmlObject } from "./xml-object.js";

/**
 * A child element as a `{ name, value }` pair. Lists contain entries where the order or the name of the elements
 * matters, as in a repeated choice.
 */
export interface Entry<Name extends string = string, Value = unknown> {
  /** The element's local name, or `{namespace}local` under a wildcard. */
  name: Name;
  /** The element's content: an instance, or a simple value. */
  value: Value;
}

/** An entry for an element that matches a wildcard (`xs:any`). Its name is `{namespace}local`. */
export type WildcardEntry = Entry<`{${string}}${string}`>;

/** An item of a wildcard property: an instance, or an entry for an element of simple type. */
export type WildcardItem = XmlObject | WildcardEntry;

/** The content of an element of `xs:anyType`: an instance, or a simple value with its type. */
export type AnyValue = XmlObject | TypedValue;

/** A simple value in an element of `xs:anyType`, with its `xsi:type`. */
export class TypedValue<T = unknown> {
  /** The value's `xsi:type`. Undefined if the schema gives the element an anonymous type. */
  declare readonly type: QName | undefined;
  /** The value, in the JavaScript type that `type` maps to. */
  declare readonly value: T;

  /** Pass the type as a `QName`, as `{namespace}local`, or as `xs:local` for a built-in type. */
  constructor(type: QName | string | undefined, value: T) {
    this.type =
      typeof type === "string" ? QName.from(type.replace(/^xs:/, "{http://www.w3.org/2001/XMLSchema}")) : type;
    this.value = value;
  }
}

/** What the constructor of `GenericElement` takes. */
export interface GenericElementInit {
  /** The element's name: a `QName`, `{namespace}local` or `local`. */
  name?: QName | string | undefined;
  /** The texts and child elements, in document order. */
  content?: (string | WildcardEntry)[] | undefined;
  /** The attributes, by `local` or `{namespace}local`. */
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

  /**
   * Returns the element's name. Only a wildcard property needs it; elsewhere the property or the entry names the
   * element.
   */
  getName(): QName | undefined {
    const name = fieldsOf(this)[ELEMENT];
    return name && new QName(name.namespace, name.local);
  }

  /** Sets the element's name: a `QName`, `{namespace}local` or `local`. */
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

  /** Returns whether the element has a name. */
  isSetName(): boolean {
    return fieldsOf(this)[ELEMENT] !== undefined;
  }

  /** Returns the texts and child elements. This is the live list: changing it changes the element. */
  getContent(): (string | WildcardEntry)[] {
    return (this.content ??= []);
  }

  /** Replaces the texts and child elements. */
  setContent(content: (string | WildcardEntry)[]): this {
    this.content = content;
    return this;
  }

  /** Returns whether the element has any text or child element. */
  isSetContent(): boolean {
    return Boolean(this.content?.length);
  }

  /** Removes all texts and child elements. */
  unsetContent(): void {
    this.content = undefined;
  }

  /**
   * Returns the attributes, by `local` or `{namespace}local`. This is the live map: changing it changes the element.
   */
  getOtherAttributes(): Map<string, string> {
    return (this.otherAttributes ??= new Map());
  }

  /** Replaces the attributes. */
  setOtherAttributes(attributes: Map<string, string>): this {
    this.otherAttributes = attributes;
    return this;
  }

  /** Returns whether the element has any attribute. */
  isSetOtherAttributes(): boolean {
    return Boolean(this.otherAttributes?.size);
  }

  /** Removes all attributes. */
  unsetOtherAttributes(): void {
    this.otherAttributes = undefined;
  }

  /** Returns the element's own text, without that of its children. */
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
