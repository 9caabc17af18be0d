import type { Issue, TextPosition } from "../xml/errors.js";
import type { XmlHandler } from "../xml/events.js";
import type { Limits } from "../xml/limits.js";
import type { Child } from "./children.js";
import type { Registry } from "./registry.js";

/** What a document is being written from. */
export interface WrittenObjects {
  readonly registry: Registry;
  readonly root: Child;
}

export interface RuleOptions {
  readonly limits: Limits;
  /** The input's name in error messages. */
  readonly file?: string | undefined;
  /** With these, findings get `dataPath` and `fields`. */
  readonly objects?: WrittenObjects;
}

/** A reader. Its `locator` is at the markup that is being reported; the line is 0 where there is no text. */
export interface Located {
  readonly locator: TextPosition | undefined;
}

/** Hears a document as it is read or written. */
export interface RuleListener extends XmlHandler {
  /** Once the document has ended. */
  findings(): Issue[];
}

/** Rules about a document as a whole, such as Schematron's. Bindings that have some bring them along. */
export interface DocumentRules {
  listen(next: XmlHandler, reader: Located, options: RuleOptions): RuleListener;
}

/** Whether an issue is a rule's warning or information, which is reported and refuses nothing. */
export function isWarning({ flag, role }: Issue): boolean {
  return /^(?:warn(?:ing)?|info(?:rmation(?:al)?)?|notice|hint)$/i.test(flag ?? role ?? "");
}
