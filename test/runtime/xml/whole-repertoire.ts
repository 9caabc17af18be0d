// Runs in Node and in a browser, whose decoders have different tables.
import { decodeDocument } from "../../../runtime/xml/decode.js";
import { encode, encodingFor } from "../../../runtime/xml/encode.js";
import { fitToEncoding } from "../../../runtime/xml/fit-to-encoding.js";

const NO_TEXT = /[<>&\uD800-\uDFFF]/;
const PLANE = Array.from({ length: 0xfffe - 0x20 }, (_, index) => String.fromCharCode(0x20 + index))
  .filter((character) => !NO_TEXT.test(character))
  .join("");

/**
 * Every character of the Basic Multilingual Plane, and each pair from a small set, as some decoders join two. For an
 * alias, the set's own characters are enough to show that it is taken for the same set.
 */
export function textFor(label: string): string {
  const { charset, repertoire } = encodingFor(label);
  const own = [...repertoire!.keys()].filter((character) => !NO_TEXT.test(character));
  if (label.toUpperCase() !== charset) return `${own.join("")}😀.`;
  const pairs = own.length > 256 ? [] : own.flatMap((first) => own.map((second) => first + second));
  return `${PLANE}😀𠮷${pairs.join("")}.`;
}

export function documentFor(label: string): Uint8Array {
  const encoding = encodingFor(label);
  const xml = `<?xml version="1.0" encoding="${encoding.name}"?><r>${textFor(label)}</r>`;
  return encode(fitToEncoding(xml, encoding, false), encoding);
}

export function readBack(bytes: Uint8Array): string {
  return decodeDocument(bytes)
    .replace(/^.*?<r>|<\/r>$/g, "")
    .replace(/&#x(\w+);/g, (_, hex: string) => String.fromCodePoint(parseInt(hex, 16)));
}

/** Where two texts part, in a few words; `""` if they are equal. */
export function difference(expected: string, found: string): string {
  if (expected === found) return "";
  let at = 0;
  while (expected[at] === found[at]) at++;
  return `U+${expected.codePointAt(at)?.toString(16)} was read as ${JSON.stringify(found.slice(at, at + 80))}`;
}

/** What the platform makes of a label, in few enough bytes to pass from a browser. */
export function summaryFor(label: string): { repertoire: string; difference: string } {
  const repertoire = JSON.stringify([...encodingFor(label).repertoire!]);
  return { repertoire, difference: difference(textFor(label), readBack(documentFor(label))) };
}
