import type { Limits } from "../../xml/limits.js";

/** A kind of mistake in other programs' documents that the option `tolerate` can accept. */
export type Tolerance = "foreign" | "unknown" | "empty";

/** The options of `context.validate`, which parsing and writing accept too. */
export interface ValidateOptions {
  /**
   * The kinds of mistake to accept without an issue.
   *
   * - `foreign`: markup in a namespace that the bindings lack, and `xml:` attributes, where the type does not allow
   * them.
   * - `unknown`: any element or attribute that the type does not declare.
   * - `empty`: blank text, or `null` in JSON, where the type needs a value. The value counts as absent. White space is
   * also accepted where the type allows no content.
   *
   * Foreign and unknown markup is kept, and written back in place.
   */
  readonly tolerate?: readonly Tolerance[] | undefined;
  /** Set to `false` to skip the checks of ID, IDREF, key, keyref and unique, which need memory for each value. */
  readonly identity?: boolean | undefined;
  /** Set to `false` to skip the bindings' Schematron rules. A list of names runs those `ruleSets` in addition. */
  readonly rules?: boolean | readonly string[] | undefined;
  /** Overrides for the default limits. */
  readonly limits?: Partial<Limits> | undefined;
}

/** Exported by no entry. Under this key, `false` sends every element the long way. */
export const SHORT_CUTS: unique symbol = Symbol("short cuts");

export function allowsShortCuts(options: ValidateOptions & { readonly [SHORT_CUTS]?: boolean }): boolean {
  return options[SHORT_CUTS] !== false;
}
