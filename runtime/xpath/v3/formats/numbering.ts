// The numbering sequences that a format token can name (Functions and Operators 3.1, 4.6.1).
import { fail, quote, UNSUPPORTED } from "../../core/error.js";
import { type DigitPattern, formatDigits } from "./digit-pattern.js";
import { inWords, ordinalSuffix } from "./english.js";

/** Beyond these, numbers are written in digits, as the specification has it for a sequence that runs out. */
const LARGEST_ROMAN = 9999n;
const LARGEST_SPELLED = 2n ** 63n - 1n;

function roman(value: bigint): string {
  const digits = String(value).padStart(4, "0");
  const places = ["cdm", "xlc", "ivx"].map(([one, five, ten], index) => {
    const digit = Number(digits[index + 1]);
    if (digit % 5 === 4) return one! + (digit === 4 ? five! : ten!);
    return (digit < 5 ? "" : five!) + one!.repeat(digit % 5);
  });
  return "m".repeat(Number(digits[0])) + places.join("");
}

function alphabetic(value: bigint): string {
  return value ? alphabetic((value - 1n) / 26n) + String.fromCharCode(97 + Number((value - 1n) % 26n)) : "";
}

export function inDigits(value: bigint, pattern: DigitPattern, isOrdinal: boolean): string {
  return formatDigits(String(value), pattern) + (isOrdinal ? ordinalSuffix(value) : "");
}

export const isWordToken = (token: string): boolean => token === "w" || token === "W" || token === "Ww";

/** Formats a number that is not negative, by a token that is not a digit pattern. */
export function inLetters(value: bigint, token: string, isOrdinal: boolean): string {
  const cased = (text: string): string => (token === token.toUpperCase() ? text.toUpperCase() : text.toLowerCase());
  if (isWordToken(token)) {
    if (value > LARGEST_SPELLED) return String(value);
    return token === "Ww" ? inWords(value, isOrdinal) : cased(inWords(value, isOrdinal));
  }
  if (token === "a" || token === "A")
    return value && value <= LARGEST_SPELLED ? cased(alphabetic(value)) : String(value);
  if (token === "i" || token === "I") return value && value <= LARGEST_ROMAN ? cased(roman(value)) : String(value);
  return fail(UNSUPPORTED, `the numbering ${quote(token)} is not supported; use digits, a, A, i, I, w, W or Ww`);
}
