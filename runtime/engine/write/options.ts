import type { RootOptions } from "../../model/root.js";
import type { Issue } from "../../xml/errors.js";
import type { ValidateOptions } from "../validate/options.js";
import type { Doctype } from "./prolog.js";

export interface WriteOptions extends ValidateOptions, RootOptions {
  /** Spaces for each level, or the white space itself. Mixed content is never indented. */
  readonly indent?: number | string | undefined;
  /** From prefix to namespace, or the other way round, declared on the root; `""` sets the default namespace, or several in turn. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** From namespace to location, or the text of `xsi:schemaLocation`. It replaces the one that was read. */
  readonly schemaLocation?: string | Readonly<Record<string, string>> | undefined;
  /** False leaves out `<?xml …?>`. */
  readonly declaration?: boolean | undefined;
  /** Replaces the DOCTYPE that was read; false leaves it out. */
  readonly doctype?: Doctype | false | undefined;
  /** `UTF-8`, `UTF-16`, or another that `TextDecoder` knows. Characters that it lacks become references. */
  readonly encoding?: string | undefined;
  /** For the XML declaration. */
  readonly standalone?: boolean | undefined;
  /** Processing instructions, to go before the root. */
  readonly instructions?: readonly { readonly target: string; readonly data?: string | undefined }[] | undefined;
  /** The elements whose text is written as CDATA: constants, `{namespace}local`, `prefix:local` or local names. */
  readonly cdata?: readonly (string | { readonly namespace: string; readonly local: string })[] | undefined;
  /** False writes an empty element with an end tag. */
  readonly selfClosing?: boolean | undefined;
  /** Stands in for each character that XML cannot hold. The result is what is validated. */
  readonly replaceInvalid?: string | undefined;
  /** Hears of each issue, and writing goes on. What would not be XML, or would lose a value, is thrown all the same. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
  /** False writes what is not valid too, as long as it is XML and nothing is lost. */
  readonly validate?: boolean | undefined;
}
