import type { XmlValue } from "../values/classes/xml-value.js";
import { fieldsOf, OCCURRENCE } from "./fields.js";
import { INSPECT, type Inspect, type InspectOptions, showInstance } from "./inspect.js";
import type { JsonOf } from "./json-types.js";
import { hasValue } from "./list-values.js";
import { type Occurrence, unshared } from "./occurrence.js";
import { originOf, type XmlClass } from "./origin.js";
import type { Shaped, UnknownShape } from "./shapes.js";

/** The `~standard` property of a class: a Standard Schema that validates the JSON form and returns an instance. */
export interface StandardProperties<T> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    json: unknown,
  ) =>
    | { readonly value: T; readonly issues?: undefined }
    | { readonly issues: readonly { readonly message: string; readonly path?: readonly PropertyKey[] }[] };
  readonly types?: { readonly input: unknown; readonly output: T };
}

type Accessors = Record<string, (value?: unknown) => unknown>;
const FIRST_WORD = /^\p{Lu}+(?!\p{Ll})|^./u;
const stemsByClass = new WeakMap<object, Map<string, string>>();

/** The `X` of a property's `getX` and `setX`. A key differs from it only in case and marks. */
export function stemOf(object: XmlObject, key: string): string | undefined {
  const folded = (name: string): string => name.toLowerCase().toUpperCase();
  let stems = stemsByClass.get(object.constructor);
  if (!stems) {
    stemsByClass.set(object.constructor, (stems = new Map<string, string>()));
    for (let at: unknown = object; (at = Object.getPrototypeOf(at));) {
      for (const name of Object.getOwnPropertyNames(at)) {
        const stem = name.slice(5);
        if (name.startsWith("isSet"))
          stems.set(folded(stem), stem).set(
            stem.replace(FIRST_WORD, (word) => word.toLowerCase()),
            stem,
          );
      }
    }
  }
  const bare = key.replace(/^[$_]|_$/g, "");
  // Of `userName` and `username`, the second has the key `username2`, and must not pass for the first.
  return stems.get(bare) ?? (stems.has(folded(bare + 2)) ? undefined : stems.get(folded(bare)));
}

/** The fields that hold something: not those that are unset, or that a getter has only made live. */
export function setFields(object: XmlObject): [field: string, value: unknown][] {
  return Object.entries(object).filter(([field, value]) => {
    const stem = stemOf(object, field);
    return stem ? (fieldsOf(object) as Accessors)[`isSet${stem}`]!() : hasValue(value);
  });
}

function changeOccurrence<T extends XmlObject>(object: T, changes: Partial<Occurrence>): T {
  // A copy, since a shallow copy or a draft of the object shares the occurrence with its original.
  fieldsOf(object)[OCCURRENCE] = Object.assign(unshared(fieldsOf(object)[OCCURRENCE]), changes);
  return object;
}

/**
 * The base class of every generated class.
 *
 * @example
 * ```ts
 * import { XmlObject } from "xsdbind";
 * import { shop } from "./generated/index.js";
 *
 * const customer = new shop.Customer({ name: "Ada" });
 * console.log(customer instanceof XmlObject); // => true
 * console.log(JSON.stringify(customer)); // => {"$type":"{urn:example:shop}Customer","name":"Ada"}
 * ```
 */
export abstract class XmlObject {
  /** Keeps plain objects from passing for instances. */
  declare private readonly $XmlObject: never;
  /** For the compiler only. */
  declare readonly "~shape": Shaped<UnknownShape>;

  constructor(init?: object) {
    if (!init) return;
    for (const [key, value] of Object.entries(init)) {
      const stem = stemOf(this, key);
      if (!stem) throw new TypeError(`${this.constructor.name} has no property "${key}"`);
      if (value !== undefined) (fieldsOf(this) as Accessors)[`set${stem}`]!(value);
    }
  }

  /** Returns whether the element has `xsi:nil="true"`. A nil element keeps its attributes, and has no content. */
  isNil(): boolean {
    return fieldsOf(this)[OCCURRENCE]?.nil === true;
  }

  /** Sets `xsi:nil="true"` on the element, or with `false` removes it. Returns this object. */
  setNil(nil: boolean = true): this {
    return changeOccurrence(this, { nil });
  }

  /** Returns whether the element is written with an `xsi:type` even if its type is the declared one. */
  showsXsiType(): boolean {
    return fieldsOf(this)[OCCURRENCE]?.showsType === true;
  }

  /**
   * Sets whether the element is written with an `xsi:type` even if its type is the declared one. An anonymous type has
   * no name to write. Returns this object.
   */
  showXsiType(showsType: boolean = true): this {
    return changeOccurrence(this, { showsType });
  }

  /** Returns the JSON form of this object, without validating it. `JSON.stringify` calls this method. */
  toJSON<T extends XmlObject>(this: T): JsonOf<T>;
  /** Returns the JSON form of an object whose class the compiler does not know. */
  toJSON(): unknown;
  toJSON(): unknown {
    return originOf(this.constructor).json.toJSON(this);
  }

  static get "~standard"(): StandardProperties<XmlObject> {
    return standardOf(this);
  }
}

// Vue's `ref` would otherwise give a copy of the type without its private members. Without Vue, this has no effect.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- it is an error only in a program without Vue
// @ts-ignore
declare module "@vue/reactivity" {
  interface RefUnwrapBailTypes {
    xsdbind: XmlObject | XmlValue;
  }
}

// Immer then copies an instance that a reducer changes, as it does a plain object.
Object.defineProperty(XmlObject, Symbol.for("immer-draftable"), { value: true });

/** @param _schema Is passed so that a bundle which has the class has its schema too. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export function standardOf<T extends XmlObject>(type: XmlClass<T>, _schema?: object): StandardProperties<T> {
  const validate = (json: unknown): unknown => originOf(type).json.fromJSON(json, type);
  return { version: 1, vendor: "xsdbind", validate } as StandardProperties<T>;
}

// Shows the set properties under the class's name, and none of the bookkeeping.
Object.defineProperty(XmlObject.prototype, INSPECT, {
  value(this: XmlObject, depth?: number | null, options?: InspectOptions, inspect?: Inspect): string {
    const tag = (this as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
    const name = this.constructor.name + (tag ? ` [${tag}]` : "") + (this.isNil() ? " (nil)" : "");
    const properties = (): object =>
      Object.fromEntries(setFields(this).map(([field, value]) => [field.replace(/^\$/, ""), value]));
    return showInstance(this, name, properties, depth, options, inspect);
  },
});

/** What the getter of a required property returns. */
export function required<T>(value: T | undefined, owner: XmlObject, stem: string): T {
  if (value !== undefined) return value;
  throw new Error(
    `${owner.constructor.name}.get${stem}(): ${stem} is required but not set; check isSet${stem}() first`,
  );
}
