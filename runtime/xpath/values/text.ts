import type { Decimal } from "../../values/classes/decimal.js";
import { writeBase64, writeHex } from "../../values/datatypes/binary.js";
import { writeDouble } from "../../values/datatypes/double-text.js";
import { qualify } from "../../xml/expanded-name.js";
import { type Atomic, type DurationKind, isCalendar, isDuration, type Span } from "./atomic.js";
import { decimalText, truncated } from "./decimals.js";
import { CALENDAR_LAYOUTS, type CalendarKind, fieldsOf } from "./moment.js";
import { shortestFloat } from "./numeric.js";

export interface DurationParts extends Record<"years" | "months" | "days" | "hours" | "minutes", bigint> {
  readonly seconds: Decimal;
}

/** The components of the canonical form, each with the duration's sign. */
export function durationParts({ months, seconds }: Span): DurationParts {
  const minutes = truncated(seconds) / 60n;
  return {
    years: months / 12n,
    months: months % 12n,
    days: minutes / 1440n,
    hours: (minutes / 60n) % 24n,
    minutes: minutes % 60n,
    seconds: seconds.minus(minutes * 60n),
  };
}

function durationText({ kind, value }: Atomic<DurationKind>): string {
  const { years, months, days, hours, minutes, seconds } = durationParts(value);
  const part = (amount: bigint | string, unit: string): string => (`${amount}` === "0" ? "" : `${amount}${unit}`);
  const time = part(hours, "H") + part(minutes, "M") + part(decimalText(seconds), "S");
  const text = part(years, "Y") + part(months, "M") + part(days, "D") + (time && `T${time}`);
  if (!text) return kind === "yearMonthDuration" ? "P0M" : "PT0S";
  return text.includes("-") ? `-P${text.replaceAll("-", "")}` : `P${text}`;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

function timezoneText(timezone: number | undefined): string {
  if (!timezone) return timezone === 0 ? "Z" : "";
  const minutes = Math.abs(timezone);
  return `${timezone < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

function calendarText({ kind, value }: Atomic<CalendarKind>): string {
  const { year, month, day, hour, minute, second } = fieldsOf(value);
  const parts: Readonly<Record<string, string>> = {
    YYYY: String(year).replace(/\d+/, (digits) => digits.padStart(4, "0")),
    MM: twoDigits(month),
    DD: twoDigits(day),
    hh: twoDigits(hour),
    mm: twoDigits(minute),
    ss: decimalText(second).replace(/^\d\b/, "0$&"),
  };
  return CALENDAR_LAYOUTS[kind].replace(/(\w)\1+/g, (part) => parts[part]!) + timezoneText(value.timezone);
}

function doubleText(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || size === 0 || (size >= 1e-6 && size < 1e6)) return writeDouble(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}${mantissa!.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}

/** A value cast to `xs:string` (Functions and Operators, 17.1.2). */
export function atomicText(atomic: Atomic): string {
  if (isDuration(atomic)) return durationText(atomic);
  if (isCalendar(atomic)) return calendarText(atomic);
  switch (atomic.kind) {
    case "decimal":
      return decimalText(atomic.value);
    case "double":
      return doubleText(atomic.value);
    case "float":
      return doubleText(shortestFloat(atomic.value));
    case "hexBinary":
      return writeHex(atomic.value);
    case "base64Binary":
      return writeBase64(atomic.value);
    case "QName":
    case "NOTATION": {
      const { prefix, local } = atomic.value;
      return qualify(prefix, local);
    }
    default:
      return String(atomic.value);
  }
}
