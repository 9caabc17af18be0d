import { PlainPrinter } from "../../engine/write/plain-printer.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import type { ElementDeclaration } from "../../model/components.js";
import { type ExpandedName, expandedName, qualify } from "../../xml/expanded-name.js";
import { XSI_TYPE } from "../../xml/xsi.js";
import { heldItems } from "../model/arrays.js";
import type { SoapVersion } from "../model/descriptors.js";
import type { LinkedService } from "../model/linked-service.js";
import { ENCODINGS, ENVELOPES } from "../model/namespaces.js";

/** Adds what the SOAP encoding wants beside a literal element: its type, and the size of an array. */
export class EncodingPrinter extends PlainPrinter {
  readonly #writer: Writer;
  readonly #service: LinkedService;
  readonly #encoding: SoapVersion;
  readonly #namesStyle: boolean;

  /** @param namesStyle Whether the root gets `encodingStyle`, since no wrapper has it. */
  constructor(writer: Writer, service: LinkedService, encoding: SoapVersion, namesStyle: boolean) {
    super(writer);
    this.#writer = writer;
    this.#service = service;
    this.#encoding = encoding;
    this.#namesStyle = namesStyle;
  }

  override startTag(frame: WriteFrame, parent: WriteFrame | undefined, text: string, staysOpen: boolean): void {
    const { type, xsiGiven, nil } = frame;
    const style = expandedName(ENVELOPES[this.#service.descriptor.version], "encodingStyle");
    if (!parent && this.#namesStyle) this.attribute(frame, style, ENCODINGS[this.#encoding]);
    const isFree = type.kind === "complex" && type.isAnyType;
    if (type.name && !isFree && !xsiGiven?.includes(XSI_TYPE.local))
      this.attribute(frame, XSI_TYPE, this.#spell(type.name));
    const item = nil ? undefined : this.#service.itemOf(type);
    if (item && frame.object!.arrayType === undefined) this.#describeArray(frame, item);
    super.startTag(frame, parent, text, staysOpen);
  }

  #describeArray(frame: WriteFrame, { type }: ElementDeclaration): void {
    const itemType = this.#spell(type.name ?? this.#service.registry.anyType.id);
    const size = heldItems(frame.object!).length;
    const attributes =
      this.#encoding === "1.1" ? { arrayType: `${itemType}[${size}]` } : { itemType, arraySize: `${size}` };
    for (const [local, text] of Object.entries(attributes))
      this.attribute(frame, expandedName(ENCODINGS[this.#encoding], local), text);
  }

  #spell({ namespace, local }: ExpandedName): string {
    return qualify(this.#writer.prefixFor(namespace), local);
  }
}
