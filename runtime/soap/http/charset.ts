import { declaredEncoding, decodeDocument } from "../../xml/decode.js";
import { XmlSyntaxError } from "../../xml/errors.js";
import { createCodec, FATAL, latin1, STREAM } from "../../xml/text-codecs.js";
import { NotSoap } from "../model/errors.js";

const UTF8 = /* @__PURE__ */ new TextDecoder("utf-8", FATAL);
const isUtf8 = (label: string | undefined): boolean => /^utf-?8$/i.test(label ?? "");

/** A byte order mark, or a character of two bytes. */
const TELLS_ITS_ENCODING = /^(\xEF\xBB\xBF|\xFE\xFF|\xFF\xFE|[^]?\0)/;

function decodeAs(label: string, bytes: Uint8Array): string | undefined {
  try {
    if (isUtf8(label)) return UTF8.decode(bytes);
    const codec = createCodec(label);
    return codec.decode(bytes, STREAM) + codec.decode();
  } catch {
    return undefined;
  }
}

/**
 * The text of a message. By RFC 7303, a byte order mark decides, then HTTP's charset, and then the XML declaration.
 * Servers often have a wrong default for the charset. So a declaration of UTF-8 wins if the bytes are valid UTF-8, which
 * text in another encoding hardly ever is. Any other declaration wins if the bytes are not valid in the charset.
 */
export function decodeMessage(bytes: Uint8Array, charset: string | undefined): string {
  const head = latin1(bytes.subarray(0, 120));
  if (TELLS_ITS_ENCODING.test(head)) {
    try {
      return decodeDocument(bytes);
    } catch (cause) {
      throw cause instanceof XmlSyntaxError ? new NotSoap(`cannot be decoded: ${cause.message}`, { cause }) : cause;
    }
  }
  const declared = declaredEncoding(head);
  const named = isUtf8(declared) ? [declared, charset] : [charset, declared];
  const labels = named.filter((label): label is string => Boolean(label) && !/^utf-?(16|32)/i.test(label!));
  if (!labels.length) labels.push("UTF-8");
  for (const label of labels) {
    const text = decodeAs(label, bytes);
    if (text !== undefined) return text;
  }
  throw new NotSoap(`cannot be decoded as ${[...new Set(labels.map((label) => label.toUpperCase()))].join(" or ")}`);
}
