import type { RuleListener } from "../../model/document-rules.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import { Relay } from "./relay.js";

/** Lets a set of rules about the whole document hear what the reader does. */
export class RuleRelay extends Relay {
  readonly listener: RuleListener;

  constructor(next: XmlHandler, listener: RuleListener) {
    super(next);
    this.listener = listener;
  }

  override get ignoresBlanks(): boolean {
    return false;
  }

  override startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    this.listener.startElement(name, attributes, scope);
    this.next.startElement(name, attributes, scope);
  }

  override text(text: string): void {
    this.listener.text(text);
    this.next.text(text);
  }

  override endElement(): void {
    this.listener.endElement();
    this.next.endElement();
  }

  override comment(text: string): void {
    this.listener.comment?.(text);
    super.comment(text);
  }

  override instruction(target: string, data: string): void {
    this.listener.instruction?.(target, data);
    super.instruction(target, data);
  }
}
