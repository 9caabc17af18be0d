import { isSpace } from "../xml/chars.js";
import type { XsdVersion } from "./simple-type.js";

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The most items that the scanner's buffer keeps room for between lists. */
const KEPT_ITEMS = 65_536;

/** Holds a fraction from the start, so that the engine stores it, and every slice of it, as unboxed doubles. */
let scanned = [0.5];

/** Room for a space and any double. */
const LONGEST_ITEM = 32;
const printed = new Uint8Array(16_384);
const decoder = new TextDecoder();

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
    let whole = 0;
    let digits = 0;
    let point = -1;
    let isPlain = true;
    for (; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if (code === 46 && point < 0) {
        point = index;
        whole = digits;
        digits = 0;
      } else if (isSpace(code)) break;
      else isPlain = false;
    }
    const hasDigits = index - digitsStart > (point < 0 ? 0 : 1);
    const magnitude = isPlain && hasDigits ? nearestDouble(whole, digits, point < 0 ? 0 : index - point - 1) : -1;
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

/** Writes a natural number below 2^31 into `printed`, in at least `width` digits. Gives the index after it. */
function printDigits(value: number, width: number, start: number): number {
  while (value >= POWERS_OF_TEN[width]!) width++;
  for (let index = start + width, rest = value | 0; index > start; rest = (rest / 10) | 0) {
    printed[--index] = 48 + (rest % 10);
  }
  return start + width;
}

/** The text of a list of doubles, each as `writeDouble` spells it; undefined if an item is no number. */
export function writeDoubles(values: readonly unknown[]): string | undefined {
  let text = "";
  let end = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== "number") return undefined;
    if (end > printed.length - LONGEST_ITEM) {
      text += decoder.decode(printed.subarray(0, end));
      end = 0;
    }
    if (index) printed[end++] = 32;
    // No two decimals of up to 15 digits share a double, so one that reads back is the shortest, less its zeros.
    // Most coordinates are such, and are written here without making a string for each.
    const magnitude = Math.abs(value);
    let scale = magnitude < 1e6 ? 9 : magnitude < 1e7 ? 8 : 6;
    const unit = POWERS_OF_TEN[scale]!;
    const units = Math.round(magnitude * unit);
    if (magnitude >= 1e-6 && magnitude < 1e9 && units / unit === magnitude) {
      const whole = magnitude | 0;
      let fraction = (units - whole * unit) | 0;
      if (value < 0) printed[end++] = 45;
      end = printDigits(whole, 1, end);
      if (!fraction) continue;
      for (; fraction % 10 === 0; scale--) fraction = (fraction / 10) | 0;
      printed[end++] = 46;
      end = printDigits(fraction, scale, end);
    } else {
      const item = writeDouble(value);
      for (let at = 0; at < item.length; at++) printed[end++] = item.charCodeAt(at);
    }
  }
  return text + decoder.decode(printed.subarray(0, end));
}
