import { XmlSyntaxError } from "./errors.js";

/** Bytes decoded at a time. One character beyond Latin-1 doubles the size of its own piece only. */
const PIECE = 16_384;
const GREATER_THAN = 62;

const DECLARED_ENCODING = /^\W*<\?xml\s[^>]*encoding\s*=\s*["']([-.\w]+)/;
const WIDE = /^(utf-?(16|32)|(iso-10646-)?ucs-|unicode$)/i;
const ASCII = /^(us-)?ascii$|^ansi_x3/i;
const FATAL = { fatal: true, ignoreBOM: true };
// Besides keeping state, this steers Node 20 clear of a short cut that takes Windows-1252 for ISO-8859-1.
const STREAM = { stream: true };
const UTF8 = /* @__PURE__ */ new TextDecoder("utf-8", FATAL);

interface Codec {
  decode(bytes?: Uint8Array, options?: typeof STREAM): string;
}

export interface TextSink {
  write(text: string): void;
  /** Throws an error that is placed after all that was written. */
  abort(reason: string): never;
}

function latin1(bytes: ArrayLike<number> = []): string {
  return String.fromCharCode.apply(null, bytes as number[]);
}

function ascii(bytes?: Uint8Array): string {
  if (bytes?.some((byte) => byte > 127)) throw new Error();
  return latin1(bytes);
}

function createCodec(encoding: string): Codec {
  const decoder = new TextDecoder(encoding, FATAL);
  // TextDecoder takes the names of ISO-8859-1 and ASCII to mean Windows-1252.
  if (decoder.encoding !== "windows-1252" || encoding.endsWith("1252")) return decoder;
  return { decode: ASCII.test(encoding) ? ascii : latin1 };
}

/** Finds a document's encoding (XML 1.0, appendix F) and turns its bytes into text, byte-order mark included. */
export class Decoder {
  readonly #sink: TextSink;
  readonly #strict: boolean;
  /** The bytes up to the first `>`, held until they tell the encoding. */
  readonly #head: number[] = [];
  #encoding = "";
  /** A codec that fails does not say where, so a second one stays a piece behind to find out. */
  #codecs: readonly [Codec, Codec] | undefined;
  #insideCharacter = false;

  constructor(sink: TextSink, strict: boolean) {
    this.#sink = sink;
    this.#strict = strict;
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
    if (this.#codecs && attempt(this.#codecs[0]) === undefined) this.#refuse();
  }

  #begin(): void {
    const head = latin1(this.#head);
    const declared = DECLARED_ENCODING.exec(head.replaceAll("\0", ""))?.[1]?.toUpperCase();
    const order = /^(\xFE\xFF|\0)/.test(head) ? "BE" : /^(\xFF\xFE|[^]\0)/.test(head) ? "LE" : "";
    let encoding = declared ?? "UTF-8";
    if (order) encoding = `UTF-16${order}`;
    else if (head.startsWith("\xEF\xBB\xBF") || WIDE.test(encoding) || (ASCII.test(encoding) && !this.#strict)) {
      encoding = "UTF-8";
    }
    if (this.#strict && declared && declared !== encoding && declared + order !== encoding) {
      this.#sink.abort(`the document declares ${declared} but is in ${encoding}`);
    }
    try {
      if (encoding !== "UTF-8") this.#codecs = [createCodec(encoding), createCodec(encoding)];
    } catch {
      this.#sink.abort(`the encoding ${encoding} is not supported`);
    }
    this.#encoding = encoding;
    this.#decode(new Uint8Array(this.#head));
  }

  #decode(piece: Uint8Array): void {
    const wasInside = this.#insideCharacter;
    this.#insideCharacter = piece.at(-1)! > 127;
    // Decoding without state is several times faster.
    let text = this.#encoding === "UTF-8" && !wasInside && !this.#insideCharacter ? attempt(UTF8, piece) : undefined;
    if (text === undefined) {
      const [leader, follower] = (this.#codecs ??= [createCodec(this.#encoding), createCodec(this.#encoding)]);
      text = attempt(leader, piece, STREAM);
      if (text === undefined) {
        for (const byte of piece) this.#sink.write(attempt(follower, Uint8Array.of(byte), STREAM) ?? this.#refuse());
        this.#refuse();
      }
      follower.decode(piece, STREAM);
    }
    this.#sink.write(text);
  }

  #refuse(): never {
    this.#sink.abort(`the bytes here are not valid ${this.#encoding}`);
  }
}

function attempt(codec: Codec, bytes?: Uint8Array, options?: typeof STREAM): string | undefined {
  try {
    return codec.decode(bytes, options);
  } catch {
    return undefined;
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
