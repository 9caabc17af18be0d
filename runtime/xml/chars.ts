/** NameStartChar without the colon, as the body of a character class for the `u` flag. */
export const NAME_START_CHARS: string =
  "A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F" +
  "\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}";

/** NameChar without the colon, as the body of a character class for the `u` flag. */
export const NAME_CHARS = `\u0300-\u036F${NAME_START_CHARS}\\-.0-9\xB7\u203F-\u2040`;

// Searching for one wrong character needs no backtracking stack, however long the text.
const NAME_START = new RegExp(`^[:${NAME_START_CHARS}]`, "u");
const NOT_NAME_CHAR = new RegExp(`[^${NAME_CHARS}:]`, "u");
const ASCII_NCNAME = /^[A-Z_a-z][-.\w]*$/;

export function isNCName(text: string): boolean {
  return ASCII_NCNAME.test(text) || (isName(text) && !text.includes(":"));
}

export function isName(text: string): boolean {
  return NAME_START.test(text) && isNmtoken(text);
}

export function isNmtoken(text: string): boolean {
  return text !== "" && !NOT_NAME_CHAR.test(text);
}

/** Whether a UTF-16 code unit is XML's white space. */
export function isSpace(code: number): boolean {
  return code <= 32 && (code === 32 || code === 10 || code === 9 || code === 13);
}

/** Whether the text is empty or all white space. */
export function isBlank(text: string): boolean {
  return skipSpace(text, 0) === text.length;
}

/** The offset of the first character from `start` on that is not white space, or else the length. */
export function skipSpace(text: string, start: number): number {
  while (start < text.length && isSpace(text.charCodeAt(start))) start++;
  return start;
}

/** Like `indexOf`, but gives the length where nothing is found. */
export function indexOrEnd(text: string, sought: string, start: number): number {
  const index = text.indexOf(sought, start);
  return index < 0 ? text.length : index;
}

/** The start of a text, short enough for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}...` : text;
}

/** Such as `U+2028`, for a message about a character that may be invisible. */
export function codePointOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}
