import { Decimal } from "./decimal.js";
import { reject } from "./describe.js";
import { XmlValue } from "./xml-value.js";

/** Every field that a date or time can have. */
export interface CalendarFields {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  fraction?: string;
  timezone?: number;
}

/** A class of dates or times. */
export interface CalendarClass<T extends CalendarValue = CalendarValue> {
  readonly prototype: T;
  readonly layout: string;
}

const LAYOUT_PART = /YYYY|MM|DD|hh:mm:ss/g;
const SYNTAX: Readonly<Record<string, string>> = {
  YYYY: "-?(?!0\\d{4})\\d{3}\\d+",
  MM: "(?:0[1-9]|1[0-2])",
  DD: "(?:0[1-9]|[12]\\d|3[01])",
  "hh:mm:ss": "(?:[01]\\d|2[0-3]|24(?=:00:00(?!\\.0*[1-9]))):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?",
};
const ZONE = /(?:Z|[+-](?:0\d|1[0-3]|14(?=:00)):[0-5]\d)$/;
const WIDEST_ZONE_SECONDS = 14 * 3600;
export const SECONDS_IN_400_YEARS: bigint = 146_097n * 86_400n;

/** Stands in for a missing year; a leap year, so that `--02-29` exists. */
const REFERENCE_YEAR = 1972;

/** The form of a layout's texts, and where each field stands if the year has four digits; -1 for one that it lacks. */
interface Syntax {
  readonly form: RegExp;
  readonly hasYear: boolean;
  readonly month: number;
  readonly day: number;
  readonly time: number;
}

const syntaxes = new Map<string, Syntax>();

