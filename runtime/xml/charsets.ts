// What may be written in each legacy character set. `TextDecoder` knows only supersets of them, and those differ
// between Node and browsers.
import { ASCII, createCodec, latin1, STAND_INS, STREAM, tryDecode } from "./text-codecs.js";

/** From each character to its bytes, as a string of codes below 256. */
export type Repertoire = ReadonlyMap<string, string>;

/** The one encoding that has states. */
export const ISO_2022_JP = "ISO-2022-JP";

/** The sets that `TextDecoder` takes for a larger one: by that one's name, the labels that mean each. */
const SUBSETS: Readonly<Record<string, Readonly<Record<string, RegExp>>>> = {
  "windows-1252": { "US-ASCII": ASCII, "ISO-8859-1": /^(?!.*1252)/ },
  "windows-1254": { "ISO-8859-9": /^(?!.*1254)/ },
  "windows-874": { "TIS-620": /tis/i, "ISO-8859-11": /8859/ },
  gbk: { GB2312: /^(?!.*gbk)/i },
};

/** Moved out of private use by later editions of GB 18030. */
const REASSIGNED = "a3a0 a6d9-a6df a6ec-a6ed a6f3 a8bc fe50-fefe";
/** Vendors disagree on the dash, the wave dash, the double bar, and the minus, cent, pound and not signs. */
const JIS_X_0208 = "a1bd a1c1-a1c2 a1dd a1f1-a1f2 a2cc ada1-adfe f9a1-fefe";

/**
 * Codes that a `TextDecoder` reads, but that the set lacks, or that Node, browsers, libxml2 and Java do not all read
 * as the same character.
 */
const EXCLUDED: Readonly<Record<string, string>> = {
  "ISO-8859-9": "80-9f",
  "ISO-8859-11": "80-9f",
  "TIS-620": "80-a0",
  "WINDOWS-1253": "aa",
  // In these two, iconv joins a combining mark to the letter before it.
  "WINDOWS-1255": "c4 c7-ca cc cf d1-d2",
  "WINDOWS-1258": "cc d2 de ec f2",
  "KOI8-U": "ae be",
  MACINTOSH: "c6",
  // ICU exchanges DEL with other control characters.
  IBM866: "7f",
  "WINDOWS-31J": "7f ed40-eefc",
  // JIS X 0201 has the yen sign and the overline where ASCII has the backslash and the tilde.
  SHIFT_JIS: "5c 7e-7f 815c 8160-8161 817c 8191-8192 81ca 8740-879c ed40-fcfc",
  "EUC-JP": `8ee0-8efe ${JIS_X_0208}`,
  "ISO-2022-JP": `5c 7e 8ea1-8efe ${JIS_X_0208}`,
  "EUC-KR": "a2e6-a2e8",
  GB2312: "80 a1a4 a1aa a2a1-a2b0 a2e3 a6d9-a6fe a8bb-a8c0",
  GBK: `80 a2e3 a892 a8bf a989-a995 ${REASSIGNED}`,
  GB18030: `80 ${REASSIGNED}`,
  BIG5: "8140-a0fe a145 a14e a15a a1c2-a1c5 a1e3 a1f2-a1f3 a1fe-a247 a2cc a2ce a3c0-a3fe c6a1-c8fe f9d6-fefe",
};

/** The name of the character set that a label means, in upper case. Throws a `RangeError` if the platform lacks it. */
export function charsetOf(label: string): string {
  if (/31j|932/i.test(label)) return "WINDOWS-31J";
  const { encoding } = new TextDecoder(label);
  return (
    Object.entries(SUBSETS[encoding] ?? {}).find(([, labels]) => labels.test(label))?.[0] ?? encoding.toUpperCase()
  );
}

function probe(charset: string): Repertoire {
  const repertoire = new Map<string, string>();
  const excluded = (EXCLUDED[charset]?.split(" ") ?? []).map((range) =>
    range.split("-").map((end) => parseInt(end, 16)),
  );
  // ISO-2022-JP has the pairs of EUC-JP, without their high bits.
  const isSevenBit = charset === ISO_2022_JP;
  const decoderName = isSevenBit ? "EUC-JP" : charset;
  const lowestInPair = /2312|KR/.test(charset) ? 0xa1 : 0x40;
  let codec = createCodec(decoderName);

  /** Gives `""` for bytes that are only the start of a character. */
  function add(...bytes: number[]): string | undefined {
    const code = bytes.reduce((high, low) => high * 256 + low);
    if (excluded.some(([first, last = first]) => code >= first! && code <= last!)) return undefined;
    const text = tryDecode(codec, Uint8Array.from(bytes), STREAM);
    // Bytes that are no character leave the decoder in some state.
    if (!text) codec = createCodec(decoderName);
    // Of all these sets, only the parts of ISO 8859 have the C1 controls.
    else if (
      text.length === 1 &&
      !repertoire.has(text) &&
      (!STAND_INS.test(text) || (code < 0xa0 && /8859/.test(charset)))
    )
      repertoire.set(text, latin1(Uint8Array.from(bytes, (byte) => (isSevenBit ? byte & 0x7f : byte))));
    return text;
  }

  for (let first = 0x20; first <= 0xff; first++) {
    const startsPairs = add(first) === "" && first >= lowestInPair;
    for (let second = lowestInPair; startsPairs && second < 0xff; second++) add(first, second);
  }
  return repertoire;
}

const repertoires = new Map<string, Repertoire>();

/** For a name that `charsetOf` gave. The platform's decoder supplies the characters, so no bundle holds a table. */
export function repertoireOf(charset: string): Repertoire {
  if (!repertoires.has(charset)) repertoires.set(charset, probe(charset));
  return repertoires.get(charset)!;
}
