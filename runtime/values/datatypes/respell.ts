import { sameValue } from "../classes/same-value.js";
import { Decimal, significantDigits } from "../classes/decimal.js";
import type { Codec, ValueScope } from "./simple-type.js";

/** The most zeros that a spelling is padded with. */
const MOST_ZEROS = 24;

/** A number as `print` writes it. Longer ones are not worth thousands of tries. */
const PLAIN_NUMBER = /^(-?)([\d.]{1,400})(e[+-]\d{1,3})?$/;

function* numberSpellings(minus: string, magnitude: Decimal): Generator<string> {
  const [whole, fraction] = significantDigits(magnitude);
  const unpadded = (whole + fraction).replace(/^0+/, "");
  const digits = unpadded.replace(/0+$/, "") || "0";
  const signs = minus ? [minus] : unpadded ? ["", "+"] : ["", "+", "-"];
  const exponent = unpadded ? unpadded.length - fraction.length : 1;
  const zeros = (count: number): string => "0".repeat(count);
  function* signed(before: string, after: string, suffix = ""): Generator<string> {
    for (const sign of signs) {
      if (!after) yield sign + before + suffix;
      yield `${sign}${before}.${after}${suffix}`;
    }
  }
  for (let padding = 0; padding <= MOST_ZEROS; padding++) {
    for (let lead = 0; lead <= padding; lead++) yield* signed(zeros(lead) + whole, fraction + zeros(padding - lead));
    const mantissa = digits + zeros(padding);
    for (const point of new Set([1, 0, mantissa.length])) {
      const power = exponent - point;
      for (const mark of power < 0 ? ["E-", "e-"] : power ? ["E", "e", "E+", "e+"] : ["E", "e", "E+", "e+", "E-"]) {
        for (const width of [1, 2, 3]) {
          const suffix = mark + String(Math.abs(power)).padStart(width, "0");
          if (!point) yield* signed("0", mantissa, suffix);
          yield* signed(mantissa.slice(0, point), mantissa.slice(point), suffix);
        }
      }
    }
  }
}

/** The text, and then others that may mean the same, going by its look alone. */
function* spellings(text: string): Generator<string> {
  yield text;
  yield text === "true" ? "1" : text === "false" ? "0" : text === "INF" ? "+INF" : text.toLowerCase();
  const number = PLAIN_NUMBER.exec(text);
  if (number && isFinite(Number(text))) {
    yield `${text}.0`;
    yield* numberSpellings(number[1]!, Decimal.from(number[3] ? Math.abs(Number(text)) : number[2]!));
  }
  const [, moment, fraction = "", zone] =
    /^([-\d:T]+?)(?:\.(\d*[1-9])?0*)?(Z|[+-]\d\d:\d\d|)$/.exec(text.slice(0, 400)) ?? [];
  if (!moment) return;
  for (const sameZone of /Z|00:00/.test(zone!) ? ["Z", "+00:00", "-00:00"] : [zone]) {
    for (let width = 0; width <= 9; width++) {
      const digits = fraction.padEnd(width, "0");
      yield moment + (digits && `.${digits}`) + sameZone;
    }
  }
}

/** The first spelling of `plain` that the codec reads as `value`, and that `fits`. */
export function respell(
  codec: Pick<Codec, "parse">,
  value: unknown,
  plain: string,
  scope: ValueScope,
  fits: (text: string) => boolean = () => true,
): string | undefined {
  for (const text of spellings(plain)) {
    if (fits(text) && sameValue(codec.parse(text, scope), value)) return text;
  }
  return undefined;
}
