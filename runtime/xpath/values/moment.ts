import { type CalendarValue, epochSeconds, instantOf, SECONDS_IN_400_YEARS } from "../../values/classes/calendar.js";
import {
  GDay,
  GMonth,
  GMonthDay,
  GYear,
  GYearMonth,
  XmlDate,
  XmlDateTime,
  XmlTime,
} from "../../values/classes/dates.js";
import type { Decimal } from "../../values/classes/decimal.js";
import { floorDivision, truncated, ZERO } from "./decimals.js";

export const CALENDAR_LAYOUTS = {
  dateTime: XmlDateTime.layout,
  date: XmlDate.layout,
  time: XmlTime.layout,
  gYearMonth: GYearMonth.layout,
  gYear: GYear.layout,
  gMonthDay: GMonthDay.layout,
  gDay: GDay.layout,
  gMonth: GMonth.layout,
};

export type CalendarKind = keyof typeof CALENDAR_LAYOUTS;

/** The kinds that have an order and arithmetic. */
export type PointKind = "dateTime" | "date" | "time";

/** A date or time in a form to calculate with. */
export interface Moment {
  /** Seconds from 1970 on its own zone's clock. Missing fields are those of 1972-01-01T00:00:00. */
  readonly clock: Decimal;
  /** Minutes ahead of UTC. */
  readonly timezone: number | undefined;
}

export interface Fields {
  readonly year: bigint;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
}

export function momentOf(value: CalendarValue): Moment {
  const { timezone } = value;
  return { clock: timezone ? instantOf(value).plus(timezone * 60) : instantOf(value), timezone };
}

/** Seconds from 1970 in UTC, which is the implicit timezone. */
export function instant({ clock, timezone }: Moment): Decimal {
  return timezone ? clock.minus(timezone * 60) : clock;
}

export function fieldsOf({ clock }: Moment): Fields {
  const [cycles, inCycle] = floorDivision(clock, SECONDS_IN_400_YEARS);
  const date = new Date(Number(truncated(inCycle)) * 1000);
  return {
    year: cycles * 400n + BigInt(date.getUTCFullYear()),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: floorDivision(inCycle, 60n)[1],
  };
}

function clockOf({ year, month, day, hour, minute, second }: Fields): Decimal {
  return second.plus(epochSeconds(year, month - 1, day, hour * 60 + minute));
}

/** Drops the fields that the kind does not have. */
export function narrowed(moment: Moment, kind: CalendarKind): Moment {
  if (kind === "dateTime") return moment;
  const layout = CALENDAR_LAYOUTS[kind];
  const fields = fieldsOf(moment);
  const clock = clockOf({
    ...(kind === "time" ? fields : { hour: 0, minute: 0, second: ZERO }),
    year: layout.includes("YYYY") ? fields.year : 1972n,
    month: layout.includes("MM") ? fields.month : 1,
    day: layout.includes("DD") ? fields.day : 1,
  });
  return { clock, timezone: moment.timezone };
}

/** A day that the new month does not have becomes its last. */
export function plusMonths(moment: Moment, months: bigint): Moment {
  const fields = fieldsOf(moment);
  const year = fields.year + months / 12n;
  const month = fields.month + Number(months % 12n);
  const days = Number(epochSeconds(year, month) - epochSeconds(year, month - 1)) / 86_400;
  return { clock: clockOf({ ...fields, year, month, day: Math.min(fields.day, days) }), timezone: moment.timezone };
}

export function plusSeconds({ clock, timezone }: Moment, seconds: Decimal | number): Moment {
  return { clock: clock.plus(seconds), timezone };
}
