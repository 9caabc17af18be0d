import type { Entry } from "../../objects/generic.js";
import type {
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
import type { Decimal } from "../../values/classes/index.js";
import type { XmlValue } from "../../values/classes/xml-value.js";

/** What may be given for a value that a property holds. */
type Input<Value> = Value extends string | number | boolean | null | undefined
  ? Value
  : Value extends readonly (infer Item)[]
    ? readonly Input<Item>[]
    : Value extends Child<string, infer Inner> | InJson<infer Inner, unknown>
      ? Input<Inner>
      : Value extends XmlObject
        ? Value | (IsAnyInstance<Value> extends true ? never : DataOf<Value>)
        : Value extends bigint
          ? Value | number
          : Value extends XmlValue
            ? Value | string | (Value extends Decimal ? number : never)
            : Value extends Entry
              ? { readonly name: Value["name"]; readonly value: Input<Value["value"]> }
              : Value extends Map<string, string>
                ? ReadonlyMap<string, string> | Readonly<Record<string, string>>
                : Value;

/** No value has this type. It is there to be read in the compiler's message. */
interface CannotGoWith<Others> {
  readonly "is in another branch of a choice than": Others;
}

type ChoiceKeys<Shape> = Extract<keyof Shape, `$choice${number}`>;
type KeysOf<Branches> = Branches extends Branch<infer Needs, infer Allows> ? Needs | Allows : never;
type Given<T, Key> = Input<Exclude<ShapeOf<T>[Key & keyof ShapeOf<T>], undefined>>;

// Each part has a name, because the compiler's messages spell out those that have none.
type Needing<T, Needs extends string> = { [Key in Needs]: Given<T, Key> };
type Allowing<T, Allows extends string> = { [Key in Allows]?: Given<T, Key> | undefined };
type Without<Others extends string, Taken> = { [Key in Others]?: CannotGoWith<Taken> | undefined };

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
    Input<ShapeOf<T>[Key]> | (undefined extends ShapeOf<T>[Key] ? undefined : never);
};

type OneBranchOf<T> = PropertiesOf<T> & Choices<T>;

/** An empty object type would admit anything. */
type ObjectOf<T> = [ChoiceKeys<ShapeOf<T>>] extends [never]
  ? [keyof PropertiesOf<T>] extends [never]
    ? Record<string, never>
    : PropertiesOf<T>
  : OneBranchOf<T>;

type BareValue<T> = ShapeOf<T> extends { $bare: infer Key } ? Given<T, Key> : never;

/** The plain data that `create` makes an instance of. There is none for an abstract class. */
export type DataOf<T extends XmlObject> = T extends unknown
  ? HasShape<T> extends false
    ? object | string | number | bigint | boolean
    : OwnShape<T> extends { $abstract: true }
      ? never
      : ObjectOf<T> | BareValue<T>
  : never;
