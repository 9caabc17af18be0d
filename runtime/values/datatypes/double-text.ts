import type { XsdVersion } from "../../xml/xsd-version.js";

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Four digits `0`, as a word. */
export const ZEROS = 0x30303030;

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
