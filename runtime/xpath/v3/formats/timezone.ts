import { fail, UNSUPPORTED } from "../../core/error.js";
import { BAD_PICTURE, type Marker } from "./date-picture.js";
import { hasDigit, inFamily, parseDigitPattern } from "./digit-pattern.js";

/** From -12:00 to +12:00. */
const MILITARY_LETTERS = "YXWVUTSRQPONZABCDEFGHIKLM";

function inDigits(offset: number, token: string): string {
  const { zero, width, separators } = parseDigitPattern(token, BAD_PICTURE);
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const separator = separators.get(2);
  if (width > 4 || separators.size > (separator ? 1 : 0))
    fail(UNSUPPORTED, "a timezone's pattern must be like 0, 00, 0:00, 00:00, 000 or 0000");
  const padded = (value: number, length: number): string => String(value).padStart(length, "0");
  const digits =
    width > 2
      ? padded(hours, width - 2) + (separator ?? "") + padded(minutes, 2)
      : padded(hours, width) + (minutes ? `:${padded(minutes, 2)}` : "");
  return (offset < 0 ? "-" : "+") + inFamily(digits, zero);
}

/** The markers `[Z]` and `[z]` (Functions and Operators 3.1, 9.8.4.6). The offset is in minutes. */
export function formatTimezone(offset: number | undefined, { component, token, modifier, min, max }: Marker): string {
  const isMilitary = component === "Z" && token === "Z";
  if (offset === undefined) return isMilitary ? "J" : "";
  if (isMilitary) return MILITARY_LETTERS[offset / 60 + 12] ?? inDigits(offset, "00:00");
  if (token && !hasDigit(token)) fail(UNSUPPORTED, "the names of timezones are not supported");
  if (modifier === "t" && offset === 0) return "Z";
  const text = inDigits(offset, token || "00:00");
  // Processors disagree on what a width does to a timezone, unless the text fits it already.
  if (text.length < min || text.length > max) fail(UNSUPPORTED, "a width that changes a timezone is not supported");
  return component === "z" ? `GMT${text}` : text;
}
