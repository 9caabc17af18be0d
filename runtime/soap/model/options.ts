import type { ReadOptions } from "../../engine/read/options.js";
import type { WriteOptions } from "../../engine/write/options.js";
import { describeValue, listKeysLike } from "../../model/messages.js";
import type { Limits } from "../../xml/limits.js";

const READ_KEYS = ["onIssue", "tolerate", "identity", "rules", "aliases", "entities", "classes", "strictXml"] as const;
const WRITE_KEYS = ["validate", "prefixes", "indent", "cdata", "selfClosing", "replaceInvalid"] as const;

export interface SoapLimits extends Limits {
  /** Bytes in the body of a message that is received, with its attachments. */
  readonly messageSize: number;
}

/** The options of `unmarshal` and `marshal` that apply to the parts of a message. */
export interface MessageOptions
  extends Pick<ReadOptions, (typeof READ_KEYS)[number]>, Pick<WriteOptions, (typeof WRITE_KEYS)[number]> {
  readonly limits?: Partial<SoapLimits> | undefined;
  /** Sends binary values as attachments. By default, as the WSDL says. Messages are read either way. */
  readonly mtom?: boolean | undefined;
  /** Headers that the program handles although the WSDL does not declare them, each as `{namespace}local`. */
  readonly understands?: readonly string[] | undefined;
}

export const MESSAGE_KEYS: readonly string[] = [...READ_KEYS, ...WRITE_KEYS, "limits", "mtom", "understands"];

/** A misspelled option, such as one for security, must not be ignored. */
export function checkKeys(options: unknown, known: readonly string[], owner: string): void {
  if (typeof options !== "object" || options === null)
    throw new TypeError(
      `found ${typeof options === "string" ? "a string" : describeValue(options)}; expected the options of ${owner}`,
    );
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    throw new TypeError(`${owner} has no option "${key}"; expected ${listKeysLike(key, known)}`);
  }
}
