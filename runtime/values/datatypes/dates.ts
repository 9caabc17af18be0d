import { detach } from "../../xml/v8-tuning.js";
import { type CalendarClass, type CalendarValue, instantOf, readCalendar } from "../classes/calendar.js";
import { GDay, GMonth, GMonthDay, GYear, GYearMonth, XmlDate, XmlDateTime, XmlTime } from "../classes/dates.js";
import { Duration, readDuration, totalsOf } from "../classes/duration.js";
import { decimalKey } from "./integers.js";
import { instanceOf, limited, limitedText, without } from "./primitives.js";
import { refuse } from "./refuse.js";
import type { Primitive, Primitives, Representation, Rule } from "./simple-type.js";

function timezoneRule(isRequired: boolean): Rule {
  return (value, text) =>
    ((value as CalendarValue).timezone !== undefined) === isRequired
      ? undefined
      : refuse(text, `${isRequired ? "a" : "no"} time zone`, "explicitTimezone");
}

function calendar(representation: Representation, kind: CalendarClass): Primitive<CalendarValue> {
  return {
    representation,
    form: `${kind.layout}, with an optional time zone`,
    read: (text, scope) => limited(readCalendar(kind, detach(text)), text, scope),
    accept: instanceOf(kind),
    write: (value, scope) => limitedText(value.toString(), scope),
    key: (value) => decimalKey(instantOf(value)) + (value.timezone === undefined ? "" : "Z"),
    compare: (a, b) => a.compare(b),
    restrict({ explicitTimezone = "optional" }, rules) {
      if (explicitTimezone !== "optional") rules.explicitTimezone = timezoneRule(explicitTimezone === "required");
    },
  };
}

export const dates: Primitives = /* @__PURE__ */ (() => ({
  dateTime: calendar("XmlDateTime", XmlDateTime),
  dateTimeStamp: {
    ...calendar("XmlDateTime", XmlDateTime),
    restriction: ["dateTime", { explicitTimezone: "required" }],
  },
  date: calendar("XmlDate", XmlDate),
  time: calendar("XmlTime", XmlTime),
  gYearMonth: calendar("GYearMonth", GYearMonth),
  gYear: calendar("GYear", GYear),
  gMonthDay: calendar("GMonthDay", GMonthDay),
  gDay: calendar("GDay", GDay),
  gMonth: calendar("GMonth", GMonth),
}))();

const DURATION: Primitive<Duration> = {
  representation: "Duration",
  form: "PnYnMnDTnHnMnS",
  read: (text, scope) => limited(readDuration(detach(text)), text, scope),
  accept: (value) => (value instanceof Duration ? value : undefined),
  write: (value, scope) => limitedText(value.toString(), scope),
  key: (value) => totalsOf(value).map(decimalKey).join(),
  compare: (a, b) => a.compare(b),
};

export const durations: Primitives = /* @__PURE__ */ (() => ({
  duration: DURATION,
  yearMonthDuration: { ...DURATION, restriction: ["duration", {}, without(/[DT]/, "PnYnM")] },
  dayTimeDuration: { ...DURATION, restriction: ["duration", {}, without(/^[^T]*[YM]/, "PnDTnHnMnS")] },
}))();
