import type { Limits } from "../../xml/limits.js";

/** What other programs get wrong, and a caller may let pass. */
export type Tolerance = "foreign" | "unknown" | "empty";

export interface ValidateOptions {
  /**
   * `foreign`: markup of a namespace that the bindings lack, and `xml:` attributes, where the type has no place for it.
   * `unknown`: any element or attribute that the type does not declare. Both are kept, and written in place.
   * `empty`: blank text where the type needs a value, which counts as absent. So does `null` in JSON. It also excuses
   * white space where the type allows no content.
   */
  readonly tolerate?: readonly Tolerance[] | undefined;
  /** False turns off the checks of ID, IDREF, key, keyref and unique, which need memory for each value. */
  readonly identity?: boolean | undefined;
  /** False leaves out the Schematron rules of the bindings. A list adds their `ruleSets` of those names. */
  readonly rules?: boolean | readonly string[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

/** Exported by no entry. Under this key, `false` sends every element the long way. */
export const SHORT_CUTS: unique symbol = Symbol("short cuts");

export function allowsShortCuts(options: ValidateOptions & { readonly [SHORT_CUTS]?: boolean }): boolean {
  return options[SHORT_CUTS] !== false;
}
