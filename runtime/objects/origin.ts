import type { StandardProperties, XmlObject } from "./xml-object.js";

/** A generated class, abstract or not. */
export type XmlClass<T extends XmlObject = XmlObject> = abstract new (...args: never[]) => T;

/** What an instance or its class does without being handed a context. The bindings bring it along. */
export interface JsonMethods {
  toJSON(object: XmlObject): unknown;
  fromJSON(json: unknown, type: XmlClass): ReturnType<StandardProperties<XmlObject>["validate"]>;
}

/** Where a class is described. */
export interface Origin {
  /** The module of its namespace, which is the model's business. */
  readonly schema: object;
  /** The name key of its type. */
  readonly key: string;
  readonly json: JsonMethods;
}

type Origins = Iterable<readonly [type: object, origin: Origin]>;

const origins = new WeakMap<object, Origin>();
const announced: (() => Origins)[] = [];

/** Tells of classes that may not exist yet, as their file and their schema's import each other. */
export function announceClasses(list: () => Origins): void {
  announced.push(list);
}

export function setOrigin(type: object, origin: Origin): void {
  origins.set(type, origin);
}

/** Once the announced classes exist. */
export function settleOrigins(): void {
  for (let list; (list = announced.shift());) for (const [type, origin] of list()) origins.set(type, origin);
}

/** Follows a user's subclass up to the generated class. */
export function originOf(type: object): Origin {
  settleOrigins();
  for (let at: object | null = type; at; at = Object.getPrototypeOf(at) as object | null) {
    const origin = origins.get(at);
    if (origin) return origin;
  }
  throw new TypeError(`${(type as XmlClass).name} is no generated class; import it from the bindings' own module`);
}
