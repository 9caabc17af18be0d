import { positionIn } from "../../diagnostics/format.js";
import { DuplicateKey, quoteLongNumbers } from "./exact-json.js";
import { InputError } from "./faults.js";

/** UTF-16 is what Windows PowerShell makes of redirected output. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new InputError("json-syntax", `the bytes are not valid ${encoding.toUpperCase()}`);
  }
}

/** Whether more text could still make this JSON. */
function mayGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as SyntaxError;
    return (
      message.startsWith("Unexpected end") || Number(/^[^"]* at position (\d+)/.exec(message)?.[1]) >= start.length
    );
  }
}

/** The engine names no position for an unexpected token, so this looks for the longest start that has none. */
function offsetOfFault(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (mayGoOn(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function faultAt(text: string, offset: number, message: string): InputError {
  return new InputError("json-syntax", message, positionIn(text, offset));
}

/** The JSON form of a document is an object, so its first character of ASCII that shows is `{`, in any encoding. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  return bytes.find((byte) => byte > 0x20 && byte < 0x80) === 0x7b;
}

/** A number that a double cannot hold is given as its text. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  try {
    const value: unknown = JSON.parse(text);
    const exact = quoteLongNumbers(text);
    return exact.length === text.length ? value : JSON.parse(exact);
  } catch (error) {
    if (error instanceof DuplicateKey) throw faultAt(text, error.offset, error.message);
    if (!(error instanceof SyntaxError)) throw error;
    const offset = offsetOfFault(text);
    const what = offset < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(offset)!)) : "end";
    throw faultAt(text, offset, `not valid JSON: unexpected ${what}`);
  }
}
