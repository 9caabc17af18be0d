import { XmlSyntaxError } from "./errors.js";
import { ASCII, createCodec, FATAL, latin1, STREAM, type TextCodec, tryDecode } from "./text-codecs.js";

/** Bytes decoded at a time. One character beyond Latin-1 doubles the size of its own piece only. */
const PIECE = 16_384;
const GREATER_THAN = 62;

const DECLARED_ENCODING = /^\W*<\?xml\s[^>]*encoding\s*=\s*["']([-.\w]+)/;
const WIDE = /^(utf-?(16|32)|(iso-10646-)?ucs-|unicode$)/i;
const UTF8 = /* @__PURE__ */ new TextDecoder("utf-8", FATAL);

/** @param head The first bytes of a document, one to a character. */
export function declaredEncoding(head: string): string | undefined {
  return DECLARED_ENCODING.exec(head.replaceAll("\0", ""))?.[1]?.toUpperCase();
}

export interface TextSink {
  write(text: string): void;
  /** Throws an error that is placed after all that was written. */
  abort(reason: string): never;
}

/** Sees the bytes of a document that declares a legacy encoding, and what they are decoded as. */
export type ByteTap = (bytes: Uint8Array, encoding: string) => void;

/** Finds a document's encoding (XML 1.0, appendix F) and turns its bytes into text, byte-order mark included. */
export class Decoder {
  tap: ByteTap | undefined;
  readonly #sink: TextSink;
  readonly #strict: boolean;
  /** The bytes up to the first `>`, held until they tell the encoding. */
  readonly #head: number[] = [];
  #encoding = "";
  /** A codec that fails does not say where, so a second one stays a piece behind to find out. */
  #codecs: readonly [TextCodec, TextCodec] | undefined;
  #insideCharacter = false;

  constructor(sink: TextSink, strict: boolean) {
    this.#sink = sink;
    this.#strict = strict;
  }

  get encoding(): string {
    return this.#encoding;
  }

  write(bytes: Uint8Array): void {
    let start = 0;
    while (!this.#encoding && start < bytes.length) {
      const byte = bytes[start++]!;
      if (this.#head.push(byte) === PIECE || byte === GREATER_THAN) this.#begin();
    }
    while (start < bytes.length) {
      let piece = bytes.subarray(start, start + PIECE);
      // A piece that ends with a tag leaves nothing to join to the next one.
      piece = piece.subarray(0, piece.lastIndexOf(GREATER_THAN) + 1 || PIECE);
      this.#decode(piece);
      start += piece.length;
    }
  }

  end(): void {
    if (!this.#encoding && this.#head.length) this.#begin();
    if (this.#codecs && tryDecode(this.#codecs[0]) === undefined) this.#refuse();
  }

  #begin(): void {
    const bytes = new Uint8Array(this.#head);
    const head = latin1(bytes);
    const declared = declaredEncoding(head);
    const order = /^(\xFE\xFF|\0)/.test(head) ? "BE" : /^(\xFF\xFE|[^]\0)/.test(head) ? "LE" : "";
    let encoding = declared ?? "UTF-8";
    if (order) encoding = `UTF-16${order}`;
    else if (head.startsWith("\xEF\xBB\xBF") || WIDE.test(encoding)) encoding = "UTF-8";
    if (encoding.includes("UTF")) this.tap = undefined;
    if (ASCII.test(encoding) && !this.#strict) encoding = "UTF-8";
    if (this.#strict && declared && declared !== encoding && declared + order !== encoding) {
      this.#sink.abort(`the document declares ${declared} but is in ${encoding}`);
    }
    try {
      if (encoding !== "UTF-8") this.#codecs = [createCodec(encoding), createCodec(encoding)];
    } catch {
      this.#sink.abort(`the encoding ${encoding} is not supported`);
    }
    this.#encoding = encoding;
    this.#decode(bytes);
  }

  #decode(piece: Uint8Array): void {
    this.tap?.(piece, this.#encoding);
    const wasInside = this.#insideCharacter;
    this.#insideCharacter = piece.at(-1)! > 127;
    // Decoding without state is several times faster.
    let text = this.#encoding === "UTF-8" && !wasInside && !this.#insideCharacter ? tryDecode(UTF8, piece) : undefined;
    if (text === undefined) {
      const [leader, follower] = (this.#codecs ??= [createCodec(this.#encoding), createCodec(this.#encoding)]);
      text = tryDecode(leader, piece, STREAM);
      if (text === undefined) {
        for (const byte of piece) this.#sink.write(tryDecode(follower, Uint8Array.of(byte), STREAM) ?? this.#refuse());
        this.#refuse();
      }
      if (follower.decode !== latin1) follower.decode(piece, STREAM);
    }
    this.#sink.write(text);
  }

  #refuse(): never {
    const mayBeValid = /KR|KOREAN|KS_?C|949|BIG5/.test(this.#encoding);
    const remedy = mayBeValid
      ? ", or are a character that this platform's decoder lacks; decode the file yourself, and pass a string"
      : "";
    this.#sink.abort(`the bytes here are not valid ${this.#encoding}${remedy}`);
  }
}

/** A whole document's text, without its byte-order mark and with its line ends as they are. */
export function decodeDocument(bytes: Uint8Array, file?: string): string {
  let text = "";
  const decoded = (): string => text.replace(/^\uFEFF/, "");
  const sink: TextSink = {
    write: (piece) => void (text += piece),
    abort(reason) {
      const lines = decoded().split(/\r\n?|\n/);
      throw new XmlSyntaxError(reason, { line: lines.length, column: lines.at(-1)!.length + 1 }, file);
    },
  };
  const decoder = new Decoder(sink, false);
  decoder.write(bytes);
  decoder.end();
  return decoded();
}

/** A string, or the bytes of any buffer or view, also from another realm; undefined for anything else. */
export function asChunk(value: unknown): string | Uint8Array | undefined {
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return /^\[object (?:Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(value))
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}
