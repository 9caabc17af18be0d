import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";

/** Stands between the tokenizer and a handler, and passes on every event that a subclass does not change. */
export class Relay implements XmlHandler {
  protected readonly next: XmlHandler;

  constructor(next: XmlHandler) {
    this.next = next;
  }

  get ignoresBlanks(): boolean {
    return this.next.ignoresBlanks;
  }

  startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    this.next.startElement(name, attributes, scope);
  }

  text(text: string): void {
    this.next.text(text);
  }

  endElement(): void {
    this.next.endElement();
  }

  skippedEntity(reference: string): void {
    this.next.skippedEntity?.(reference);
  }

  comment(text: string): void {
    this.next.comment?.(text);
  }

  instruction(target: string, data: string): void {
    this.next.instruction?.(target, data);
  }
}
