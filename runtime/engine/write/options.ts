import type { ValidateOptions } from "../validate/validator.js";
import type { Doctype } from "./prolog.js";
import type { RootOptions } from "../../model/root.js";

export interface WriteOptions extends ValidateOptions, RootOptions {
  /** Spaces for each level, or the white space itself. Mixed content is never indented. */
  readonly indent?: number | string | undefined;
  /** From prefix to namespace, or the other way round, declared on the root; `""` sets the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** From namespace to location, or the text of `xsi:schemaLocation`. It replaces the one that was read. */
  readonly schemaLocation?: string | Readonly<Record<string, string>> | undefined;
  /** False leaves out `<?xml …?>`. */
  readonly declaration?: boolean | undefined;
  /** Replaces the DOCTYPE that was read; false leaves it out. */
  readonly doctype?: Doctype | false | undefined;
  /** False writes what is not valid too, as long as it is XML and nothing is lost. */
  readonly validate?: boolean | undefined;
}
