import { XOP_NAMESPACE } from "../../engine/read/attachments.js";
import { PlainPrinter } from "../../engine/write/plain-printer.js";
import type { WriteFrame } from "../../engine/write/write-frame.js";
import type { Writer } from "../../engine/write/writer.js";
import { readBase64 } from "../../values/datatypes/binary.js";
import { type Attachment, newContentId } from "../http/multipart.js";

/** The attribute `contentType` of "Describing Media Content of Binary Data in XML", in either of its namespaces. */
const CONTENT_TYPE = /^\{http:\/\/www\.w3\.org\/200[45]\/(05|11)\/xmlmime\}contentType$/;

function mediaTypeOf({ layout, object }: WriteFrame): string {
  const use = [...(layout?.attributes.values() ?? [])].find(({ name }) => CONTENT_TYPE.test(name.key));
  const given = use && object![use.field];
  return typeof given === "string" && /^[ -~]+$/.test(given) ? given : "application/octet-stream";
}

/** Writes an `xop:Include` in place of each `xs:base64Binary` content, and gathers the bytes. */
export class MtomPrinter extends PlainPrinter {
  readonly #attachments: Attachment[];

  constructor(writer: Writer, attachments: Attachment[]) {
    super(writer);
    this.#attachments = attachments;
  }

  protected override content(frame: WriteFrame, text: string): string {
    const type = frame.type.kind === "simple" ? frame.type : frame.layout?.value?.type;
    const bytes = type?.variety === "atomic" && type.primitive === "base64Binary" ? readBase64(text) : undefined;
    if (!bytes) return super.content(frame, text);
    const id = newContentId();
    this.#attachments.push({ id, type: mediaTypeOf(frame), bytes });
    return `<xop:Include xmlns:xop="${XOP_NAMESPACE}" href="cid:${id}"/>`;
  }
}
