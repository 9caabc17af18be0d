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
 * An `xs:duration`, such as `P1Y2M3DT4H5M6.7S`. It keeps its spelling: `PT90M` has 90 minutes and no hours.
 * Its fields are never negative, and are the nearest numbers; `toString` has every digit.
 */
export class Duration extends XmlValue {
  declare private readonly text: string;
  declare readonly negative: boolean;
  declare readonly years: number;
  declare readonly months: number;
  declare readonly days: number;
  declare readonly hours: number;
  declare readonly minutes: number;
  /** With their fraction. */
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

  /** Throws a `ValidationError` if the text is no `xs:duration`. */
  static from(text: string): Duration {
    return readDuration(String(text)) ?? reject(text, "PnYnMnDTnHnMnS");
  }

  /** The time from one instant to another, in days, hours, minutes and seconds. */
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
   * The instant that is this much later, cut to milliseconds. Months are added first, in UTC, and a day that the new
   * month lacks becomes its last (XSD Part 2, appendix E).
   */
  addTo(date: Date): Date {
    const [months, seconds] = totalsOf(this);
    const moved = new Date(Number(millisecondsOf(date)));
    moved.setUTCMonth(moved.getUTCMonth() + Number(months));
    if (moved.getUTCDate() !== date.getUTCDate()) moved.setUTCDate(0);
    moved.setTime(moved.getTime() + seconds.times(1000).round(0, "floor").toNumber());
    return isNaN(moved.getTime()) ? reject(this, "a duration that leads to a year that a Date can hold") : moved;
  }

  /** -1, 0 or 1; undefined where the order depends on the month, as for `P1M` and `P30D`. */
  compare(other: Duration): number | undefined {
    const orders = REFERENCE_MONTHS.map(([year, month]) => {
      const end = ([months, seconds]: [bigint, Decimal]): Decimal =>
        seconds.plus(epochSeconds(year + months / 12n, month + Number(months % 12n)));
      return end(totalsOf(this)).compare(end(totalsOf(other)));
    });
    return new Set(orders).size > 1 ? undefined : orders[0];
  }

  /** Whether both have the same months and the same seconds in all. */
  equals(other: unknown): boolean {
    return other instanceof Duration && totalsOf(this)[0] === totalsOf(other)[0] && this.compare(other) === 0;
  }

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
