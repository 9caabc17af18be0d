// An envelope as the body of an HTTP message: alone, or with attachments.
import { LimitError } from "../../xml/errors.js";
import { percentDecoded } from "../../xml/percent-decoded.js";
import type { SoapVersion } from "../model/descriptors.js";
import { NotSoap } from "../model/errors.js";
import { MEDIA_TYPES } from "../model/namespaces.js";
import { decodeMessage } from "./charset.js";
import { asUri, parseContentType, quoted } from "./content-type.js";
import { type Attachment, joinParts, newContentId, splitParts, withoutBrackets } from "./multipart.js";
import { randomUuid } from "./random.js";

const XOP_TYPE = "application/xop+xml";

export interface Packed {
  readonly contentType: string;
  readonly body: string | Uint8Array<ArrayBuffer>;
}

/** @param attachments Undefined without MTOM. */
export function pack(
  xml: string,
  version: SoapVersion,
  action: string,
  attachments: readonly Attachment[] | undefined,
): Packed {
  const parameter = version === "1.2" && action ? `; action=${quoted(asUri(action))}` : "";
  if (!attachments) return { contentType: `${MEDIA_TYPES[version]}; charset=utf-8${parameter}`, body: xml };
  const inner = quoted(MEDIA_TYPES[version] + parameter);
  const root = {
    id: newContentId(),
    type: `${XOP_TYPE}; charset=utf-8; type=${inner}`,
    bytes: new TextEncoder().encode(xml),
  };
  const boundary = `uuid:${randomUuid()}`;
  return {
    contentType: `multipart/related; type="${XOP_TYPE}"; boundary="${boundary}"; start="<${root.id}>"; start-info=${inner}`,
    body: joinParts([root, ...attachments], boundary),
  };
}

export interface Unpacked {
  readonly text: string;
  /** By Content-ID. */
  readonly attachments: ReadonlyMap<string, Uint8Array>;
  readonly usesMtom: boolean;
  /** SOAP 1.2's parameter. */
  readonly action: string | undefined;
}

/** Throws `NotSoap`. */
export function unpack(bytes: Uint8Array, contentType: string | null): Unpacked {
  const { type, parameters } = parseContentType(contentType);
  const action = parameters.get("action") ?? parseContentType(parameters.get("start-info")).parameters.get("action");
  if (type !== "multipart/related")
    return { text: decodeMessage(bytes, parameters.get("charset")), attachments: new Map(), usesMtom: false, action };
  const [boundary, start] = [parameters.get("boundary"), parameters.get("start")];
  if (!boundary) throw new NotSoap("is a multipart message that names no boundary");
  const parts = splitParts(bytes, boundary);
  const root = start ? parts.find(({ id }) => id === withoutBrackets(start)) : parts[0];
  if (!root) throw new NotSoap("is a multipart message without its root part");
  const attachments = new Map<string, Uint8Array>();
  for (const [index, part] of parts.entries()) {
    if (attachments.has(part.id)) throw new NotSoap(`has two parts with the Content-ID ${part.id}`);
    if (part !== root) attachments.set(part.id || `#${index}`, part.bytes);
  }
  const own = parseContentType(root.type);
  return {
    text: decodeMessage(root.bytes, own.parameters.get("charset")),
    attachments,
    usesMtom: own.type === XOP_TYPE,
    action,
  };
}

/** The read option `attachments` for a message. Each include counts against its size, since many may name one part. */
export function includesOf(
  { attachments }: Unpacked,
  limit: number,
): ((href: string) => Uint8Array | undefined) | undefined {
  let size = 0;
  const find = (href: string): Uint8Array | undefined => {
    const id = href.trim().replace(/^cid:/i, "");
    const bytes = attachments.get(percentDecoded(id)) ?? attachments.get(id);
    if ((size += bytes?.length ?? 0) > limit) throw new LimitError("messageSize", limit);
    return bytes;
  };
  return attachments.size ? find : undefined;
}
