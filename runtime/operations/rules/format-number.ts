import { fail, quote } from "../../xpath/core/error.js";
import type { Numeric } from "../../xpath/values/atomic.js";
import { absolute, toDecimal, toDouble } from "../../xpath/values/numeric.js";

/** A prefix, the digits before and after the point, and a suffix. */
const PICTURE = /^([^#0,.]*)([#,]*[0,]*)(?:\.(0*#*))?([^#0,.]*)$/;

function grouped(digits: string, picture: string): string {
  const sizes = picture
    .split(",")
    .slice(1)
    .map(({ length }) => length)
    .reverse();
  const repeats = sizes.length > 0 && sizes.every((size) => size === sizes[0]);
  const groups: string[] = [];
  for (let size; (size = repeats ? sizes[0] : sizes.shift()) && digits.length > size; digits = digits.slice(0, -size)) {
    groups.unshift(digits.slice(-size));
  }
  return [digits, ...groups].join(",");
}

/** XSLT 2.0, 16.4, with the default decimal format. */
export function formatNumber(number: Numeric | undefined, picture: string): string {
  const halves = picture.split(";").map((half) => PICTURE.exec(half));
  if (halves.length > 2 || !halves.every((half) => half && /[#0]/.test(half[0]))) {
    fail("XTDE1310", `${quote(picture)} is not a picture of a number without an exponent`);
  }
  const nearest = number ? toDouble(number) : NaN;
  if (!number || Number.isNaN(nearest)) return "NaN";
  const isNegative = nearest < 0 || Object.is(nearest, -0);
  const [, prefix = "", whole = "", fraction = "", suffix = ""] = (isNegative && halves[1]) || halves[0]!;
  const sign = isNegative && !halves[1] ? "-" : "";
  if (typeof number.value === "number" && !Number.isFinite(nearest)) return `${sign}${prefix}Infinity${suffix}`;

  const factor = (prefix + suffix).includes("%") ? 100 : (prefix + suffix).includes("‰") ? 1000 : 1;
  const rounded = toDecimal(absolute(number)).times(factor).round(fraction.length, "halfEven");
  const [before = "", after = ""] = rounded.toString().split(".");
  const zerosIn = (digits: string): number => digits.replace(/[^0]/g, "").length;
  const tail = after.replace(/0+$/, "").padEnd(zerosIn(fraction), "0");
  const head = before.replace(/^0/, "").padStart(zerosIn(whole) || (tail ? 0 : 1), "0");
  return `${sign}${prefix}${grouped(head, whole)}${tail && "."}${tail}${suffix}`;
}
