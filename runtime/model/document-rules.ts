import type { Issue, TextPosition } from "../xml/errors.js";
import type { XmlHandler } from "../xml/events.js";
import type { Limits } from "../xml/limits.js";

export interface RuleOptions {
  readonly limits: Limits;
  /** The input's name in error messages. */
  readonly file?: string | undefined;
}

/** Hears a document beside the reader. It is given all text, blank or not, and comments and instructions. */
export interface RuleListener extends XmlHandler {
  /** Once the document has ended. */
  findings(): Issue[];
}

/** Rules about a document as a whole, such as Schematron's. Bindings that have some bring them along. */
export interface DocumentRules {
  /** `locator` is at the markup that is being reported; its line is 0 where a DOM is read. */
  listen(locator: TextPosition, options: RuleOptions): RuleListener;
  /** For a document that has been written. Its findings have no line or column. */
  check(xml: string, options: RuleOptions): Issue[];
}

/** Whether an issue is a rule's warning or information, which is reported and refuses nothing. */
export function isWarning({ flag, role }: Issue): boolean {
  return /^(?:warn(?:ing)?|info(?:rmation(?:al)?)?|notice|hint)$/i.test(flag ?? role ?? "");
}
