import {
  Decimal,
  Duration,
  GDay,
  GMonth,
  GMonthDay,
  GYear,
  GYearMonth,
  QName,
  XmlDate,
  XmlDateTime,
  XmlTime,
} from "../../runtime/values/classes/index.js";

/** The runtime's value classes, by export name. */
export const VALUE_CLASSES: Readonly<Record<string, { from(input: never): unknown }>> = {
  Decimal,
  Duration,
  GDay,
  GMonth,
  GMonthDay,
  GYear,
  GYearMonth,
  QName,
  XmlDate,
  XmlDateTime,
  XmlTime,
};
