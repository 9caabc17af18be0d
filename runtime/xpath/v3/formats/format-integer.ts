import { fail, quote, UNSUPPORTED } from "../../core/error.js";
import { isEnglish } from "./english.js";
import { hasDigit, parseDigitPattern } from "./digit-pattern.js";
import { inDigits, inLetters, isWordToken } from "./numbering.js";

/** `fn:format-integer` (Functions and Operators 3.1, 4.6.1). */
export function formatInteger(value: bigint, picture: string, language: string | undefined): string {
  const split = picture.lastIndexOf(";");
  const [token, modifier] = split < 0 ? [picture, ""] : [picture.slice(0, split), picture.slice(split + 1)];
  if (!token || !/^(?:[co](?:\(.+\))?)?[at]?$/.test(modifier))
    fail("FODF1310", `${quote(picture)} is not a picture for an integer`);
  const isOrdinal = modifier.startsWith("o");
  if (language && !isEnglish(language) && (isOrdinal || isWordToken(token)))
    fail(UNSUPPORTED, `numbers can be spelled in English only, not in ${quote(language)}`);
  const size = value < 0 ? -value : value;
  const text = hasDigit(token)
    ? inDigits(size, parseDigitPattern(token, "FODF1310"), isOrdinal)
    : inLetters(size, token, isOrdinal);
  return value < 0 ? `-${text}` : text;
}
