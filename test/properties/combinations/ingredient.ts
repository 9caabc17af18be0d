import type { ReadOptions, WriteOptions } from "xsdbind";
import type { Bound } from "../../support/bind.js";
import type { Draft } from "./document.js";

/**
 * One thing that can be combined with any other: an option, a trait of the document, an edit or a way of writing. To test a
 * new one with all the others, add it to the table of its kind.
 */
export interface Ingredient {
  /** Changes the document before it is spelled. */
  document?(draft: Draft): void;
  /** For reading the document, and for reading back what was written. */
  read?: ReadOptions | ((bound: Bound) => ReadOptions);
  write?: WriteOptions;
  /** Changes the root, or returns another. */
  edit?(root, bound: Bound): unknown;
  /** In place of `toBytes`. */
  output?(root, options: WriteOptions, bound: Bound): Promise<string | Uint8Array> | string | Uint8Array;
  /** The refusals that it may cause, by code or message. Any other is a failure. */
  refusals?: RegExp;
  /** For the rare ones that libxml2 cannot judge, why not. */
  beyondLibxml2?: string;
}

export type Ingredients = Record<string, Ingredient>;
