// Reads a list of doubles straight from its bytes. Coordinates are most of a GML file.
import { isSpace } from "../../xml/chars.js";
import { Codes } from "../../xml/codes.js";
import type { XsdVersion } from "../../xml/xsd-version.js";
import { POWERS_OF_TEN, readDouble, ZEROS } from "./double-text.js";

/** The most items that the scanner's buffer keeps room for between lists. */
const KEPT_ITEMS = 65_536;

/** Holds a fraction from the start, so that the engine stores it, and every slice of it, as unboxed doubles. */
let scanned = [0.5];

const listCodes = /* @__PURE__ */ new Codes();

/** The doubles of a list, in a packed array of exact size; undefined if an item is none. */
export function readDoubles(text: string, version: XsdVersion): number[] | undefined {
  const values = scanned;
  const { bytes, words } = listCodes.load(text);
  listCodes.text = "";
  const { length } = text;
  let count = 0;
  for (let index = 0; index < length; index++) {
    const first = bytes[index]!;
    if (isSpace(first)) continue;
    const start = index;
    const digitsStart = first === 45 ? ++index : index;
    let whole = 0;
    let fraction = 0;
    let scale = 0;
    for (let digit; (digit = bytes[index]! - 48) >= 0 && digit <= 9; index++) whole = whole * 10 + digit;
    const hasWhole = index > digitsStart;
    if (bytes[index] === 46) {
      const fractionStart = ++index;
      for (let digits; (digits = fourDigits(words.getInt32(index, true))) >= 0; index += 4) {
        fraction = fraction * 10_000 + digits;
      }
      for (let digit; (digit = bytes[index]! - 48) >= 0 && digit <= 9; index++) fraction = fraction * 10 + digit;
      scale = index - fractionStart;
    }
    const plainEnd = index;
    while (index < length && !isSpace(bytes[index]!)) index++;
    const magnitude = index === plainEnd && (hasWhole || scale > 0) ? nearestDouble(whole, fraction, scale) : -1;
    if (magnitude >= 0) values[count++] = first === 45 ? -magnitude : magnitude;
    else {
      const value = readDouble(text.slice(start, index), version);
      if (value === undefined) return undefined;
      values[count++] = value;
    }
  }
  if (values.length > KEPT_ITEMS) scanned = [0.5];
  return values.slice(0, count);
}

/** The double nearest to `whole + digits / 10 ** scale`; -1 where doubles cannot settle it. */
function nearestDouble(whole: number, digits: number, scale: number): number {
  if (whole > Number.MAX_SAFE_INTEGER || digits > Number.MAX_SAFE_INTEGER || scale >= POWERS_OF_TEN.length) return -1;
  // Both operands are exact, so this is the nearest double to the fraction.
  const fraction = digits / POWERS_OF_TEN[scale]!;
  const sum = whole + fraction;
  // A second rounding can only go wrong if the first put the sum exactly halfway between two doubles.
  const twiceError = 2 * (whole - sum + fraction);
  return twiceError !== 0 && sum + twiceError - sum === twiceError ? -1 : sum;
}

/** The number that the four characters of a word spell; -1 unless all are digits. */
function fourDigits(word: number): number {
  const digits = (word - ZEROS) | 0;
  // A byte below 0 has its high bit set now, and one above 9 gets it.
  if ((digits | (digits + 0x76767676)) & 0x80808080) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}
