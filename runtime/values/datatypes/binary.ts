import type { Primitives } from "./simple-type.js";

/** The bits that padding leaves over must be zero. */
const BASE64_END = /^(?:[^=]{4}|[^=]{2}[AEIMQUYcgkosw048]=|[^=][AQgw]==|)$/;

const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const CODE_BY_DIGIT = /* @__PURE__ */ Uint8Array.from(BASE64_DIGITS, (digit) => digit.charCodeAt(0));
const PADDING = 61;
const decoder = /* @__PURE__ */ new TextDecoder();

function bytesOf(length: number, byteAt: (index: number) => number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = byteAt(index);
  return bytes;
}

function readHex(text: string): Uint8Array | undefined {
  if (text.length % 2 || /[^\da-f]/i.test(text)) return undefined;
  // Setting bit 5 makes a letter lower case; modulo 39, both "0" to "9" and "a" to "f" then count up from 9.
  const digit = (index: number): number => ((text.charCodeAt(index) | 32) % 39) - 9;
  return bytesOf(text.length / 2, (index) => digit(index * 2) * 16 + digit(index * 2 + 1));
}

export function writeHex(bytes: Uint8Array): string {
  const digit = (index: number): number => (bytes[index >>> 1]! >> (index % 2 ? 0 : 4)) & 15;
  return decoder.decode(bytesOf(bytes.length * 2, (index) => "0123456789ABCDEF".charCodeAt(digit(index))));
}

export function readBase64(text: string): Uint8Array | undefined {
  const packed = text.replaceAll(" ", "");
  if (packed.length % 4 || /[^A-Za-z\d+/=]|=.{2}/.test(packed) || !BASE64_END.test(packed.slice(-4))) return undefined;
  const binary = atob(packed);
  return bytesOf(binary.length, (index) => binary.charCodeAt(index));
}

export function writeBase64(bytes: Uint8Array): string {
  const { length } = bytes;
  const codes = new Uint8Array(Math.ceil(length / 3) * 4);
  for (let from = 0, to = 0; from < length; from += 3) {
    const bits = (bytes[from]! << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    codes[to++] = CODE_BY_DIGIT[bits >> 18]!;
    codes[to++] = CODE_BY_DIGIT[(bits >> 12) & 63]!;
    codes[to++] = CODE_BY_DIGIT[(bits >> 6) & 63]!;
    codes[to++] = CODE_BY_DIGIT[bits & 63]!;
  }
  return decoder.decode(codes.fill(PADDING, Math.ceil((length * 4) / 3)));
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
