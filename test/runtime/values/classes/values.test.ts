import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ValidationError } from "../../../../runtime/xml/errors.js";
import {
  Decimal,
  Duration,
  GDay,
  GYear,
  QName,
  XmlDate,
  XmlDateTime,
  XmlTime,
} from "../../../../runtime/values/classes/index.js";

const SEEDED = { seed: 1, numRuns: 300 };

test.each([
  [Decimal, "10.50", "10.51"],
  [Duration, "P01Y", "P2Y"],
  [XmlDate, "2020-01-01-00:00", "2020-01-01"],
  [QName, "{urn:a}b", "b"],
])("%o keeps its text, shows it and compares deeply", (kind, text, other) => {
  const value = kind.from(text);
  expect([JSON.stringify(value), inspect(value)]).toEqual([`"${text}"`, `${kind.name}(${text})`]);
  expect(value).toEqual(kind.from(text));
  expect(value).not.toEqual(kind.from(other));
  expect([kind.from(text), kind.from(other), text].map((that) => value.equals(that))).toEqual([true, false, false]);
  expect(Object.isFrozen(value)).toBe(true);
  expect(() => kind.from("?")).toThrow(ValidationError);
});

describe("Decimal", () => {
  test("arithmetic is exact and keeps a scale", () => {
    const results = [Decimal.from(0.1).plus(0.2), Decimal.from("1.50").minus(2n), Decimal.from("1.10").times("-0.5")];
    expect(results.map(String)).toEqual(["0.3", "-0.50", "-0.550"]);
    expect(Decimal.from("1.0").equals(Decimal.from(1))).toBe(true);
  });

  test("rounds as Intl.NumberFormat does", () => {
    const modes = fc.constantFrom("halfExpand", "halfEven", "floor", "ceil", "trunc");
    const agrees = (units, scale, roundingMode) => {
      const value = Decimal.from(units).times("0.01");
      const digits = { minimumFractionDigits: scale, maximumFractionDigits: scale };
      const format = new Intl.NumberFormat("en", { ...digits, roundingMode, signDisplay: "negative" });
      expect(String(value.round(scale, roundingMode))).toBe(format.format(String(value)));
    };
    fc.assert(fc.property(fc.integer({ min: -999, max: 999 }), fc.nat(3), modes, agrees), SEEDED);
    expect(String(Decimal.from(1250).round(-2))).toBe("1300");
  });

  test("holds any finite number without an exponent", () => {
    const holds = (number) => {
      expect(String(Decimal.from(number))).toMatch(/^-?\d+(\.\d+)?$/);
      expect(Decimal.from(number).toNumber()).toBe(number + 0);
    };
    fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), holds), SEEDED);
  });
});

describe("dates and times", () => {
  test("have readable fields", () => {
    const fields = { year: -44, month: 3, day: 15, hour: 24, minute: 0, second: 0, fraction: "00", timezone: -90 };
    expect(XmlDateTime.from("-0044-03-15T24:00:00.00-01:30")).toMatchObject(fields);
    expect(GDay.from("---05Z").withoutTimezone()).toMatchObject({ day: 5, timezone: undefined });
  });

  test("convert to and from Date in any zone", () => {
    const dates = fc.date({ min: new Date(-8e15), max: new Date(8e15), noInvalidDate: true });
    const returns = (date, timezone) => {
      expect(XmlDateTime.fromDate(date, timezone).toDate()).toEqual(date);
    };
    fc.assert(fc.property(dates, fc.integer({ min: -840, max: 840 }), returns), SEEDED);
    expect(String(XmlDate.fromDate(new Date(0), -60))).toBe("1969-12-31-01:00");
    expect(XmlDate.from("1970-01-01").toDate(60).getTime()).toBe(-3_600_000);
  });

  test("refuse what a Date cannot give or hold", () => {
    expect(() => GYear.from("999999").toDate()).toThrow(ValidationError);
    expect(() => GYear.fromDate(new Date(NaN))).toThrow(ValidationError);
    for (const zone of [NaN, 0.5, 841, 1440]) expect(() => GYear.fromDate(new Date(0), zone)).toThrow(ValidationError);
  });

  test.each([
    [GYear, "9007199254740993", "9007199254740992", 1],
    [XmlTime, "24:00:00", "00:00:00", 0],
    [XmlTime, "00:00:00.0000000000000000001", "00:00:00", 1],
    [XmlDate, "2000-01-01Z", "2000-01-01", undefined],
    [XmlDate, "2000-01-01Z", "2000-01-02", -1],
    [Duration, "P1Y", "P365D", undefined],
    [Duration, "P1Y", "P364D", 1],
    [Duration, "-P1M", "-P27D", -1],
    [Duration, "PT60M", "PT1H", 0],
  ])("%o orders %s and %s", (kind, a, b, sign) => {
    expect(kind.from(a).compare(kind.from(b))).toBe(sign);
  });
});

test("an unknown rounding mode is refused", () => {
  for (const mode of ["halfUp", "toString"]) expect(() => Decimal.from("1.5").round(0, mode)).toThrow(ValidationError);
});

describe("durations and dates", () => {
  test.each([
    ["2000-01-12T12:13:14.000Z", "P1Y3M5DT7H10M3.3S", "2001-04-17T19:23:17.300Z"],
    ["2024-01-31T10:00:00.000Z", "P1M", "2024-02-29T10:00:00.000Z"],
    ["2023-01-31T10:00:00.000Z", "P1M1D", "2023-03-01T10:00:00.000Z"],
    ["2024-03-31T00:00:00.000Z", "-P1MT1S", "2024-02-28T23:59:59.000Z"],
  ])("%s and %s make %s", (start, duration, end) => {
    expect(Duration.from(duration).addTo(new Date(start)).toJSON()).toBe(end);
  });

  test.each([
    [0, "PT0S"],
    [86_400_000, "P1D"],
    [-90_061_001, "-P1DT1H1M1.001S"],
  ])("%d ms are %s", (gap, text) => expect(String(Duration.between(new Date(0), new Date(gap)))).toBe(text));

  test("the time between two dates leads from the one to the other", () => {
    const date = fc.date({ noInvalidDate: true, min: new Date(-4e15), max: new Date(4e15) });
    fc.assert(
      fc.property(date, date, (start, end) => void expect(Duration.between(start, end).addTo(start)).toEqual(end)),
      SEEDED,
    );
  });

  test("what no Date can hold is refused", () => {
    expect(() => Duration.from("P999999Y").addTo(new Date(0))).toThrow(ValidationError);
    expect(() => Duration.between(new Date(NaN), new Date(0))).toThrow(ValidationError);
  });
});
