import type { Registry } from "../model/registry.js";
import type { StandardProperties, XmlObject } from "./xml-object.js";

/** A generated class, abstract or not. */
export type XmlClass<T extends XmlObject = XmlObject> = abstract new (...args: never[]) => T;

/** What a class can do through its bindings, without being handed a context. */
export interface Home {
  registry(): Registry;
  toJSON(object: XmlObject): unknown;
  fromJSON(json: unknown, type: XmlClass): ReturnType<StandardProperties<XmlObject>["validate"]>;
}

/** Where a class is described: its bindings, and the name key of its type. */
export interface Origin {
  readonly home: Home;
  readonly key: string;
}

export const origins: WeakMap<object, Origin> = new WeakMap();

/** Follows a user's subclass up to the generated class. */
export function originOf(type: object): Origin {
  for (let at: object | null = type; at; at = Object.getPrototypeOf(at) as object | null) {
    const origin = origins.get(at);
    if (origin) return origin;
  }
  throw new TypeError(`${(type as XmlClass).name} is no generated class; import it from the bindings' own module`);
}
