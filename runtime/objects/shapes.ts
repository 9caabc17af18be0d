// Types only. Generated code describes each class once, in an interface: its shape. `DataOf`, `JsonOf` and `childrenOf`
// are worked out from that, and only for the classes that a program asks about.
//
// A shape has a member for each property in which the class differs from its base; `never` drops an inherited one.
//   $base       the class that it extends
//   $abstract   true for an abstract class; not inherited
//   $bare       the key of its simple content or of its one element, where no attribute is needed beside that
//   $choice1..  each a union of `Branch`es
import type { Entry } from "./generic.js";
import type { XmlObject } from "./xml-object.js";

/** Carries a shape. It makes no use of it, so the compiler never compares the shapes of a class and its base. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface Shaped<_Shape> {
  readonly "~never"?: never;
}

/** The shape of classes that tell nothing: those of release 0.1, and those made at run time. */
export interface UnknownShape {
  $unknown: true;
}

/** The value of an element that a property holds bare. */
export interface Child<Name extends string, Value> {
  readonly "~name": Name;
  readonly "~value": Value;
}

/** The same where other elements may stand in for it. `Name` lists those too, if they are few. */
export interface Head<Name extends string, Value> extends Child<Name, Value> {
  readonly "~head": true;
}

/** Among a property's entries: the value of the head, which data may give without a name. */
export interface BareHead<Value> {
  readonly "~bare": Value;
}

/** A simple value whose JSON form does not follow from how it is held. */
export interface InJson<Held, Json> {
  readonly "~held": Held;
  readonly "~json": Json;
}

/** One way through a choice: the keys that it needs, and those that it allows beside them. */
export interface Branch<Needs extends string, Allows extends string = never> {
  readonly needs: Needs;
  readonly allows: Allows;
}

export type OwnShape<T> = T extends { readonly "~shape": Shaped<infer Shape> } ? Shape : UnknownShape;

type WithBases<Shape, Found> = Shape extends { $base: infer Base }
  ? WithBases<OwnShape<Base>, Found & Omit<OwnShape<Base>, keyof Found>>
  : Found;

/** With all that it inherits. */
export type ShapeOf<T> = WithBases<OwnShape<T>, OwnShape<T>>;

export type HasShape<T> = "$unknown" extends keyof ShapeOf<T> ? false : true;

/** `Key` if it is that of a property which the class has; else `never`. */
export type PropertyKeyIn<Shape, Key extends keyof Shape> = Key extends `$${string}`
  ? never
  : [Shape[Key]] extends [undefined]
    ? never
    : Key;

declare global {
  /** Filled by bindings that add members to the substitution groups of shared ones. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface XsdbindAddedEntries {}
}

type Additions = XsdbindAddedEntries[keyof XsdbindAddedEntries];
type EntriesAmong<Addition, Property> = Addition extends [Property, infer Added extends Entry] ? Added : never;

/** The entries that the program's other bindings add to a property; `never` where there are none. */
export type AddedEntries<Property extends string> = EntriesAmong<Additions, Property>;

/** Whether a type says no more than that its value is some instance. */
export type IsAnyInstance<T> = XmlObject extends T ? true : false;
