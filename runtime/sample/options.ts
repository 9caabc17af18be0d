import type { XmlObject } from "../objects/xml-object.js";
import type { DataOf } from "../operations/data/data-types.js";
import type { XmlValue } from "../values/classes/xml-value.js";

type Whole = string | number | bigint | boolean | null | undefined | XmlObject | XmlValue | Uint8Array | Date;

type Partly<Data> = Data extends Whole | ReadonlyMap<string, string>
  ? Data
  : Data extends readonly (infer Item)[]
    ? readonly Partly<Item>[]
    : { readonly [Key in keyof Data]?: Partly<Data[Key]> | undefined };

/** The options of `sample`. */
export interface SampleOptions<T = unknown> {
  /** The same seed gives the same sample. The default is 1. */
  readonly seed?: number | undefined;
  /** Which optional elements and attributes to add: none, about half, or all that fit. The default is `"random"`. */
  readonly fill?: "required" | "random" | "all" | undefined;
  /** Plain data as for `create`, in which any property may be missing. The sample keeps it, and adds the rest. */
  readonly data?: (T extends XmlObject ? T | Partly<DataOf<T>> : T | string) | undefined;
}
