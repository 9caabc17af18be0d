import type { RootOptions } from "../../model/root.js";
import type { Issue } from "../../xml/errors.js";
import type { ValidateOptions } from "../validate/options.js";
import type { Doctype } from "./prolog.js";

/** The options of `marshal`, `toBytes`, `toDOM` and `writer`. */
export interface WriteOptions extends ValidateOptions, RootOptions {
  /** The number of spaces for each level, or the white space itself, such as a tab. Mixed content is never indented. */
  readonly indent?: number | string | undefined;
  /**
   * Prefixes to declare on the root, as a map from prefix to namespace or from namespace to prefix. The prefix `""`
   * sets the default namespace. Map several namespaces to `""` to write the elements of all of them without prefixes.
   */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** The `xsi:schemaLocation`, as text or as a map from namespace to location. It replaces the one that was parsed. */
  readonly schemaLocation?: string | Readonly<Record<string, string>> | undefined;
  /** Set to `false` to leave out the XML declaration. */
  readonly declaration?: boolean | undefined;
  /** Replaces the DOCTYPE that was parsed. `false` leaves it out. */
  readonly doctype?: Doctype | false | undefined;
  /**
   * `UTF-8`, `UTF-16`, or another encoding that `TextDecoder` knows. Characters that it lacks are written as character
   * references.
   */
  readonly encoding?: string | undefined;
  /** The value of `standalone` in the XML declaration. */
  readonly standalone?: boolean | undefined;
  /** Processing instructions, to go before the root. */
  readonly instructions?: readonly { readonly target: string; readonly data?: string | undefined }[] | undefined;
  /** The elements whose text is written as CDATA: constants, `{namespace}local`, `prefix:local` or local names. */
  readonly cdata?: readonly (string | { readonly namespace: string; readonly local: string })[] | undefined;
  /** Set to `false` to write empty elements with an end tag. */
  readonly selfClosing?: boolean | undefined;
  /** The text that replaces each character that XML does not allow. Values are validated after the replacement. */
  readonly replaceInvalid?: string | undefined;
  /**
   * Called for each issue, and writing continues. An issue is still thrown if the output would not be well-formed or
   * would lose a value.
   */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
  /** Set to `false` to write an invalid object, as long as the output is well-formed and no value is lost. */
  readonly validate?: boolean | undefined;
}
