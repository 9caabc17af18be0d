import type { Primitives } from "./simple-type.js";

/** The bits that padding leaves over must be zero. */
const BASE64_END = /^(?:[^=]{4}|[^=]{2}[AEIMQUYcgkosw048]=|[^=][AQgw]==|)$/;

/** Bytes that are passed as arguments at once. */
const CHUNK = 8192;

function bytesOf(length: number, byteAt: (index: number) => number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = byteAt(index);
  return bytes;
}

export function readHex(text: string): Uint8Array | undefined {
  if (text.length % 2 || /[^\da-f]/i.test(text)) return undefined;
  // Setting bit 5 makes a letter lower case; modulo 39, both "0" to "9" and "a" to "f" then count up from 9.
  const digit = (index: number): number => ((text.charCodeAt(index) | 32) % 39) - 9;
  return bytesOf(text.length / 2, (index) => digit(index * 2) * 16 + digit(index * 2 + 1));
}

export function writeHex(bytes: Uint8Array): string {
  const digit = (index: number): number => (bytes[index >>> 1]! >> (index % 2 ? 0 : 4)) & 15;
  return new TextDecoder().decode(bytesOf(bytes.length * 2, (index) => "0123456789ABCDEF".charCodeAt(digit(index))));
}

export function readBase64(text: string): Uint8Array | undefined {
  const packed = text.replaceAll(" ", "");
  if (packed.length % 4 || /[^A-Za-z\d+/=]|=.{2}/.test(packed) || !BASE64_END.test(packed.slice(-4))) return undefined;
  const binary = atob(packed);
  return bytesOf(binary.length, (index) => binary.charCodeAt(index));
}

export function writeBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let index = 0; index < bytes.length; index += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(index, index + CHUNK));
  }
  return btoa(binary);
}

const accept = (value: unknown): Uint8Array | undefined => (value instanceof Uint8Array ? value : undefined);

export const binaries: Primitives = {
  hexBinary: {
    representation: "Uint8Array",
    form: "pairs of hexadecimal digits",
    read: readHex,
    accept,
    write: writeHex,
  },
  base64Binary: { representation: "Uint8Array", form: "Base64", read: readBase64, accept, write: writeBase64 },
};
