import { order } from "../classes/xml-value.js";
import type { Primitive, Primitives, XsdVersion } from "./simple-type.js";

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Four digits `0`, as a word. */
export const ZEROS = 0x30303030;

/** Room for a space and any double. */
const LONGEST_ITEM = 32;
const printed = /* @__PURE__ */ new Uint8Array(16_384);
const printedWords = /* @__PURE__ */ (() => new DataView(printed.buffer))();
const decoder = /* @__PURE__ */ new TextDecoder();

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

/** The four characters that spell a number below 10,000, as a word. */
function wordOf(value: number): number {
  const high = (value / 100) | 0;
  const low = value - high * 100;
  return ZEROS | (high / 10) | ((high % 10) << 8) | ((low / 10) << 16) | ((low % 10) << 24);
}

function printEightDigits(value: number, start: number): void {
  const high = (value / 10_000) | 0;
  printedWords.setInt32(start, wordOf(high), true);
  printedWords.setInt32(start + 4, wordOf(value - high * 10_000), true);
}

/**
 * Writes a positive number that has up to 15 digits, and gives the index after it; else -1. No two such decimals share
 * a double, so one that reads back is the shortest. Most coordinates are such, and this makes no string for each.
 */
function printShort(magnitude: number, start: number): number {
  if (!(magnitude >= 1e-6 && magnitude < 1e14)) return -1;
  let point = 1;
  while (magnitude >= POWERS_OF_TEN[point]!) point++;
  const unit = POWERS_OF_TEN[15 - point]!;
  const units = Math.round(magnitude * unit);
  if (units / unit !== magnitude) return -1;
  const high = (units / 1e8) | 0;
  printEightDigits(high, start);
  printEightDigits((units - high * 1e8) | 0, start + 8);
  // The first of the 16 digits is a zero, which leaves room for the point.
  for (let index = start; index < start + point; index++) printed[index] = printed[index + 1]!;
  printed[start + point] = 46;
  let end = start + 16;
  while (printed[end - 1] === 48) end--;
  return end === start + point + 1 ? end - 1 : end;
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
    printed[end] = 45;
    const shortEnd = printShort(Math.abs(value), value < 0 ? end + 1 : end);
    if (shortEnd >= 0) end = shortEnd;
    else {
      const item = writeDouble(value);
      for (let at = 0; at < item.length; at++) printed[end++] = item.charCodeAt(at);
    }
  }
  return text + decoder.decode(printed.subarray(0, end));
}

export const doubleLists: NonNullable<Primitive<number>["list"]> = { read: undefined, write: writeDoubles };

/** `round` gives the value that a number stands for in the type. */
function floatingPoint(round: (value: number) => number): Primitive<number> {
  return {
    representation: "number",
    form: "a number, INF, -INF or NaN",
    read: (text, _, type) => readDouble(text, type.version),
    accept: (value) => (typeof value === "number" ? value : undefined),
    write: writeDouble,
    key: (value) => String(round(value)),
    compare: (a, b) => order(round(a), round(b)),
    list: doubleLists,
  };
}

export const doubles: Primitives = {
  float: /* @__PURE__ */ floatingPoint((value) => Math.fround(value)),
  double: /* @__PURE__ */ floatingPoint((value) => value),
};
