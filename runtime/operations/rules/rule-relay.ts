import { Relay } from "../../engine/read/relay.js";
import type { Located, RuleListener } from "../../model/document-rules.js";
import type { Issue, TextPosition } from "../../xml/errors.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";

/** Where a reader is, whether it reads a text or a DOM. */
export class ReaderPosition implements TextPosition {
  readonly #reader: Located;

  constructor(reader: Located) {
    this.#reader = reader;
  }

  get line(): number {
    return this.#reader.locator!.line;
  }

  get column(): number {
    return this.#reader.locator!.column;
  }
}

/** Gives the rules' tree all that the reader hears, and blank text, comments and instructions too. */
export class RuleRelay extends Relay implements RuleListener {
  readonly findings: () => Issue[];
  readonly #tree: XmlHandler;

  constructor(next: XmlHandler, tree: XmlHandler, findings: () => Issue[]) {
    super(next);
    this.#tree = tree;
    this.findings = findings;
  }

  override get ignoresBlanks(): boolean {
    return false;
  }

  override startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    this.#tree.startElement(name, attributes, scope);
    this.next.startElement(name, attributes, scope);
  }

  override text(text: string): void {
    this.#tree.text(text);
    this.next.text(text);
  }

  override endElement(): void {
    this.#tree.endElement();
    this.next.endElement();
  }

  override comment(text: string): void {
    this.#tree.comment?.(text);
    super.comment(text);
  }

  override instruction(target: string, data: string): void {
    this.#tree.instruction?.(target, data);
    super.instruction(target, data);
  }
}
