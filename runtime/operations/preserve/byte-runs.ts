/* eslint-disable no-control-regex -- ISO-2022-JP changes its character set with escape sequences. */
// Decodes a file's bytes run by run, so that the text of each is what its own bytes say.
import { charsetOf, ISO_2022_JP } from "../../xml/charsets.js";
import { RAW_BYTE, TO_ASCII } from "../../xml/encode.js";
import { bytesOf, createCodec, STREAM, type TextCodec, tryDecode } from "../../xml/text-codecs.js";
import { runsOf } from "./run-matcher.js";

/** The bytes that are not the same character in every legacy encoding. */
const NOT_PLAIN = /[^\t-\r -[\]-}]/;

/** A text and its bytes. */
export interface Spelled {
  readonly text: string;
  readonly bytes: string;
  /** The escape sequence that is in force before it; `""` for ASCII, and in encodings that have none. */
  readonly shift: string;
}

export function isPlain(text: string): boolean {
  return !NOT_PLAIN.test(text);
}

export function shiftAfter({ bytes, shift }: Omit<Spelled, "text">): string {
  if (!bytes.includes("\x1B")) return shift;
  const at = bytes.lastIndexOf("\x1B");
  return bytes.slice(at, at + 3).replace(TO_ASCII, "");
}

/** Bytes in the form that `encode` passes on as they are. */
export function rawBytes(bytes: string): string {
  let raw = "";
  for (const byte of bytes) raw += String.fromCharCode(RAW_BYTE + byte.charCodeAt(0));
  return raw;
}

/** The same for a whole file, where the plain bytes are most and need no change. */
export function rawFile(bytes: string): string {
  return bytes.replace(new RegExp(`${NOT_PLAIN.source}+`, "g"), rawBytes);
}

/** For a character of a run. A plain one stays a character, so that markup can still be seen. */
export function rawCharacter({ text, bytes }: Spelled): string {
  const plain = isPlain(text) && bytes.endsWith(text) ? text : "";
  return rawBytes(bytes.slice(0, bytes.length - plain.length)) + plain;
}

/** Cuts bytes where `runsOf` cuts their text. Only in ISO-2022-JP can part of a character look like a delimiter. */
export function byteRunsOf(bytes: string): string[] {
  let end = 0;
  const masked = bytes
    .replace(/\x1B(?:\$|\(I)[^\x1B\r\n]*/g, (shifted) => "-".repeat(shifted.length))
    // Line ends with only an escape sequence between them are one run of the text.
    .replace(/[\r\n]\x1B..(?=[\r\n])/g, "\n".repeat(4));
  return runsOf(masked).map(({ length }) => bytes.slice(end, (end += length)));
}

export class RunDecoder {
  readonly #encoding: string;
  /** Undoes whatever state the last run left the codec in. */
  readonly #reset: string;
  #codec: TextCodec;

  constructor(encoding: string) {
    this.#encoding = encoding;
    this.#reset = charsetOf(encoding) === ISO_2022_JP ? TO_ASCII : "";
    this.#codec = createCodec(encoding);
  }

  /** Undefined unless the bytes are whole characters that markup can follow, which those at a gap may not be. */
  textOf(bytes: string, shift: string): string | undefined {
    if (isPlain(bytes)) return bytes;
    const text = tryDecode(this.#codec, bytesOf(`${shift || this.#reset}<${bytes}<`), STREAM);
    if (text?.endsWith("<")) return text.slice(1, -1);
    this.#codec = createCodec(this.#encoding);
    return undefined;
  }

  /** An escape sequence goes with the character after it. At the end of the run, it has an empty text. */
  charactersOf({ bytes, shift }: Spelled): Spelled[] {
    const characters: Spelled[] = [];
    const decode = (some: string): string => this.#codec.decode(bytesOf(some), STREAM);
    decode(`${shift || this.#reset}<`);
    for (let start = 0, end = 1; end <= bytes.length; end++) {
      const byte = bytes[end - 1]!;
      // Most bytes of most runs are plain characters, and the codec is slow to call.
      const text = !shift && end === start + 1 && isPlain(byte) ? byte : decode(byte);
      if (!text && end < bytes.length) continue;
      const character = { text, bytes: bytes.slice(start, end), shift };
      characters.push(character);
      shift = shiftAfter(character);
      start = end;
    }
    decode("<");
    return characters;
  }
}
