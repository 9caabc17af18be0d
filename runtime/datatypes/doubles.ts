import { isSpace } from "../xml/chars.js";
import type { XsdVersion } from "./simple-type.js";

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The most items that the scanner's buffer keeps room for between lists. */
const KEPT_ITEMS = 65_536;

/** Holds a fraction from the start, so that the engine stores it, and every slice of it, as unboxed doubles. */
let scanned = [0.5];

export function readDouble(text: string, version: XsdVersion): number | undefined {
  if (DOUBLE.test(text) || text === "NaN") return Number(text);
  if (text === "INF" || (text === "+INF" && version === "1.1")) return Infinity;
  return text === "-INF" ? -Infinity : undefined;
}

/** The shortest text that reads back as the same double. */
export function writeDouble(value: number): string {
  if (value === 0) return 1 / value < 0 ? "-0" : "0";
  return Math.abs(value) === Infinity ? (value < 0 ? "-INF" : "INF") : String(value);
}

/** The doubles of a list, in a packed array of exact size; undefined if an item is none. */
export function readDoubles(text: string, version: XsdVersion): number[] | undefined {
  const values = scanned;
  const { length } = text;
  let count = 0;
  for (let index = 0; index < length; index++) {
    const first = text.charCodeAt(index);
    if (isSpace(first)) continue;
    const start = index;
    const digitsStart = first === 45 ? ++index : index;
    let digits = 0;
    let point = -1;
    let isPlain = true;
    for (; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if (code === 46 && point < 0) point = index;
      else if (isSpace(code)) break;
      else isPlain = false;
    }
    const scale = point < 0 ? 0 : index - point - 1;
    isPlain &&= index - digitsStart > (point < 0 ? 0 : 1);
    if (isPlain && digits <= Number.MAX_SAFE_INTEGER && scale < POWERS_OF_TEN.length) {
      // Both operands are exact, so the one rounding of the division gives the nearest double.
      values[count++] = (first === 45 ? -digits : digits) / POWERS_OF_TEN[scale]!;
    } else {
      const item = text.slice(start, index);
      const value = isPlain ? Number(item) : readDouble(item, version);
      if (value === undefined) return undefined;
      values[count++] = value;
    }
  }
  if (values.length > KEPT_ITEMS) scanned = [0.5];
  return values.slice(0, count);
}

/** The text of a list of doubles; undefined if an item is no number, or is one that XSD spells its own way. */
export function writeDoubles(values: readonly unknown[]): string | undefined {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!Number.isFinite(value) || Object.is(value, -0)) return undefined;
  }
  return values.join(" ");
}
