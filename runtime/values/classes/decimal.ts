import { detach } from "../../xml/v8-tuning.js";
import { reject } from "./describe.js";
import { order, XmlValue } from "./xml-value.js";

/** What a `Decimal` can be made of. A number stands for the digits that it prints as. */
export type DecimalInput = Decimal | string | number | bigint;

/** Named as in `Intl.NumberFormat`: `halfExpand` takes a tie away from zero, `halfEven` to the even digit. */
export type RoundingMode = "halfExpand" | "halfEven" | "floor" | "ceil" | "trunc";

const DECIMAL = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?$/;
/** Most texts are spelled as a `Decimal` keeps them, and need not be taken apart. */
const AS_KEPT = /^(?:-(?=[0.]*[1-9]))?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** The constructor trusts its text, and so is private to users. */
const create = (text: string): Decimal => new (Decimal as unknown as new (text: string) => Decimal)(text);

/**
 * An exact, immutable `xs:decimal`. It keeps its scale: `10.50` is written as `10.50`, though it equals `10.5`.
 *
 * @example
 * ```ts
 * import { Decimal } from "xsdbind";
 *
 * const total = Decimal.from("10.50").times(3).plus("0.10");
 * console.log(total.toString()); // => 31.60
 * console.log(total.round(0).toNumber()); // => 32
 * ```
 */
export class Decimal extends XmlValue {
  /** Without a plus sign, leading zeros, a bare point or a negative zero. */
  declare private readonly text: string;

  private constructor(text: string) {
    super();
    this.text = text;
    Object.freeze(this);
  }

  /**
   * Converts a string, a number or a bigint. Throws a `ValidationError` for NaN, an infinity, or a string that is not
   * an `xs:decimal`.
   */
  static from(value: DecimalInput): Decimal {
    return toDecimal(value) ?? reject(value, "a decimal number");
  }

  /** The number of digits after the point. */
  get scale(): number {
    const point = this.text.indexOf(".");
    return point < 0 ? 0 : this.text.length - point - 1;
  }

  /** Returns the sum, with the larger of the two scales. */
  plus(other: DecimalInput): Decimal {
    const addend = Decimal.from(other);
    const scale = Math.max(this.scale, addend.scale);
    return fromUnits(unitsOf(this, scale) + unitsOf(addend, scale), scale);
  }

  /** Returns the difference, with the larger of the two scales. */
  minus(other: DecimalInput): Decimal {
    return this.plus(Decimal.from(other).times(-1));
  }

  /** Returns the product, whose scale is the sum of the two scales. */
  times(other: DecimalInput): Decimal {
    const factor = Decimal.from(other);
    return fromUnits(unitsOf(this) * unitsOf(factor), this.scale + factor.scale);
  }

  /**
   * Returns the value rounded or padded to `scale` digits after the point. A negative scale rounds to tens, hundreds
   * and so on. By default, a tie is rounded away from zero.
   */
  round(scale: number = 0, mode: RoundingMode = "halfExpand"): Decimal {
    if (!Number.isInteger(scale)) reject(scale, "an integer");
    const finest = Math.max(scale, this.scale);
    const units = unitsOf(this, finest);
    const step = 10n ** BigInt(finest - scale);
    const sign = units < 0n ? -1n : 1n;
    const kept = units / step;
    const twiceRest = (units % step) * sign * 2n;
    const expands = {
      halfExpand: twiceRest >= step,
      halfEven: twiceRest > step || (twiceRest === step && kept % 2n !== 0n),
      floor: sign < 0n,
      ceil: sign > 0n,
      trunc: false,
    }[mode];
    if (typeof expands !== "boolean") reject(mode, "halfExpand, halfEven, floor, ceil or trunc");
    return fromUnits(expands && twiceRest ? kept + sign : kept, scale);
  }

  /** Returns -1, 0 or 1 if this value is less than, equal to or greater than `other`. */
  compare(other: DecimalInput): number {
    const that = Decimal.from(other);
    if (this.text === that.text) return 0;
    // Rounding to a double never reverses an order, so only a tie needs every digit.
    return order(this.toNumber(), that.toNumber()) || order(unitsOf(this.minus(that)), 0n)!;
  }

  /** Returns whether `other` is a `Decimal` with the same value, whatever its scale. */
  equals(other: unknown): boolean {
    return other instanceof Decimal && this.compare(other) === 0;
  }

  /** Returns the nearest JavaScript number, which may lose digits. */
  toNumber(): number {
    return Number(this.text);
  }

  /** Returns the same as `toNumber`, so that `<` and `>` compare decimals as numbers. */
  override valueOf(): number {
    return this.toNumber();
  }

  /** Returns the value with all its digits, and never with an exponent. */
  toString(): string {
    return this.text;
  }
}

/** The value times ten to the power of `scale`, which must be no less than its own. */
export function unitsOf(value: Decimal, scale: number = value.scale): bigint {
  return BigInt(value.toString().replace(".", "") + "0".repeat(scale - value.scale));
}

/** `units` divided by ten to the power of `scale`. */
export function fromUnits(units: bigint, scale: number): Decimal {
  if (scale <= 0) return create(String(units * 10n ** BigInt(-scale)));
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  return create(`${units < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

export function toDecimal(value: unknown): Decimal | undefined {
  if (value instanceof Decimal) return value;
  if (typeof value === "string" && AS_KEPT.test(value)) return create(detach(value));
  if (Number.isFinite(value)) {
    const [digits, exponent] = String(value).split("e");
    const mantissa = create(digits!);
    return exponent ? fromUnits(unitsOf(mantissa), mantissa.scale - Number(exponent)) : mantissa;
  }
  const match = (typeof value === "string" || typeof value === "bigint") && DECIMAL.exec(String(value));
  if (!match) return undefined;
  const [text, minus, whole, fraction] = match;
  const sign = minus && /[1-9]/.test(text) ? "-" : "";
  // Joining writes a new string, which does not pin the input.
  return create([sign, whole!.replace(/^0+/, "") || "0", fraction && ".", fraction].join(""));
}

/** The digits before and after the point, less the sign and every zero that says nothing. */
export function significantDigits(value: unknown): [whole: string, fraction: string] {
  const [, whole = "", fraction = ""] = /^-?0?(\d*)\.?(\d*[1-9])?/.exec(String(value))!;
  return [whole, fraction];
}
