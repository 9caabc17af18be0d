import { epochSeconds } from "./calendar.js";
import { Decimal } from "./decimal.js";
import { reject } from "./describe.js";
import { XmlValue } from "./xml-value.js";

const DURATION = /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** The months from which durations are compared (XSD Part 2, 3.2.6.2), as year and month from 0. */
const REFERENCE_MONTHS = [
  [1696n, 8],
  [1697n, 1],
  [1903n, 2],
  [1903n, 6],
] as const;

/**
 * An immutable `xs:duration`, such as `P1Y2M3DT4H5M6.7S`. It keeps its spelling: `PT90M` has 90 minutes and no hours.
 * The fields are never negative, and very large ones are rounded to the nearest number; `toString` has every digit.
 *
 * @example
 * ```ts
 * import { Duration } from "xsdbind";
 *
 * const month = Duration.from("P1M");
 * console.log(month.addTo(new Date("2026-01-31")).toISOString()); // => 2026-02-28T00:00:00.000Z
 * console.log(Duration.from("PT90M").equals(Duration.from("PT1H30M"))); // => true
 * ```
 */
export class Duration extends XmlValue {
  declare private readonly text: string;
  /** Whether the duration has a minus sign. */
  declare readonly negative: boolean;
  declare readonly years: number;
  declare readonly months: number;
  declare readonly days: number;
  declare readonly hours: number;
  declare readonly minutes: number;
  /** The seconds, including their fraction. */
  declare readonly seconds: number;

  private constructor(match: RegExpExecArray) {
    super();
    const field = (group: number): number => Number(match[group] ?? 0);
    this.text = match[0];
    this.negative = !!match[1];
    this.years = field(2);
    this.months = field(3);
    this.days = field(4);
    this.hours = field(5);
    this.minutes = field(6);
    this.seconds = field(7);
    Object.freeze(this);
  }

  /** Parses a duration. Throws a `ValidationError` if the text is not an `xs:duration`. */
  static from(text: string): Duration {
    return readDuration(String(text)) ?? reject(text, "PnYnMnDTnHnMnS");
  }

  /** Returns the time from `start` to `end`, in days, hours, minutes and seconds. */
  static between(start: Date, end: Date): Duration {
    const gap = millisecondsOf(end) - millisecondsOf(start);
    const size = gap < 0n ? -gap : gap;
    const part = (amount: bigint | number, unit: string): string => (amount ? amount + unit : "");
    const days = part(size / 86_400_000n, "D");
    const time =
      part((size / 3_600_000n) % 24n, "H") +
      part((size / 60_000n) % 60n, "M") +
      part(Number(size % 60_000n) / 1000, "S");
    return Duration.from(size ? `${gap < 0n ? "-" : ""}P${days}${time && "T"}${time}` : "PT0S");
  }

  /**
   * Returns a new `Date` that is later by this duration, truncated to milliseconds. Months are added first, in UTC. If
   * the new month is too short for the day, its last day is used (XSD Part 2, appendix E).
   */
  addTo(date: Date): Date {
    const [months, seconds] = totalsOf(this);
    const moved = new Date(Number(millisecondsOf(date)));
    moved.setUTCMonth(moved.getUTCMonth() + Number(months));
    if (moved.getUTCDate() !== date.getUTCDate()) moved.setUTCDate(0);
    moved.setTime(moved.getTime() + seconds.times(1000).round(0, "floor").toNumber());
    return isNaN(moved.getTime()) ? reject(this, "a duration that leads to a year that a Date can hold") : moved;
  }

  /**
   * Returns -1, 0 or 1 if this duration is shorter than, equal to or longer than `other`. Returns `undefined` if the
   * order depends on the month, as for `P1M` and `P30D`.
   */
  compare(other: Duration): number | undefined {
    const orders = REFERENCE_MONTHS.map(([year, month]) => {
      const end = ([months, seconds]: [bigint, Decimal]): Decimal =>
        seconds.plus(epochSeconds(year + months / 12n, month + Number(months % 12n)));
      return end(totalsOf(this)).compare(end(totalsOf(other)));
    });
    return new Set(orders).size > 1 ? undefined : orders[0];
  }

  /** Returns whether `other` is a `Duration` with the same total of months and the same total of seconds. */
  equals(other: unknown): boolean {
    return other instanceof Duration && totalsOf(this)[0] === totalsOf(other)[0] && this.compare(other) === 0;
  }

  /** Returns the duration as it was spelled. */
  toString(): string {
    return this.text;
  }
}

function millisecondsOf(date: Date): bigint {
  return date instanceof Date && !isNaN(date.getTime()) ? BigInt(date.getTime()) : reject(date, "a valid Date");
}

export function readDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  return match ? new (Duration as unknown as new (match: RegExpExecArray) => Duration)(match) : undefined;
}

/** The exact value, with its sign. */
export function totalsOf(duration: Duration): [months: bigint, seconds: Decimal] {
  const match = DURATION.exec(duration.toString())!;
  const field = (group: number): bigint => BigInt(match[group] ?? 0);
  const sign = duration.negative ? -1n : 1n;
  const seconds = Decimal.from(match[7] ?? 0).plus(((field(4) * 24n + field(5)) * 60n + field(6)) * 60n);
  return [(field(2) * 12n + field(3)) * sign, seconds.times(sign)];
}
