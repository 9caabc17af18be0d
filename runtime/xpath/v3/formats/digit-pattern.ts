// Decimal digit patterns, such as `#,##0` (Functions and Operators 3.1, 4.6.1).
import { fail, quote } from "../../core/error.js";

export interface DigitPattern {
  /** The code point of the zero in the pattern's family of digits. */
  readonly zero: number;
  /** The number of mandatory digits. */
  readonly mandatory: number;
  /** The number of mandatory and optional digits. */
  readonly width: number;
  /** Each grouping separator, by the number of digits to its right. */
  readonly separators: ReadonlyMap<number, string>;
}

export const hasDigit = (text: string): boolean => /\p{Nd}/u.test(text);

/** Unicode keeps each family in order from zero, but some families follow each other with no gap. */
function zeroOf(digit: string): number {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (hasDigit(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

/** @param code The error for a pattern that breaks the rules. */
export function parseDigitPattern(token: string, code: string): DigitPattern {
  const refuse = (reason: string): never => fail(code, `the digit pattern ${quote(token)} ${reason}`);
  const separators = new Map<number, string>();
  let zero: number | undefined;
  let mandatory = 0;
  let width = 0;
  for (const sign of [...token].reverse()) {
    if (hasDigit(sign)) {
      if (width++ > mandatory++) refuse('has "#" on the wrong side of a digit');
      if ((zero ??= zeroOf(sign)) !== zeroOf(sign)) refuse("mixes families of digits");
    } else if (sign === "#") width++;
    else if (/[\p{L}\p{N}]/u.test(sign)) refuse(`cannot contain ${quote(sign)}`);
    else if (width === 0 || separators.has(width)) refuse("has a separator that no digit follows");
    else separators.set(width, sign);
  }
  if (separators.has(width)) refuse("starts with a separator");
  return { zero: zero ?? refuse("has no digit"), mandatory, width, separators };
}

/** The size of the groups, if the separators are all the same and evenly spaced. Only then do they repeat. */
function regularGroup({ separators, width }: DigitPattern): number | undefined {
  const [size] = separators.keys();
  if (size === undefined || separators.size !== Math.floor((width - 1) / size)) return undefined;
  const isRegular = [...separators].every(([place, sign]) => place % size === 0 && sign === separators.get(size));
  return isRegular ? size : undefined;
}

/** Replaces ASCII digits with those of the family that starts at `zero`. */
export function inFamily(digits: string, zero: number): string {
  return digits.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

/** Pads and groups a string of ASCII digits. */
export function formatDigits(digits: string, pattern: DigitPattern): string {
  const padded = digits.padStart(pattern.mandatory, "0");
  const group = regularGroup(pattern);
  const grouped = Array.from(padded, (digit, index) => {
    const place = padded.length - index;
    const separator = index > 0 && pattern.separators.get(group && place % group === 0 ? group : place);
    return separator ? separator + digit : digit;
  });
  return inFamily(grouped.join(""), pattern.zero);
}
