import type { Output } from "../../xml/output.js";
import { order } from "../classes/xml-value.js";
import { POWERS_OF_TEN, readDouble, writeDouble, ZEROS } from "./double-text.js";
import { readDoubles } from "./scan-doubles.js";
import type { Primitive, Primitives } from "./simple-type.js";

/** Room for a space and any double. */
const LONGEST_ITEM = 32;

/** For each number below 10,000, the four characters that spell it, as a word. */
let digitWords: Int32Array | undefined;

function wordOf(_: unknown, value: number): number {
  return ZEROS | (value / 1000) | (((value / 100) % 10) << 8) | (((value / 10) % 10) << 16) | ((value % 10) << 24);
}

function putEightDigits(value: number, words: DataView, start: number): void {
  const high = (value / 10_000) | 0;
  words.setInt32(start, digitWords![high]!, true);
  words.setInt32(start + 4, digitWords![value - high * 10_000]!, true);
}

/**
 * Puts a positive number that has up to 15 digits, and gives the index after it; else -1. No two such decimals share
 * a double, so one that reads back is the shortest. Most coordinates are such, and this makes no string for each.
 */
function putShort(magnitude: number, { bytes, words }: Output, start: number): number {
  if (!(magnitude >= 1e-6 && magnitude < 1e14)) return -1;
  let point = 1;
  while (magnitude >= POWERS_OF_TEN[point]!) point++;
  const unit = POWERS_OF_TEN[15 - point]!;
  const units = Math.floor(magnitude * unit + 0.5);
  if (units / unit !== magnitude) return -1;
  const high = (units / 1e8) | 0;
  putEightDigits(high, words, start);
  putEightDigits((units - high * 1e8) | 0, words, start + 8);
  // The first of the 16 digits is a zero, which leaves room for the point.
  for (let index = start; index < start + point; index++) bytes[index] = bytes[index + 1]!;
  bytes[start + point] = 46;
  let end = start + 16;
  while (bytes[end - 1] === 48) end--;
  return end === start + point + 1 ? end - 1 : end;
}

/** Puts a list of doubles, each as `writeDouble` spells it. */
function putDoubles(values: unknown, out: Output): boolean {
  if (!Array.isArray(values) || !values.length) return false;
  for (let index = 0; index < values.length; index++) if (typeof values[index] !== "number") return false;
  digitWords ??= new Int32Array(10_000).map(wordOf);
  for (let index = 0; index < values.length; index++) {
    const value = values[index] as number;
    let start = out.reserve(LONGEST_ITEM);
    if (index) out.bytes[start++] = 32;
    out.bytes[start] = 45;
    const end = putShort(Math.abs(value), out, value < 0 ? start + 1 : start);
    out.end = end < 0 ? start : end;
    if (end < 0) out.putPlain(writeDouble(value), 0);
  }
  return true;
}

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
    list: { read: readDoubles, put: putDoubles },
  };
}

export const doubles: Primitives = {
  float: /* @__PURE__ */ floatingPoint((value) => Math.fround(value)),
  double: /* @__PURE__ */ floatingPoint((value) => value),
};
