import { expect, test } from "vitest";
import { Decimal, Duration, XmlDateTime } from "xsdbind";

test("operators compare values, never texts", () => {
  expect(Decimal.from(2) < Decimal.from(10)).toBe(true);
  expect(XmlDateTime.from("2026-01-01T10:00:00+05:00") < XmlDateTime.from("2026-01-01T06:00:00Z")).toBe(true);
  expect(() => Duration.from("P2D") < Duration.from("P10D")).toThrow("compare");
  expect(`${Decimal.from("10.50")} ` + Decimal.from("1.0")).toBe("10.50 1.0");
});
