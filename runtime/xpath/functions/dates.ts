import { Decimal } from "../../values/classes/decimal.js";
import { fail } from "../core/error.js";
import { interval } from "../values/arithmetic.js";
import { type Atomic, decimal } from "../values/atomic.js";
import { floorDivision } from "../values/decimals.js";
import { type Fields, fieldsOf, type Moment, narrowed, plusSeconds, type PointKind } from "../values/moment.js";
import { durationParts } from "../values/text.js";
import { define, type FunctionDefinition, type FunctionTable, omissible, optional, type Result } from "./signature.js";

type Offset = Atomic<"yearMonthDuration" | "dayTimeDuration">;

const DATE_FIELDS = { year: "year", month: "month", day: "day" } as const;
const TIME_FIELDS = { hours: "hour", minutes: "minute", seconds: "second" } as const;
const DURATION_PARTS = ["years", "months", "days", "hours", "minutes", "seconds"] as const;
const WIDEST_TIMEZONE = 14 * 60;

function offset(minutes: number): Offset {
  return interval("dayTimeDuration", Decimal.from(minutes * 60));
}

const IMPLICIT_TIMEZONE = offset(0);

function component(value: Decimal | bigint | number): Result {
  return value instanceof Decimal ? decimal(value) : BigInt(value);
}

function minutesOf({ value }: Offset): number {
  const [minutes, seconds] = floorDivision(value.seconds, 60n);
  if (seconds.compare(0) === 0 && Math.abs(Number(minutes)) <= WIDEST_TIMEZONE) return Number(minutes);
  return fail("FODT0003", "a timezone must be whole minutes, from -PT14H to PT14H");
}

function adjusted(moment: Moment, timezone: number | undefined): Moment {
  if (timezone === undefined || moment.timezone === undefined) return { ...moment, timezone };
  return plusSeconds({ ...moment, timezone }, (timezone - moment.timezone) * 60);
}

function functionsOf(kind: PointKind, fields: Readonly<Record<string, keyof Fields>>): FunctionTable {
  const argument = optional(kind);
  const point = (moment: Moment): Atomic => ({ kind, value: narrowed(moment, kind) });
  const table: Record<string, FunctionDefinition> = {
    [`timezone-from-${kind}`]: define([argument], (given) => {
      const timezone = given?.value.timezone;
      return timezone === undefined ? undefined : offset(timezone);
    }),
    [`adjust-${kind}-to-timezone`]: define(
      [argument, omissible(optional("dayTimeDuration"), IMPLICIT_TIMEZONE)],
      (given, timezone) => given && point(adjusted(given.value, timezone && minutesOf(timezone))),
    ),
    [`current-${kind}`]: {
      parameters: [],
      call: (_, { run }) =>
        point({ clock: Decimal.from((run.session.now ??= Date.now())).times("0.001"), timezone: 0 }),
    },
  };
  for (const [name, field] of Object.entries(fields)) {
    table[`${name}-from-${kind}`] = define([argument], (given) => given && component(fieldsOf(given.value)[field]));
  }
  return table;
}

function dateTime(date: Moment, time: Moment): Atomic {
  const timezone = date.timezone ?? time.timezone;
  if (timezone !== (time.timezone ?? timezone)) fail("FORG0008", "the date and the time have different timezones");
  return { kind: "dateTime", value: plusSeconds({ ...date, timezone }, floorDivision(time.clock, 86_400n)[1]) };
}

const anyDuration = optional("duration", "yearMonthDuration", "dayTimeDuration");

export const DATE_FUNCTIONS: FunctionTable = {
  ...functionsOf("dateTime", { ...DATE_FIELDS, ...TIME_FIELDS }),
  ...functionsOf("date", DATE_FIELDS),
  ...functionsOf("time", TIME_FIELDS),
  ...Object.fromEntries(
    DURATION_PARTS.map((part) => [
      `${part}-from-duration`,
      define([anyDuration], (given) => given && component(durationParts(given.value)[part])),
    ]),
  ),
  dateTime: define(
    [optional("date"), optional("time")],
    (date, time) => date && time && dateTime(date.value, time.value),
  ),
  "implicit-timezone": define([], () => IMPLICIT_TIMEZONE),
};
