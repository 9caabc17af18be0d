import { excerpt } from "./chars.js";
import { ValidationError } from "./errors.js";
import { createCodec, STREAM, tryDecode } from "./text-codecs.js";

/** An encoding to write a document in. */
export interface Encoding {
  /** For the XML declaration. */
  readonly name: string;
  /** The bytes of each character that it has; undefined for an encoding of all Unicode. */
  readonly table: ReadonlyMap<string, readonly number[]> | undefined;
}

const tables = new Map<string, Map<string, number[]>>();

/** Made from the decoder, so that what is written reads back the same. */
function tableFor(name: string): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const hasPairs = /jis|euc|gb|big5/.test(new TextDecoder(name).encoding);
  let codec = createCodec(name);
  const add = (...bytes: number[]): void => {
    const text = tryDecode(codec, Uint8Array.from(bytes), STREAM);
    // Bytes that are refused, or are only the start of a character, leave the decoder in some state.
    if (!text) codec = createCodec(name);
    else if (text.length === 1 && !table.has(text)) table.set(text, bytes);
  };
  for (let first = 0; first < 256; first++) {
    const size = table.size;
    add(first);
    for (
      let second = 0x40;
      hasPairs && first > 0x80 && second < 255 && (second > 0x40 || table.size === size);
      second++
    )
      add(first, second);
  }
  return table;
}

/** Throws a `TypeError` for an encoding that cannot be written. */
export function encodingFor(label: string): Encoding {
  const unicode = /^utf-?(8|16(?:[BL]E)?)$/i.exec(label);
  if (unicode) return { name: `UTF-${unicode[1]!.toUpperCase()}`, table: undefined };
  const name = String(label).toUpperCase();
  try {
    // Other names of Unicode encodings are read as UTF-8, and ISO 2022 has states.
    if (!/^[A-Z][-.\w]*$/.test(name) || /utf|2022/.test(new TextDecoder(name).encoding)) throw new RangeError();
    if (!tables.has(name)) tables.set(name, tableFor(name));
  } catch {
    throw new TypeError(`the encoding ${JSON.stringify(label)} cannot be written; choose another, such as UTF-8`);
  }
  return { name: label, table: tables.get(name) };
}

const BEYOND_ASCII = /[^\0-\x7F]/gu;
const TOKEN = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>|<[^"'>[]*(?:(?:"[^"]*"|'[^']*')[^"'>[]*)*|[^<]+/g;

/** Replaces the characters that an encoding lacks with references. Throws a `ValidationError` where XML allows none. */
export function fitToEncoding(xml: string, { name, table }: Encoding): string {
  if (!table) return xml;
  const replace = (text: string, by: (reference: string, character: string) => string): string =>
    text.replace(BEYOND_ASCII, (character) =>
      table.has(character) ? character : by(`&#x${character.codePointAt(0)!.toString(16).toUpperCase()};`, character),
    );
  const refer = (text: string): string => replace(text, (reference) => reference);
  return xml.replace(TOKEN, (token) => {
    if (token[0] !== "<") return refer(token);
    if (token.startsWith("<![")) return replace(token, (reference) => `]]>${reference}<![CDATA[`);
    return replace(/^<[!?]/.test(token) ? token : token.replace(/"[^"]*"|'[^']*'/g, refer), (_, character) => {
      const message = `${name} lacks "${character}", and XML allows no reference where it stands: ${excerpt(token)}`;
      throw new ValidationError([{ code: "invalid-character", message, path: "/" }]);
    });
  });
}

/** For a text that fits the encoding. `isStart` gives UTF-16 its byte-order mark. */
export function encode(text: string, { name, table }: Encoding, isStart: boolean): Uint8Array {
  if (name === "UTF-8") return new TextEncoder().encode(text);
  if (name === "UTF-16" && isStart && text[0] !== "\uFEFF") text = `\uFEFF${text}`;
  const bytes = new Uint8Array(text.length * 2);
  const units = new DataView(bytes.buffer);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (!table) {
      units.setUint16(length, code, name !== "UTF-16BE");
      length += 2;
    } else if (code < 0x7f) bytes[length++] = code;
    else for (const byte of table.get(text[index]!)!) bytes[length++] = byte;
  }
  return table ? bytes.slice(0, length) : bytes;
}
