import { calendarFrom, calendarFromDate, CalendarValue } from "./calendar.js";

/** An `xs:dateTime`, such as `2024-02-29T13:20:00.5+01:00`. */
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

  /** Throws a `ValidationError` if the text is no `xs:dateTime`. */
  static from(text: string): XmlDateTime {
    return calendarFrom(XmlDateTime, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): XmlDateTime {
    return calendarFromDate(XmlDateTime, date, timezone);
  }
}

/** An `xs:date`, such as `2024-02-29`. */
export class XmlDate extends CalendarValue {
  static readonly layout: string = "YYYY-MM-DD";
  declare private readonly nominal: never;
  /** Year 0 is 1 BCE. Past 2^53 this is the nearest number; `toString` has every digit. */
  declare readonly year: number;
  /** From 1 to 12. */
  declare readonly month: number;
  /** From 1 to 31. */
  declare readonly day: number;

  /** Throws a `ValidationError` if the text is no `xs:date`. */
  static from(text: string): XmlDate {
    return calendarFrom(XmlDate, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): XmlDate {
    return calendarFromDate(XmlDate, date, timezone);
  }
}

/** An `xs:time`, such as `13:20:00Z`. */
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

  /** Throws a `ValidationError` if the text is no `xs:time`. */
  static from(text: string): XmlTime {
    return calendarFrom(XmlTime, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): XmlTime {
    return calendarFromDate(XmlTime, date, timezone);
  }
}

/** An `xs:gYearMonth`, such as `2024-02`. */
export class GYearMonth extends CalendarValue {
  static readonly layout: string = "YYYY-MM";
  declare private readonly nominal: never;
  /** Year 0 is 1 BCE. Past 2^53 this is the nearest number; `toString` has every digit. */
  declare readonly year: number;
  /** From 1 to 12. */
  declare readonly month: number;

  /** Throws a `ValidationError` if the text is no `xs:gYearMonth`. */
  static from(text: string): GYearMonth {
    return calendarFrom(GYearMonth, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): GYearMonth {
    return calendarFromDate(GYearMonth, date, timezone);
  }
}

/** An `xs:gYear`, such as `2024`. */
export class GYear extends CalendarValue {
  static readonly layout: string = "YYYY";
  declare private readonly nominal: never;
  /** Year 0 is 1 BCE. Past 2^53 this is the nearest number; `toString` has every digit. */
  declare readonly year: number;

  /** Throws a `ValidationError` if the text is no `xs:gYear`. */
  static from(text: string): GYear {
    return calendarFrom(GYear, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): GYear {
    return calendarFromDate(GYear, date, timezone);
  }
}

/** An `xs:gMonthDay`, such as `--02-29`. */
export class GMonthDay extends CalendarValue {
  static readonly layout: string = "--MM-DD";
  declare private readonly nominal: never;
  /** From 1 to 12. */
  declare readonly month: number;
  /** From 1 to 31. */
  declare readonly day: number;

  /** Throws a `ValidationError` if the text is no `xs:gMonthDay`. */
  static from(text: string): GMonthDay {
    return calendarFrom(GMonthDay, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): GMonthDay {
    return calendarFromDate(GMonthDay, date, timezone);
  }
}

/** An `xs:gDay`, such as `---29`. */
export class GDay extends CalendarValue {
  static readonly layout: string = "---DD";
  declare private readonly nominal: never;
  /** From 1 to 31. */
  declare readonly day: number;

  /** Throws a `ValidationError` if the text is no `xs:gDay`. */
  static from(text: string): GDay {
    return calendarFrom(GDay, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): GDay {
    return calendarFromDate(GDay, date, timezone);
  }
}

/** An `xs:gMonth`, such as `--02`. */
export class GMonth extends CalendarValue {
  static readonly layout: string = "--MM";
  declare private readonly nominal: never;
  /** From 1 to 12. */
  declare readonly month: number;

  /** Throws a `ValidationError` if the text is no `xs:gMonth`. */
  static from(text: string): GMonth {
    return calendarFrom(GMonth, text);
  }

  /** The date as seen in a zone, given in minutes ahead of UTC; by default, in UTC. */
  static fromDate(date: Date, timezone?: number): GMonth {
    return calendarFromDate(GMonth, date, timezone);
  }
}
