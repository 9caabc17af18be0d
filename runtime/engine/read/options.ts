import type { Issue } from "../../xml/errors.js";
import type { XmlClass } from "../../objects/origin.js";
import type { XmlElement } from "../../objects/xml-element.js";
import type { ValidateOptions } from "../validate/validator.js";

export interface ReadOptions extends ValidateOptions {
  /** What the root must be. */
  readonly as?: XmlClass | XmlElement | undefined;
  /** Reads the root as the class in `as`, whatever its name: for a payload that no global element declares. */
  readonly fragment?: boolean | undefined;
  /** Hears of each issue, and reading goes on. Without it, issues are thrown as a `ValidationError`. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
  /** From a namespace in the document, or `""` for none, to the schema's. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** The name to give the input in error messages. */
  readonly file?: string | undefined;
  /** Follows the letter of the XML specification, which refuses a blank line before the declaration, for one. */
  readonly strictXml?: boolean | undefined;
}
