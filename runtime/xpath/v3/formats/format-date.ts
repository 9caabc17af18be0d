// `fn:format-dateTime`, `fn:format-date` and `fn:format-time` (Functions and Operators 3.1, 9.8).
import { epochSeconds } from "../../../values/classes/calendar.js";
import type { Decimal } from "../../../values/classes/decimal.js";
import { fail, quote, UNSUPPORTED } from "../../core/error.js";
import type { Meter } from "../../evaluation/context.js";
import type { Atomic } from "../../values/atomic.js";
import { truncated } from "../../values/decimals.js";
import { type Fields, fieldsOf, type PointKind } from "../../values/moment.js";
import { BAD_PICTURE, fillPicture, type Marker } from "./date-picture.js";
import { formatDigits, hasDigit, parseDigitPattern } from "./digit-pattern.js";
import { dayName, halfDayName, isEnglish, monthName } from "./english.js";
import { inDigits, inLetters } from "./numbering.js";
import { formatTimezone } from "./timezone.js";

const MISSING_COMPONENTS: Readonly<Record<PointKind, string>> = { dateTime: "", date: "HhPmsf", time: "YMDdFWwE" };

const daysFrom1970 = (year: bigint, month: number, day: number): bigint => epochSeconds(year, month - 1, day) / 86_400n;

const dayOfYear = ({ year, month, day }: Fields): number =>
  Number(daysFrom1970(year, month, day) - daysFrom1970(year, 1, 1)) + 1;

/** From 1, which is Monday. 1970 began on a Thursday. */
const dayOfWeek = ({ year, month, day }: Fields): number =>
  ((Number(daysFrom1970(year, month, day) % 7n) + 10) % 7) + 1;

/** In ISO 8601, a week belongs to the year that has its Thursday. */
function weekOfYear(fields: Fields): number {
  const { year } = fields;
  const thursday = daysFrom1970(year, fields.month, fields.day) + BigInt(4 - dayOfWeek(fields));
  const start = [year + 1n, year, year - 1n].map((one) => daysFrom1970(one, 1, 1)).find((day) => day <= thursday)!;
  return Number((thursday - start) / 7n) + 1;
}

const isNameToken = (token: string): boolean => token === "N" || token === "n" || token === "Nn";

function inCase(name: string, token: string): string {
  return token === "N" ? name.toUpperCase() : token === "Nn" ? name : name.toLowerCase();
}

function formatNumber(value: bigint | number, marker: Marker, byDefault: string = "1"): string {
  const token = marker.token || byDefault;
  const isOrdinal = marker.modifier === "o";
  if (!hasDigit(token)) return inLetters(BigInt(value), token, isOrdinal).padEnd(marker.min);
  const pattern = parseDigitPattern(token, BAD_PICTURE);
  return inDigits(BigInt(value), { ...pattern, mandatory: Math.max(pattern.mandatory, marker.min) }, isOrdinal);
}

/** The year is the only number that loses its leading digits (9.8.4.4). */
function formatYear(year: bigint, marker: Marker): string {
  const { token, hasWidth, max } = marker;
  const width = !hasWidth && hasDigit(token) ? parseDigitPattern(token, BAD_PICTURE).width : 1;
  const digits = String(year < 0 ? -year : year);
  return formatNumber(BigInt(digits.slice(-Math.min(width > 1 ? width : max, digits.length))), marker);
}

/** The rules for an integer, mirrored: the digits are cut off and padded on the right (9.8.4.5). */
function formatFraction(second: Decimal, { token, hasWidth, min, max }: Marker): string {
  if (token && !hasDigit(token)) fail(UNSUPPORTED, "fractional seconds can be written in digits only");
  const mirrored = (text: string): string => [...text].reverse().join("");
  const pattern = parseDigitPattern(mirrored(token || "1"), BAD_PICTURE);
  const most = hasWidth || pattern.width === 1 ? Math.max(max, pattern.mandatory) : pattern.width;
  const digits = mirrored((String(second).split(".")[1] ?? "").slice(0, most)).replace(/^0+/, "");
  return mirrored(formatDigits(digits, { ...pattern, mandatory: Math.max(pattern.mandatory, min) }));
}

function formatComponent(fields: Fields, marker: Marker): string {
  const { component, token, min, max } = marker;
  switch (component) {
    case "Y":
      return formatYear(fields.year, marker);
    case "M":
      return isNameToken(token) ? inCase(monthName(fields.month, min, max), token) : formatNumber(fields.month, marker);
    case "D":
      return formatNumber(fields.day, marker);
    case "d":
      return formatNumber(dayOfYear(fields), marker);
    case "F":
      if (token && !isNameToken(token)) return formatNumber(dayOfWeek(fields), marker);
      return inCase(dayName(dayOfWeek(fields), min, max), token || "Nn");
    case "W":
      return formatNumber(weekOfYear(fields), marker);
    case "H":
      return formatNumber(fields.hour, marker);
    case "h":
      return formatNumber(fields.hour % 12 || 12, marker);
    case "P":
      return inCase(halfDayName(fields.hour, max), token);
    case "m":
      return formatNumber(fields.minute, marker, "01");
    case "s":
      return formatNumber(truncated(fields.second), marker, "01");
    case "f":
      return formatFraction(fields.second, marker);
    case "C":
      return "Gregorian";
    case "E":
      return fields.year > 0 ? "AD" : "BC";
    default:
      return fail(UNSUPPORTED, "the week of the month, [w], is not supported");
  }
}

/** Refuses the arguments that would call for another text than the default's. */
export function checkLocale(language?: string, calendar?: string, place?: string): void {
  if (language && !isEnglish(language))
    fail(UNSUPPORTED, `the language ${quote(language)} is not supported; only English is`);
  if (calendar !== undefined && !/^(?:Q\{\})?(?:AD|ISO)$/.test(calendar))
    fail(UNSUPPORTED, `the calendar ${quote(calendar)} is not supported; only "AD" and "ISO" are`);
  // A country matters only to other calendars and to the names of timezones.
  if (place && !/^[a-z]{2}$/i.test(place)) fail(UNSUPPORTED, `the place ${quote(place)} is not supported`);
}

export function formatPoint({ kind, value }: Atomic<PointKind>, picture: string, meter: Meter): string {
  const fields = fieldsOf(value);
  meter.spend(picture.length);
  return fillPicture(picture, (marker) => {
    const { component } = marker;
    if (MISSING_COMPONENTS[kind].includes(component)) fail("FOFD1350", `an xs:${kind} has no component [${component}]`);
    const text =
      component === "Z" || component === "z" ? formatTimezone(value.timezone, marker) : formatComponent(fields, marker);
    meter.spend(text.length);
    return text;
  });
}
