// Bytes to text in one encoding, without the liberties that `TextDecoder` takes.

export const ASCII = /^(us-)?ascii$|^ansi_x3/i;

export const FATAL = { fatal: true, ignoreBOM: true };

// Besides keeping state, this steers Node 20 clear of a short cut that takes Windows-1252 for ISO-8859-1.
export const STREAM = { stream: true };

export interface TextCodec {
  decode(bytes?: Uint8Array, options?: typeof STREAM): string;
}

/** More arguments than this would make a large object of each call. */
const ARGUMENTS = 2048;

export function latin1(bytes: Uint8Array = new Uint8Array()): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += ARGUMENTS)
    text += String.fromCharCode.apply(null, bytes.subarray(start, start + ARGUMENTS) as never);
  return text;
}

/** The reverse of `latin1`. Of a larger code, it takes the low half. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

function ascii(bytes?: Uint8Array): string {
  if (bytes?.some((byte) => byte > 127)) throw new Error();
  return latin1(bytes);
}

export function tryDecode(codec: TextCodec, bytes?: Uint8Array, options?: typeof STREAM): string | undefined {
  try {
    return codec.decode(bytes, options);
  } catch {
    return undefined;
  }
}

/**
 * Node's tables lack the extended Korean syllables and the Hong Kong characters. It gives control or private-use
 * characters for their bytes, which would then pass for text.
 */
export const STAND_INS = /[\x80-\x9F\uE000-\uF8FF]/;

/** Throws a `RangeError` for an encoding that the platform lacks. */
export function createCodec(encoding: string): TextCodec {
  const decoder = new TextDecoder(encoding, FATAL);
  if (decoder.encoding === "euc-kr" || decoder.encoding === "big5") {
    return {
      decode(bytes, options) {
        const text = decoder.decode(bytes, options);
        if (STAND_INS.test(text)) throw new Error();
        return text;
      },
    };
  }
  // TextDecoder takes the names of ISO-8859-1 and ASCII to mean Windows-1252.
  if (decoder.encoding !== "windows-1252" || encoding.endsWith("1252")) return decoder;
  return { decode: ASCII.test(encoding) ? ascii : latin1 };
}