function syntaxOf(layout: string): Syntax {
  let syntax = syntaxes.get(layout);
  if (!syntax) {
    syntax = {
      form: new RegExp(`^${layout.replace(LAYOUT_PART, (part) => SYNTAX[part]!)}(?:$|${ZONE.source})`),
      hasYear: layout.startsWith("YYYY"),
      month: layout.indexOf("MM"),
      day: layout.indexOf("DD"),
      time: layout.indexOf("hh"),
    };
    syntaxes.set(layout, syntax);
  }
  return syntax;
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

function endOfDigits(text: string, at: number): number {
  while (at < text.length && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57) at++;
  return at;
}

/** How much longer than four characters the year is. */
function yearExcess(text: string, { hasYear }: Syntax): number {
  return hasYear ? endOfDigits(text, 4) - 4 : 0;
}

function timezoneOf(text: string): number | undefined {
  const end = text.length;
  if (text[end - 1] === "Z") return 0;
  const sign = text[end - 3] === ":" ? text[end - 6] : "";
  if (sign !== "+" && sign !== "-") return undefined;
  const minutes = twoDigits(text, end - 5) * 60 + twoDigits(text, end - 2);
  return sign === "-" && minutes ? -minutes : minutes;
}

function dayExists(text: string, syntax: Syntax): boolean {
  if (syntax.day < 0 || syntax.month < 0) return true;
  const excess = yearExcess(text, syntax);
  const day = twoDigits(text, syntax.day + excess);
  if (day <= 28) return true;
  // The last four digits decide whether a year is a leap year.
  const likeYear = 2000 + (syntax.hasYear ? Number(text.slice(excess, excess + 4)) : 0);
  const month = twoDigits(text, syntax.month + excess);
  return Date.UTC(likeYear, month - 1, day) < Date.UTC(likeYear, month);
}

/** What the dates and times share. They keep their spelling, and so their zone or its absence and every digit. */
export abstract class CalendarValue extends XmlValue {
  declare private readonly text: string;
  /** The time zone, in minutes ahead of UTC. Undefined if the value has no zone. */
  declare readonly timezone: number | undefined;

  /** Trusts its text. Reading the fields by their places is several times as quick as capturing them. */
  protected constructor(text: string) {
    super();
    const syntax = syntaxOf((new.target as unknown as CalendarClass).layout);
    const { month, day, time } = syntax;
    const excess = yearExcess(text, syntax);
    const fields = this as CalendarFields;
    this.text = text;
    this.timezone = timezoneOf(text);
    if (syntax.hasYear)
      fields.year = excess ? Number(text.slice(0, excess + 4)) || 0 : twoDigits(text, 0) * 100 + twoDigits(text, 2);
    if (month >= 0) fields.month = twoDigits(text, month + excess);
    if (day >= 0) fields.day = twoDigits(text, day + excess);
    if (time >= 0) {
      const at = time + excess;
      fields.hour = twoDigits(text, at);
      fields.minute = twoDigits(text, at + 3);
      fields.second = twoDigits(text, at + 6);
      fields.fraction =
        at + 8 < text.length && text[at + 8] === "." ? text.slice(at + 9, endOfDigits(text, at + 9)) : "";
    }
    Object.freeze(this);
  }

  /**
   * Returns -1, 0 or 1 if this value is earlier than, equal to or later than `other`. Returns `undefined` if only one
   * of the two has a time zone, and the order depends on the missing zone.
   */
  compare(other: this): number | undefined {
    if (this.text === other.text) return 0;
    const gap = instantOf(this).minus(instantOf(other));
    const isCertain =
      (this.timezone === undefined) === (other.timezone === undefined) ||
      gap.compare(WIDEST_ZONE_SECONDS) > 0 ||
      gap.compare(-WIDEST_ZONE_SECONDS) < 0;
    return isCertain ? gap.compare(0) : undefined;
  }

  /** Returns whether `other` has the same class, and `compare` returns 0 for it. */
  equals(other: unknown): boolean {
    return other instanceof this.constructor && this.compare(other as this) === 0;
  }

  /**
   * Returns the value's first instant, truncated to milliseconds. Fields that the type lacks are taken from
   * 1972-01-01T00:00:00.
   * @param timezone Minutes ahead of UTC, for a value that has no zone. The machine's zone is never used.
   */
  toDate(timezone: number = 0): Date {
    const date = new Date(instantOf(this, timezone).times(1000).round(0, "floor").toNumber());
    return isNaN(date.getTime()) ? reject(this, "a year that a Date can hold") : date;
  }

  /** Returns the milliseconds of `toDate()`, so that `<` and `>` compare values by time. */
  override valueOf(): number {
    return this.toDate().getTime();
  }

  /** Returns a value with the same fields and no time zone. */
  withoutTimezone(): this {
    return calendarFrom(this.constructor as unknown as CalendarClass<this>, this.text.replace(ZONE, ""));
  }

  /**
   * Returns the value in whole seconds, for receivers that accept no fraction. The fraction is truncated, not rounded.
   */
  withoutFraction(): this {
    return calendarFrom(this.constructor as unknown as CalendarClass<this>, this.text.replace(/\.\d+/, ""));
  }

  /** Returns the value as XML text. */
  toString(): string {
    return this.text;
  }
}

export function readCalendar<T extends CalendarValue>(kind: CalendarClass<T>, text: string): T | undefined {
  const syntax = syntaxOf(kind.layout);
  if (!syntax.form.test(text) || !dayExists(text, syntax)) return undefined;
  return new (kind as unknown as new (text: string) => T)(text);
}

export function calendarFrom<T extends CalendarValue>(kind: CalendarClass<T>, text: string): T {
  return readCalendar(kind, String(text)) ?? reject(text, `${kind.layout}, with an optional time zone`);
}

export function calendarFromDate<T extends CalendarValue>(kind: CalendarClass<T>, date: Date, timezone = 0): T {
  if (!Number.isInteger(timezone) || Math.abs(timezone) * 60 > WIDEST_ZONE_SECONDS) {
    reject(timezone, "a time zone in whole minutes from -840 to 840");
  }
  const local: string | null = new Date(Number(date) + timezone * 60_000).toJSON();
  const [, minus, year, month, day, time] =
    /^(?:\+|(-))?0*(\d{4,})-(..)-(..)T(.*?)(?:\.000)?Z/.exec(local) ?? reject(date, "a valid Date");
  const parts: Record<string, string | undefined> = { YYYY: (minus ?? "") + year, MM: month, DD: day };
  const offset = new Date(Math.abs(timezone) * 60_000).toJSON().slice(11, 16);
  const zone = timezone ? (timezone < 0 ? "-" : "+") + offset : "Z";
  return calendarFrom(kind, kind.layout.replace(LAYOUT_PART, (part) => parts[part] ?? time!) + zone);
}

/** Seconds from 1970 to a time in a year of any size. Months count from 0, and may be out of range. */
export function epochSeconds(year: bigint, month: number, day = 1, minute = 0, second = 0): bigint {
  // The calendar repeats every 400 years, so `Date` need only know the years around 2000.
  const inCycle = Date.UTC(2000 + Number(year % 400n), month, day, 0, minute, second) / 1000;
  return (year / 400n - 5n) * SECONDS_IN_400_YEARS + BigInt(inCycle);
}

/** Exact seconds from 1970. `assumedTimezone` serves where the value has none. */
export function instantOf(value: CalendarValue, assumedTimezone: number = 0): Decimal {
  const { year, month = 1, day, hour = 0, minute = 0, second, fraction, timezone }: CalendarFields = value;
  const exactYear = BigInt(year === undefined ? REFERENCE_YEAR : /-?\d+/.exec(value.toString())![0]);
  // As a time of day, 24:00:00 is 00:00:00.
  const minutes = (day ? hour : hour % 24) * 60 + minute - (timezone ?? assumedTimezone);
  return Decimal.from(`0.${fraction ?? ""}`).plus(epochSeconds(exactYear, month - 1, day, minutes, second));
}
