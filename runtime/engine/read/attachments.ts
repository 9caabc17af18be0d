import { writeBase64 } from "../../values/datatypes/binary.js";
import { asChunk } from "../../xml/decode.js";
import type { NamespaceScope, XmlAttributes, XmlHandler, XmlName } from "../../xml/events.js";
import type { ExpandedName } from "../../xml/expanded-name.js";
import type { Validator } from "../validate/validator.js";
import { type Attachments, lookUp } from "./options.js";
import { valueOf } from "./read-attributes.js";
import { Relay } from "./relay.js";

export const XOP_NAMESPACE = "http://www.w3.org/2004/08/xop/include";

/** The name key of the element that stands for an attachment. */
const XOP_INCLUDE = `{${XOP_NAMESPACE}}Include`;

/** Puts the Base64 text of an attachment in place of its `xop:Include`, as XOP 1.0, section 3.2, has it. */
export class XopIncludes extends Relay {
  readonly #validator: Validator;
  readonly #attachments: Attachments;
  /** Within an include that has been replaced. */
  #depth = 0;

  constructor(next: XmlHandler, validator: Validator, attachments: Attachments) {
    super(next);
    this.#validator = validator;
    this.#attachments = attachments;
  }

  /** The end of a message about an unexpected element, if it is an include. */
  static hintFor({ key }: ExpandedName): string | undefined {
    return key === XOP_INCLUDE ? ' (the option "attachments" gives its bytes)' : undefined;
  }

  override startElement(name: XmlName, attributes: XmlAttributes, scope: NamespaceScope): void {
    const validator = this.#validator;
    if (this.#depth) return void this.#depth++;
    if (name.key !== XOP_INCLUDE || validator.depth < 0) return this.next.startElement(name, attributes, scope);
    const href = valueOf(attributes, "href") ?? "";
    const found = lookUp(this.#attachments, href);
    if (ArrayBuffer.isView(found)) {
      this.#depth = 1;
      return this.next.text(writeBase64(asChunk(found) as Uint8Array));
    }
    validator.reportHere("missing-attachment", `the option "attachments" has no bytes for "${href}"`);
    validator.frames[validator.depth]!.muted = true;
    this.next.startElement(name, attributes, scope);
  }

  override text(text: string): void {
    if (!this.#depth) this.next.text(text);
  }

  override endElement(): void {
    if (this.#depth) this.#depth--;
    else this.next.endElement();
  }
}
