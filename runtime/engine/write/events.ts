import type { DocumentRules, Located, RuleListener, RuleOptions } from "../../model/document-rules.js";
import type { Issue } from "../../xml/errors.js";
import {
  IGNORING_HANDLER,
  type NamespaceScope,
  type XmlAttributes,
  type XmlHandler,
  type XmlName,
} from "../../xml/events.js";
import { childScope, growingScope } from "../../xml/scope.js";

const NOWHERE: Located = { locator: { line: 0, column: 0 } };

/** Tells the bindings' rules what the writer writes, with names and values as the objects have them. */
export class WriteEvents {
  readonly #listeners: RuleListener[] = [];
  readonly #handler: XmlHandler = IGNORING_HANDLER;
  readonly #scopes: NamespaceScope[];

  /** @param hoisted The declarations that go to the root's start tag. More are added as the document is written. */
  constructor(rules: Iterable<DocumentRules>, options: RuleOptions, hoisted: ReadonlyMap<string, string>) {
    for (const set of rules) this.#listeners.push((this.#handler = set.listen(this.#handler, NOWHERE, options)));
    this.#scopes = [growingScope(hoisted)];
  }

  startElement(name: XmlName, attributes: XmlAttributes, declared: ReadonlyMap<string, string>): void {
    const scope = childScope(this.#scopes.at(-1)!, declared);
    this.#scopes.push(scope);
    this.#handler.startElement(name, attributes, scope);
  }

  /** Outside the root, white space is no text. */
  text(text: string): void {
    if (text && this.#scopes.length > 1) this.#handler.text(text);
  }

  comment(text: string): void {
    this.#handler.comment?.(text);
  }

  instruction(target: string, data: string = ""): void {
    this.#handler.instruction?.(target, data.replace(/^[ \t\n\r]+/, ""));
  }

  endElement(): void {
    this.#scopes.pop();
    this.#handler.endElement();
  }

  /** Once the root has ended. They have no line or column. */
  findings(): Issue[] {
    return this.#listeners.flatMap((listener) => listener.findings());
  }
}
