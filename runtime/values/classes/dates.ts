import { calendarFrom, calendarFromDate, CalendarValue } from "./calendar.js";

/**
 * An immutable `xs:dateTime`, such as `2024-02-29T13:20:00.5+01:00`.
 *
 * @example
 * ```ts
 * import { XmlDateTime } from "xsdbind";
 *
 * const received = XmlDateTime.from("2026-03-14T09:30:00+01:00");
 * console.log(received.hour, received.timezone); // => 9 60
 * console.log(received.toDate().toISOString()); // => 2026-03-14T08:30:00.000Z
 * ```
 */
export class XmlDateTime extends CalendarValue {
  static readonly layout: string = "YYYY-MM-DDThh:mm:ss";
  declare private readonly nominal: never;
  /** Year 0 is 1 BCE. Past 2^53 this is the nearest number; `toString` has every digit. */
  declare readonly year: number;
  /** From 1 to 12. */
  declare readonly month: number;
  /** From 1 to 31. */
  declare readonly day: number;
  /** From 0 to 23, or 24 in `24:00:00`. */
  declare readonly hour: number;
  declare readonly minute: number;
  /** Whole seconds. */
  declare readonly second: number;
  /** The digits after the point of the seconds, as written; `""` if there are none. */
  declare readonly fraction: string;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:dateTime`. */
  static from(text: string): XmlDateTime {
    return calendarFrom(XmlDateTime, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): XmlDateTime {
    return calendarFromDate(XmlDateTime, date, timezone);
  }
}

/**
 * An immutable `xs:date`, such as `2024-02-29`.
 *
 * @example
 * ```ts
 * import { XmlDate } from "xsdbind";
 *
 * const placed = XmlDate.from("2026-03-14");
 * console.log(placed.year, placed.month, placed.day); // => 2026 3 14
 * console.log(placed.compare(XmlDate.from("2026-04-01"))); // => -1
 * ```
 */
export class XmlDate extends CalendarValue {
  static readonly layout: string = "YYYY-MM-DD";
  declare private readonly nominal: never;
  /** Year 0 is 1 BCE. Past 2^53 this is the nearest number; `toString` has every digit. */
  declare readonly year: number;
  /** From 1 to 12. */
  declare readonly month: number;
  /** From 1 to 31. */
  declare readonly day: number;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:date`. */
  static from(text: string): XmlDate {
    return calendarFrom(XmlDate, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): XmlDate {
    return calendarFromDate(XmlDate, date, timezone);
  }
}

/**
 * An immutable `xs:time`, such as `13:20:00Z`.
 *
 * @example
 * ```ts
 * import { XmlTime } from "xsdbind";
 *
 * console.log(XmlTime.from("13:20:00.5Z").withoutFraction().toString()); // => 13:20:00Z
 * ```
 */
export class XmlTime extends CalendarValue {
  static readonly layout: string = "hh:mm:ss";
  declare private readonly nominal: never;
  /** From 0 to 23, or 24 in `24:00:00`. */
  declare readonly hour: number;
  declare readonly minute: number;
  /** Whole seconds. */
  declare readonly second: number;
  /** The digits after the point of the seconds, as written; `""` if there are none. */
  declare readonly fraction: string;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:time`. */
  static from(text: string): XmlTime {
    return calendarFrom(XmlTime, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): XmlTime {
    return calendarFromDate(XmlTime, date, timezone);
  }
}

/**
 * An immutable `xs:gYearMonth`, such as `2024-02`.
 *
 * @example
 * ```ts
 * import { GYearMonth } from "xsdbind";
 *
 * const { year, month } = GYearMonth.from("2028-07");
 * console.log(year, month); // => 2028 7
 * ```
 */
export class GYearMonth extends CalendarValue {
  static readonly layout: string = "YYYY-MM";
  declare private readonly nominal: never;
  /** Year 0 is 1 BCE. Past 2^53 this is the nearest number; `toString` has every digit. */
  declare readonly year: number;
  /** From 1 to 12. */
  declare readonly month: number;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:gYearMonth`. */
  static from(text: string): GYearMonth {
    return calendarFrom(GYearMonth, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): GYearMonth {
    return calendarFromDate(GYearMonth, date, timezone);
  }
}

/**
 * An immutable `xs:gYear`, such as `2024`.
 *
 * @example
 * ```ts
 * import { GYear } from "xsdbind";
 *
 * console.log(GYear.fromDate(new Date("2026-03-14")).year); // => 2026
 * ```
 */
export class GYear extends CalendarValue {
  static readonly layout: string = "YYYY";
  declare private readonly nominal: never;
  /** Year 0 is 1 BCE. Past 2^53 this is the nearest number; `toString` has every digit. */
  declare readonly year: number;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:gYear`. */
  static from(text: string): GYear {
    return calendarFrom(GYear, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): GYear {
    return calendarFromDate(GYear, date, timezone);
  }
}

/**
 * An immutable `xs:gMonthDay`, such as `--02-29`.
 *
 * @example
 * ```ts
 * import { GMonthDay } from "xsdbind";
 *
 * const { month, day } = GMonthDay.from("--02-29");
 * console.log(month, day); // => 2 29
 * ```
 */
export class GMonthDay extends CalendarValue {
  static readonly layout: string = "--MM-DD";
  declare private readonly nominal: never;
  /** From 1 to 12. */
  declare readonly month: number;
  /** From 1 to 31. */
  declare readonly day: number;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:gMonthDay`. */
  static from(text: string): GMonthDay {
    return calendarFrom(GMonthDay, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): GMonthDay {
    return calendarFromDate(GMonthDay, date, timezone);
  }
}

/**
 * An immutable `xs:gDay`, such as `---29`.
 *
 * @example
 * ```ts
 * import { GDay } from "xsdbind";
 *
 * console.log(GDay.from("---29").day); // => 29
 * ```
 */
export class GDay extends CalendarValue {
  static readonly layout: string = "---DD";
  declare private readonly nominal: never;
  /** From 1 to 31. */
  declare readonly day: number;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:gDay`. */
  static from(text: string): GDay {
    return calendarFrom(GDay, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): GDay {
    return calendarFromDate(GDay, date, timezone);
  }
}

/**
 * An immutable `xs:gMonth`, such as `--02`.
 *
 * @example
 * ```ts
 * import { GMonth } from "xsdbind";
 *
 * console.log(GMonth.from("--02").month); // => 2
 * ```
 */
export class GMonth extends CalendarValue {
  static readonly layout: string = "--MM";
  declare private readonly nominal: never;
  /** From 1 to 12. */
  declare readonly month: number;

  /** Parses a value. Throws a `ValidationError` if the text is not an `xs:gMonth`. */
  static from(text: string): GMonth {
    return calendarFrom(GMonth, text);
  }

  /** Converts a `Date` as seen in a time zone, given in minutes ahead of UTC. The default zone is UTC. */
  static fromDate(date: Date, timezone?: number): GMonth {
    return calendarFromDate(GMonth, date, timezone);
  }
}
