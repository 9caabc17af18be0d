import type { Entry, TypedValue } from "../../objects/generic.js";
import type { TaggedValue } from "../../objects/json-types.js";
import type {
  BareHead,
  Branch,
  Child,
  HasShape,
  InJson,
  IsAnyInstance,
  OwnShape,
  PropertyKeyIn,
  ShapeOf,
} from "../../objects/shapes.js";
import type { XmlObject } from "../../objects/xml-object.js";
import type { Decimal, XmlDateTime } from "../../values/classes/index.js";
import type { XmlValue } from "../../values/classes/xml-value.js";

/** What may be given for a value that a property holds. */
export type InputOf<Value> = Value extends string | number | boolean | null | undefined
  ? Value
  : Value extends readonly (infer Item)[]
    ? readonly InputOf<Item>[]
    : Value extends Child<string, infer Inner>
      ? InputOf<Inner>
      : Value extends InJson<infer Held, infer Json>
        ? InputOf<Held> | Json
        : Value extends XmlObject
          ? Value | JsonForm | (IsAnyInstance<Value> extends true ? never : DataOf<Value>)
          : Value extends bigint
            ? Value | number | `${bigint}`
            : Value extends XmlValue | Uint8Array
              ? Value | string | (Value extends Decimal ? number : Value extends XmlDateTime ? Date : never)
              : Value extends Entry
                ? { readonly name: Value["name"]; readonly value: InputOf<Value["value"]> }
                : Value extends BareHead<infer Inner>
                  ? Bare<Inner, []> | Extract<Inner, null>
                  : Value extends Map<string, string>
                    ? ReadonlyMap<string, string> | Readonly<Record<string, string>>
                    : Value;

/** What may be given for a value with no key or name around it: anything but a plain object. */
type Bare<Value, Depth extends unknown[]> = Value extends Child<string, infer Inner> | BareHead<infer Inner>
  ? Bare<Inner, Depth>
  : Value extends InJson<infer Held, infer Json>
    ? Bare<Held | Json, Depth>
    : Value extends XmlObject
      ? IsAnyInstance<Value> extends true
        ? never
        : Value | BareValue<Value, [...Depth, 0]>
      : Value extends Entry | TypedValue | TaggedValue | null | undefined
        ? never
        : InputOf<Value>;

/** A type may wrap itself, so the compiler follows only this many wrappers. */
type MostWrappers = 8;

type BareValue<T, Depth extends unknown[]> = Depth["length"] extends MostWrappers
  ? never
  : ShapeOf<T> extends { $bare: infer Key }
    ? Bare<ShapeOf<T>[Key & keyof ShapeOf<T>], Depth>
    : never;

/**
 * A value of the type `JsonOf` fits, by its `JsonMark`. No other does, as it has the method of `Object` here.
 * It lists no properties, so that the compiler explains a wrong literal by `DataOf`, and not by this.
 */
export interface JsonForm {
  // With a literal type it would be a discriminant, and every literal would be read as JSON.
  readonly toLocaleString?: { readonly "is only for what toJSON gives": true };
}

type Absent = null | undefined;

/** No value has this type. It is there to be read in the compiler's message. */
interface CannotGoWith<Others> {
  readonly "is in another branch of a choice than": Others;
}

type ChoiceKeys<Shape> = Extract<keyof Shape, `$choice${number}`>;
type KeysOf<Branches> = Branches extends Branch<infer Needs, infer Allows> ? Needs | Allows : never;
type Given<T, Key> = InputOf<Exclude<ShapeOf<T>[Key & keyof ShapeOf<T>], undefined>>;

// Each part has a name, because the compiler's messages spell out those that have none.
type Needing<T, Needs extends string> = { [Key in Needs]: Given<T, Key> };
type Allowing<T, Allows extends string> = { [Key in Allows]?: Given<T, Key> | Absent };
type Without<Others extends string, Taken> = { [Key in Others]?: CannotGoWith<Taken> | Absent };

type OneOf<T, Branches, All extends string> =
  Branches extends Branch<infer Needs, infer Allows>
    ? ([Needs] extends [never] ? unknown : Needing<T, Needs>) &
        ([Allows] extends [never] ? unknown : Allowing<T, Allows>) &
        Without<Exclude<All, Needs | Allows>, [Needs] extends [never] ? Allows : Needs>
    : never;

/** What all of a class's choices demand together. Inferring a parameter turns their union into an intersection. */
type Choices<T, Shape = ShapeOf<T>> = {
  [Key in ChoiceKeys<Shape>]: (
    choice: [Shape[Key]] extends [never] ? unknown : OneOf<T, Shape[Key], KeysOf<Shape[Key]>>,
  ) => void;
}[ChoiceKeys<Shape>] extends (choice: infer All) => void
  ? All
  : never;

/** Those that are in no choice. */
type PropertiesOf<T> = {
  [Key in keyof ShapeOf<T> as Exclude<PropertyKeyIn<ShapeOf<T>, Key>, KeysOf<ShapeOf<T>[ChoiceKeys<ShapeOf<T>>]>>]:
    InputOf<ShapeOf<T>[Key]> | (undefined extends ShapeOf<T>[Key] ? Absent : never);
};

type OneBranchOf<T> = PropertiesOf<T> & Choices<T>;

/** An empty object type would admit anything. */
type ObjectOf<T> = [ChoiceKeys<ShapeOf<T>>] extends [never]
  ? [keyof PropertiesOf<T>] extends [never]
    ? Record<string, never>
    : PropertiesOf<T>
  : OneBranchOf<T>;

/** The plain data from which `create` builds an instance of `T`. It is `never` for an abstract class. */
export type DataOf<T extends XmlObject> = T extends unknown
  ? HasShape<T> extends false
    ? object | string | number | bigint | boolean
    : OwnShape<T> extends { $abstract: true }
      ? never
      : ObjectOf<T> | BareValue<T, []>
  : never;
