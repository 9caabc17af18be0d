export { GDay, GMonth, GMonthDay, GYear, GYearMonth, XmlDate, XmlDateTime, XmlTime } from "./dates.js";
export { Decimal, type DecimalInput, type RoundingMode } from "./decimal.js";
export { Duration } from "./duration.js";
export { QName } from "./qname.js";
