// multipart/related, as in RFC 2046 and RFC 2387.
import { readBase64 } from "../../values/datatypes/binary.js";
import { latin1 } from "../../xml/text-codecs.js";
import { NotSoap } from "../model/errors.js";
import { concatBytes } from "./body.js";
import { randomUuid } from "./random.js";

export interface Attachment {
  /** Its Content-ID, without the angle brackets. */
  readonly id: string;
  readonly type: string;
  readonly bytes: Uint8Array;
}

const [LINE_FEED, RETURN] = [10, 13];
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export const newContentId = (): string => `${randomUuid()}@xsdbind`;
export const withoutBrackets = (id: string): string => id.trim().replace(/^<(.*)>$/, "$1");

export function joinParts(parts: readonly Attachment[], boundary: string): Uint8Array<ArrayBuffer> {
  const pieces = parts.flatMap(({ id, type, bytes }) => [
    encode(
      `--${boundary}\r\nContent-Type: ${type}\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <${id}>\r\n\r\n`,
    ),
    bytes,
    encode("\r\n"),
  ]);
  return concatBytes([...pieces, encode(`--${boundary}--\r\n`)]);
}

/** The offset of the line after the one that `start` is in; -1 after the last. */
function nextLine(bytes: Uint8Array, start: number): number {
  const end = bytes.indexOf(LINE_FEED, start);
  return end < 0 ? -1 : end + 1;
}

function readPart(bytes: Uint8Array): Attachment {
  const headers = new Map<string, string>();
  let [start, name] = [0, ""];
  while (start < bytes.length) {
    const end = nextLine(bytes, start);
    const line = latin1(bytes.subarray(start, (start = end < 0 ? bytes.length : end))).trimEnd();
    if (!line) break;
    if (/^\s/.test(line)) headers.set(name, `${headers.get(name)} ${line.trim()}`);
    else headers.set((name = line.split(":", 1)[0]!.toLowerCase()), line.slice(name.length + 1).trim());
  }
  const transfer = headers.get("content-transfer-encoding")?.toLowerCase() ?? "binary";
  const raw = bytes.slice(start);
  const content =
    transfer === "base64" ? readBase64(latin1(raw).replace(/\s/g, "")) : /^(binary|[78]bit)$/.test(transfer) && raw;
  if (!content) throw new NotSoap(`has a part whose transfer encoding, ${transfer}, cannot be decoded`);
  return {
    id: withoutBrackets(headers.get("content-id") ?? ""),
    type: headers.get("content-type") ?? "",
    bytes: content,
  };
}

/** Throws `NotSoap`. A body without the closing boundary has been cut off, so none of it is trusted. */
export function splitParts(bytes: Uint8Array, boundary: string): Attachment[] {
  const delimiter = encode(`--${boundary}`);
  const parts: Attachment[] = [];
  let start = -1;
  for (let line = 0; line >= 0; line = nextLine(bytes, line)) {
    if (!delimiter.every((byte, index) => bytes[line + index] === byte)) continue;
    const next = nextLine(bytes, line);
    const rest = latin1(bytes.subarray(line + delimiter.length, next < 0 ? undefined : next)).trim();
    if (rest !== "" && rest !== "--") continue;
    // The line end before a boundary is of the same kind as that after the one before it.
    if (start >= 0)
      parts.push(
        readPart(bytes.subarray(start, line - (bytes[start - 2] === RETURN && bytes[line - 2] === RETURN ? 2 : 1))),
      );
    if (rest) return parts;
    start = next;
  }
  throw new NotSoap("is a multipart message that ends before its closing boundary");
}
