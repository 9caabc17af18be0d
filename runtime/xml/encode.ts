/* eslint-disable no-control-regex -- ISO-2022-JP changes its character set with escape sequences. */
import { charsetOf, ISO_2022_JP, type Repertoire, repertoireOf } from "./charsets.js";
import { bytesOf, latin1 } from "./text-codecs.js";

/** An encoding to write a document in. */
export interface Encoding {
  /** For the XML declaration. */
  readonly name: string;
  /** The same for all the labels of one character set. */
  readonly charset: string;
  /** Undefined for an encoding of all Unicode. */
  readonly repertoire: Repertoire | undefined;
}

/** Labels that `TextDecoder` knows, and libxml2 or Java does not. The character set's own name is declared instead. */
const WEB_LABEL =
  /^(x-(?!sjis|euc)|iso8859(\d|-11)|csiso(8859|58)|iso-ir-58|dos|cn|gb_|koi(8|8-ru)?$|chinese|visual|logical)|-e$|6-i$/i;

/** Throws a `TypeError` for an encoding that cannot be written. */
export function encodingFor(label: string): Encoding {
  const unicode = /^utf-?(8|16(?:[BL]E)?)$/i.exec(label)?.[1];
  if (unicode) {
    const name = `UTF-${unicode.toUpperCase()}`;
    return { name, charset: name, repertoire: undefined };
  }
  try {
    const charset = charsetOf(label);
    // Other names of Unicode encodings are read as UTF-8.
    if (!/^[a-z][-.\w]*$/i.test(label) || charset.startsWith("UTF")) throw new RangeError();
    return { name: WEB_LABEL.test(label) ? charset : label, charset, repertoire: repertoireOf(charset) };
  } catch {
    throw new TypeError(`the encoding ${JSON.stringify(label)} cannot be written; choose another, such as UTF-8`);
  }
}

/**
 * In a text for a legacy encoding, this plus a byte stands for that very byte. The sum is a lone surrogate, which no
 * document can hold otherwise.
 */
export const RAW_BYTE = 0xdc00;

export const TO_ASCII = "\x1B(B";
const TO_KANJI = "\x1B$B";

/** The bytes of a text that fits a legacy encoding, as a string. Each is the low half of a code unit. */
export function spell(text: string, { charset, repertoire }: Encoding): string {
  const shifts = charset === ISO_2022_JP;
  const bytes = text.replace(/[^\0-\x7F\uDC00-\uDCFF]+/g, (characters) => {
    let run = "";
    for (const character of characters) run += repertoire!.get(character);
    return shifts ? TO_KANJI + run + TO_ASCII : run;
  });
  return shifts ? withoutIdleEscapes(bytes) : bytes;
}

/** Decoders refuse an escape sequence that another follows at once. */
function withoutIdleEscapes(bytes: string): string {
  return bytes.replace(/[\x1B\uDC1B]..(?=[\x1B\uDC1B])/g, "");
}

/** Fits together the pieces of one document, which were encoded each on its own. */
export class PieceJoiner {
  /** The escape sequence that the last piece ended with. It waits, because the next piece may start with another. */
  #held = "";

  next(piece: Uint8Array, { charset }: Encoding, isLast: boolean): Uint8Array {
    if (charset !== ISO_2022_JP) return piece;
    const bytes = withoutIdleEscapes(this.#held + latin1(piece));
    const end = bytes.slice(-TO_ASCII.length);
    this.#held = !isLast && end.startsWith("\x1B") ? end : "";
    return bytesOf(bytes.slice(0, bytes.length - this.#held.length));
  }
}

/** For a text that fits the encoding. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding.repertoire) return bytesOf(spell(text, encoding));
  if (encoding.name === "UTF-8") return new TextEncoder().encode(text);
  const units = new DataView(new ArrayBuffer(text.length * 2));
  const isLittleEndian = encoding.name !== "UTF-16BE";
  for (let index = 0; index < text.length; index++) units.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
  return new Uint8Array(units.buffer);
}
